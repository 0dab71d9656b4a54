package org.fuzzyregexp.scan.strings;

import java.util.function.Consumer;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.jspecify.annotations.Nullable;

/** A sieve, a {@link Method} that counts edits, and where costs are not all 1, their pricing. */
final class StringEngine implements Engine {
  /** Each level takes a row of the band in memory. Odd weights make up to k³ levels. */
  private static final int MOST_LEVELS = 2048;

  private final Program program;
  private final Needle needle;
  private final Method method;
  private final @Nullable GramSieve sieve;
  private final boolean weighted;

  StringEngine(Program program, Needle needle, Method method, @Nullable GramSieve sieve) {
    this.program = program;
    this.needle = needle;
    this.method = method;
    this.sieve = sieve;
    weighted = !program.costs().equals(Costs.UNIT);
  }

  /** Null unless {@link LandauVishkin} can do the pricing. Not kept, since they may be many. */
  private @Nullable CostLevels levels() {
    Costs costs = program.costs();
    boolean byKind = costs.pairs().isEmpty() && !program.affords(costs.transpose());
    return byKind ? CostLevels.weighted(costs, program.budget(), MOST_LEVELS) : null;
  }

  @Override
  public String name() {
    if (!weighted) {
      return method.name();
    }
    return method.name() + ", then weighted " + (levels() != null ? "Landau-Vishkin" : "band");
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return newScanner(meter, route -> {});
  }

  Scanner newScanner(Meter meter, Consumer<Route> trace) {
    return new BlockScanner(needle, sieve, () -> newSearch(meter, trace), meter);
  }

  private BlockSearch newSearch(Meter meter, Consumer<Route> trace) {
    BlockSearch unitSearch = method.searches().create(meter, trace);
    if (!weighted) {
      return unitSearch;
    }
    CostLevels levels = levels();
    return new WeightedSearch(
        unitSearch,
        levels != null
            ? new LandauVishkin(needle, levels, meter, trace)
            : new WeightedBand(needle, program, meter));
  }
}
