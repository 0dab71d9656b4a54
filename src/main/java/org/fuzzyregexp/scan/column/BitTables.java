package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.jspecify.annotations.Nullable;

/**
 * A program as bit masks over its {@link Positions}, with each price rounded down to a whole number
 * of one unit, its weight. If nothing had to be rounded the tables are exact; otherwise they give a
 * lower bound on every cost, which is what a screen needs.
 */
public final class BitTables {
  public static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.REGULAR, Feature.STEP_COSTS, Set.of(Feature.ANCHORS, Feature.EXACT_PARTS));

  private static final int MOST_ROWS = 32;
  private static final int MOST_CLASSES = 1 << 10;

  /** A finer unit than the cheapest default is tried only while it needs no more rows than this. */
  private static final int MOST_FINE_ROWS = 12;

  /** The positions that a kind of step enters at one weight. */
  record Step(int weight, long positions) {}

  final Positions positions;
  final double unit;

  /** One for each total weight within the budget. A step of this weight is never taken. */
  final int rows;

  /** By symbol class. */
  final Step[][] pairs;

  final long[] swappable;
  final int[] insertWeights;

  final long insertable;
  final int swapWeight;

  /** Those of weight zero are in {@link #free} instead. */
  final Step[] deletes;

  /** By the anchors of a context that the pattern has, the positions entered there at no cost. */
  private final long[] free;

  private final int anchors;
  private final boolean exact;
  private final Program program;

  private BitTables(Program program, Positions positions, double unit) {
    this.program = program;
    this.positions = positions;
    this.unit = unit;
    this.exact = divides(unit, program);
    this.rows = rows(unit, program, exact);
    Automaton automaton = program.automaton();
    Prices prices = program.prices();
    int classes = program.alphabet().size();
    pairs = new Step[classes][];
    swappable = new long[classes];
    insertWeights = new int[classes];
    for (int symbolClass = 0; symbolClass < classes; symbolClass++) {
      int symbol = program.alphabet().representative(symbolClass);
      pairs[symbolClass] =
          steps(state -> automaton.isSymbol(state) ? prices.pair(state, symbol) : Costs.NEVER);
      swappable[symbolClass] = mask(s -> automaton.isSymbol(s) && prices.swaps(s, symbol));
      insertWeights[symbolClass] = weight(prices.insert(symbol));
    }
    insertable = mask(prices::allowsInsert);
    swapWeight = weight(prices.transpose());
    deletes = steps(state -> weight(prices.delete(state)) > 0 ? prices.delete(state) : Costs.NEVER);
    anchors = automaton.anchors();
    free = new long[anchors + 1];
    long weightless = mask(state -> weight(prices.delete(state)) == 0) & ~Positions.START;
    for (int context = 0; context <= anchors; context++) {
      int holding = context;
      if ((context & ~anchors) == 0) {
        free[context] = weightless & mask(state -> automaton.passes(state, holding));
      }
    }
  }

  /** Returns null for a program that they do not accept, or that is too large for them. */
  public static @Nullable BitTables of(Program program) {
    if (!program.usesOnly(ACCEPTS)) {
      return null;
    }
    Automaton automaton = program.automaton();
    Positions positions = Positions.of(automaton);
    if (positions == null || program.alphabet().size() > MOST_CLASSES) {
      return null;
    }
    if (program.affords(program.costs().transpose())
        && IntStream.range(0, automaton.size()).anyMatch(automaton::isExact)) {
      return null; // A swap may straddle an exact part that is empty, and so a position.
    }
    double coarse =
        defaults(program.costs()).filter(program::affords).min().orElse(program.budget() + 1);
    for (int parts = 1; parts <= MOST_FINE_ROWS; parts++) {
      double unit = coarse / parts;
      if (rows(unit, program, true) <= MOST_FINE_ROWS && divides(unit, program)) {
        return new BitTables(program, positions, unit);
      }
    }
    return rows(coarse, program, false) <= MOST_ROWS
        ? new BitTables(program, positions, coarse)
        : null;
  }

  /** Whether no price was rounded. */
  public boolean exact() {
    return exact;
  }

  long free(int context) {
    return free[context & anchors];
  }

  private static DoubleStream defaults(Costs costs) {
    return DoubleStream.of(costs.substitute(), costs.insert(), costs.delete(), costs.transpose());
  }

  private static boolean divides(double unit, Program program) {
    DoubleStream listed = program.costs().pairs().stream().mapToDouble(Costs.Pair::cost);
    return DoubleStream.concat(defaults(program.costs()), listed)
        .filter(program::affords)
        .allMatch(price -> Math.abs(price - Math.rint(price / unit) * unit) < 1e-13);
  }

  /** Weights may be rounded up by a hair, so a bound that is not exact leaves room for that. */
  private static int rows(double unit, Program program, boolean exact) {
    return (int) ((program.budget() + Costs.TOLERANCE) / unit + (exact ? 1 : 1 + 1e-4));
  }

  private int weight(double price) {
    return program.affords(price) ? (int) Math.min(price / unit + 1e-6, rows) : rows;
  }

  private Step[] steps(IntToDoubleFunction priceOfState) {
    long[] byWeight = new long[rows + 1];
    for (int position = 0; position < positions.count(); position++) {
      byWeight[weight(priceOfState.applyAsDouble(positions.state(position)))] |= 1L << position;
    }
    Step[] steps = new Step[rows];
    int count = 0;
    for (int weight = 0; weight < rows; weight++) {
      if (byWeight[weight] != 0) {
        steps[count++] = new Step(weight, byWeight[weight]);
      }
    }
    return Arrays.copyOf(steps, count);
  }

  private long mask(IntPredicate ofState) {
    long mask = 0;
    for (int position = 0; position < positions.count(); position++) {
      mask |= ofState.test(positions.state(position)) ? 1L << position : 0;
    }
    return mask;
  }
}
