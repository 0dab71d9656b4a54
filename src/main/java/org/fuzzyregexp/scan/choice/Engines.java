package org.fuzzyregexp.scan.choice;

import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.gaps.GapEngines;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.StringEngines;
import org.fuzzyregexp.scan.vector.VectorEngine;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a program is run: by a fast engine that accepts it whole, or else by a general one
 * near what a {@link Screen} finds. Every choice gives the same answers, and the engine's name
 * tells which was made.
 */
public final class Engines {
  /** The most that one scanner's lazy automaton keeps. */
  private static final long CACHE_BYTES = 8 << 20;

  /** The budgets from which a bit vector beats a new lazy automaton on megabytes of text. */
  private static final int TOO_MANY_EDITS = 8;

  private static final int TOO_MANY_EDITS_IN_DNA = 6;

  /** Four bases, N, and all other symbols. */
  private static final int MOST_CLASSES_OF_DNA = 6;

  private static final Set<Feature> STRINGS =
      Feature.union(Feature.STEP_COSTS, Set.of(Feature.CASE_FOLDING));

  private Engines() {}

  public static Engine choose(Program written) {
    Program program = written.simplified();
    return VectorEngine.around(program, withoutVectors(program));
  }

  private static Engine withoutVectors(Program program) {
    Engine fast = fast(program);
    if (fast != null) {
      return fast;
    }
    Engine exact = general(program);
    Screen screen = screen(program);
    return screen == null
        ? exact
        : new ScreenedEngine(screen.engine(), exact, program.longestMatch());
  }

  /** An exact engine without a cache, cheap to build and to keep, for a few short stretches. */
  public static Engine light(Program written) {
    Program program = written.simplified();
    BitTables tables = BitTables.of(program);
    if (tables != null && tables.exact()) {
      return ColumnEngine.bitParallel(program, tables);
    }
    return program.has(Feature.GAPS) ? GapEngines.choose(program) : ColumnEngine.twoSweep(program);
  }

  /** An exact engine that needs no screen, if one accepts the program. */
  private static @Nullable Engine fast(Program program) {
    Engine forString = forString(program);
    BitTables tables = BitTables.of(program);
    if (tables == null || (forString != null && tables.exact() && outgrowsCache(program))) {
      return forString;
    }
    if (!tables.exact()) {
      return null;
    }
    ColumnEngine bits = ColumnEngine.bitParallel(program, tables);
    return new LazyEngine(bits, forString != null ? forString : bits, CACHE_BYTES);
  }

  /** The exact engine of last resort. One of these must accept every feature. */
  private static Engine general(Program program) {
    return program.has(Feature.GAPS)
        ? GapEngines.choose(program)
        : lazy(ColumnEngine.twoSweep(program));
  }

  /** The first screen that serves, fastest first. */
  private static @Nullable Screen screen(Program program) {
    Screen screen = Screen.of(program, BitTables.ACCEPTS, Engines::roundedBits);
    return screen != null ? screen : Screen.of(program, STRINGS, Engines::forString);
  }

  private static @Nullable Engine forString(Program program) {
    return program.usesOnly(STRINGS) ? StringEngines.choose(program) : null;
  }

  private static @Nullable Engine roundedBits(Program program) {
    BitTables tables = BitTables.of(program);
    return tables == null ? null : lazy(ColumnEngine.bitParallel(program, tables));
  }

  /** Whether a short plain string meets new states faster than a lazy automaton can reuse them. */
  private static boolean outgrowsCache(Program program) {
    boolean likeDna = program.alphabet().size() <= MOST_CLASSES_OF_DNA;
    return program.usesOnly(Set.of(Feature.CASE_FOLDING))
        && program.affords(likeDna ? TOO_MANY_EDITS_IN_DNA : TOO_MANY_EDITS);
  }

  private static Engine lazy(ColumnEngine columns) {
    return new LazyEngine(columns, columns, CACHE_BYTES);
  }
}
