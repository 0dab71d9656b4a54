package org.fuzzyregexp.scan.column;

import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;

/** The two-sweep columns for a pattern with any lookaround, which is worked out when asked. */
public final class LookaroundEngine implements Engine {
  public static final Set<Feature> ACCEPTS =
      Feature.union(ColumnEngine.TWO_SWEEP_ACCEPTS, Set.of(Feature.LOOKAROUND));

  private static final long CACHE_BYTES = 4 << 20;

  private final Program program;
  private final long cacheBytes;

  LookaroundEngine(Program program, long cacheBytes) {
    program.requireOnly(ACCEPTS, "lookaround");
    this.program = program;
    this.cacheBytes = cacheBytes;
  }

  /** An engine that remembers its steps. */
  public static Engine cached(Program program) {
    return new LookaroundEngine(program, CACHE_BYTES);
  }

  /** An engine that keeps nothing but a column. */
  public static Engine uncached(Program program) {
    return new LookaroundEngine(program, 0);
  }

  @Override
  public String name() {
    return (cacheBytes > 0 ? "decision trees over " : "") + "two-sweep with lookaround";
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new LookaroundScanner(program, cacheBytes, meter);
  }
}
