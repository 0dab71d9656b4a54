package org.fuzzyregexp.scan.choice;

import java.util.function.DoubleConsumer;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.gaps.GapEngines;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.strings.StringEngines;
import org.jspecify.annotations.Nullable;

/** Picks the fastest engine that can run a program. They all give the same answers. */
public final class Engines {
  /** The most that one scanner's lazy automaton keeps. */
  private static final long CACHE_BYTES = 8 << 20;

  private static final int LONGEST_SCREENED_RUN = 31;

  /** The budgets from which a bit vector beats a new lazy automaton on megabytes of text. */
  private static final int TOO_MANY_EDITS = 8;

  private static final int TOO_MANY_EDITS_IN_DNA = 6;

  /** Four bases, N, and all other symbols. */
  private static final int MOST_CLASSES_OF_DNA = 6;

  private Engines() {}

  public static Engine choose(Program program) {
    if (program.costs().hasGaps()) {
      return forGaps(program);
    }
    BitTables tables = BitTables.of(program);
    if (tables == null) {
      Engine forString = StringEngines.choose(program);
      return forString != null ? forString : lazy(ColumnEngine.twoSweep(program));
    }
    ColumnEngine bits = ColumnEngine.bitParallel(program, tables);
    if (!tables.exact()) {
      Engine exact = lazy(ColumnEngine.twoSweep(program));
      return new ScreenedEngine(lazy(bits), exact, program.longestMatch());
    }
    Engine forString = StringEngines.choose(program);
    if (forString != null && outgrowsCache(program)) {
      return forString;
    }
    return new LazyEngine(bits, forString != null ? forString : bits, CACHE_BYTES);
  }

  /** Whether a short plain string meets new states faster than a lazy automaton can reuse them. */
  private static boolean outgrowsCache(Program program) {
    boolean likeDna = program.alphabet().size() <= MOST_CLASSES_OF_DNA;
    return program.costs().equals(Costs.UNIT)
        && program.affords(likeDna ? TOO_MANY_EDITS_IN_DNA : TOO_MANY_EDITS);
  }

  /** Screens with single-step prices under which no affordable run costs more than it does. */
  private static Engine forGaps(Program program) {
    Engine exact = GapEngines.choose(program);
    Costs costs = program.costs();
    Costs.Builder linear = costs.toBuilder();
    if (!spread(costs.insertGap(), program.budget(), linear::insert)
        || !spread(costs.deleteGap(), program.budget(), linear::delete)) {
      return exact;
    }
    Program relaxed = program.withCosts(linear.build());
    if (relaxed.matchesEverywhere()) {
      return exact;
    }
    BitTables tables = BitTables.of(relaxed);
    Engine screen =
        tables == null ? choose(relaxed) : lazy(ColumnEngine.bitParallel(relaxed, tables));
    return new ScreenedEngine(screen, exact, program.longestMatch());
  }

  /**
   * Spreads the longest affordable run's cost evenly over its steps; by concavity a shorter run
   * costs no less for each. Returns false where that price is too low to screen anything out.
   */
  private static boolean spread(@Nullable Gap gap, double budget, DoubleConsumer setPrice) {
    if (gap == null) {
      return true;
    }
    int longest = Math.max(1, gap.longestWithin(budget));
    double price = gap.cost(longest) / longest;
    if (longest > LONGEST_SCREENED_RUN || price < Costs.SMALLEST) {
      return false;
    }
    setPrice.accept(price);
    return true;
  }

  private static Engine lazy(ColumnEngine columns) {
    return new LazyEngine(columns, columns, CACHE_BYTES);
  }
}
