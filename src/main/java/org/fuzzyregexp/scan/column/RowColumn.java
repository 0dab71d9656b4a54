package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Sellers's column with Ukkonen's cut-off, for states in a row, such as a phrase under learnt
 * costs. It counts in whole millionths and follows no edges, so a cell takes no branch.
 */
final class RowColumn implements Column {
  static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.STEP_COSTS, Set.of(Feature.CASE_FOLDING, Feature.CLASSES, Feature.ANCHORS));

  private static final double UNITS_PER_COST = 1e6;
  private static final double HIGHEST_BUDGET = 1e9;

  /** Any cost over the budget. Three of them can be added up. */
  private static final long OVER = 1L << 60;

  /** Bounds the prices that a scanner keeps to 2 MB. */
  private static final int MOST_PRICES = 1 << 17;

  /** By state, the price of pairing it with one class, and zero if it can take that in a swap. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record ClassPrices(long[] pairs, long[] swaps, long insert) {}

  private final Program program;
  private final Automaton automaton;
  private final Meter meter;
  private final long bound;
  private final long swap;
  private final @Nullable ClassPrices[] byClass;

  /** By state: zero where inserts are allowed, and the price of entering it without text. */
  private final long[] insertable;

  private final long[] deletes;

  /** The anchors, whose entries in {@link #deletes} follow the context. */
  private final int[] anchors;

  private final long[] costs;

  /** By the second state of a swap that began with the last symbol, its cost with the swap paid. */
  private final long[] halfSwapped;

  /** From this state on, everything is over the budget. */
  private int limit;

  RowColumn(Program program, Meter meter) {
    this.program = program;
    this.automaton = program.automaton();
    this.meter = meter;
    Prices prices = program.prices();
    int states = automaton.size();
    meter.reserve(Long.BYTES * (4L * states + program.alphabet().size()));
    bound = (long) ((program.budget() + Costs.TOLERANCE) * UNITS_PER_COST);
    swap = units(prices.transpose());
    byClass = new ClassPrices[program.alphabet().size()];
    insertable = byState(state -> prices.allowsInsert(state) ? 0 : Costs.NEVER);
    deletes = byState(prices::delete);
    anchors =
        IntStream.range(0, states)
            .filter(state -> automaton.kind(state) == Automaton.Kind.ANCHOR)
            .toArray();
    costs = byState(state -> Costs.NEVER);
    halfSwapped = costs.clone();
  }

  /** Whether each state leads to just the next, and whole millionths hold every price. */
  static boolean suits(Program program) {
    Automaton automaton = program.automaton();
    if (!program.usesOnly(ACCEPTS)
        || program.budget() > HIGHEST_BUDGET
        || (long) automaton.size() * program.alphabet().size() > MOST_PRICES) {
      return false;
    }
    int runsOfSymbols = 0;
    for (int state = 0; state < automaton.accept(); state++) {
      int[] next = automaton.successors(state);
      if (next.length != 1 || next[0] != state + 1) {
        return false;
      }
      runsOfSymbols += !automaton.isSymbol(state) && automaton.isSymbol(state + 1) ? 1 : 0;
    }
    Costs costs = program.costs();
    // A swap is taken only between neighbouring states, so none may stand between two symbols.
    return runsOfSymbols == 1
        && DoubleStream.concat(
                DoubleStream.of(
                    costs.substitute(), costs.insert(), costs.delete(), costs.transpose()),
                costs.pairs().stream().mapToDouble(Costs.Pair::cost))
            .filter(program::affords)
            .allMatch(price -> Math.rint(price * UNITS_PER_COST) / UNITS_PER_COST == price);
  }

  private long units(double price) {
    return program.affords(price) ? Math.round(price * UNITS_PER_COST) : OVER;
  }

  private long[] byState(IntToDoubleFunction price) {
    long[] all = new long[automaton.size()];
    Arrays.setAll(all, state -> units(price.applyAsDouble(state)));
    return all;
  }

  private ClassPrices pricesOf(int symbolClass) {
    ClassPrices known = byClass[symbolClass];
    if (known == null) {
      meter.reserve(2L * Long.BYTES * (automaton.size() + 4));
      meter.spend(8L * automaton.size());
      Prices prices = program.prices();
      int symbol = program.alphabet().representative(symbolClass);
      known =
          new ClassPrices(
              byState(at -> automaton.isSymbol(at) ? prices.pair(at, symbol) : Costs.NEVER),
              byState(at -> automaton.isSymbol(at) && prices.swaps(at, symbol) ? 0 : Costs.NEVER),
              units(prices.insert(symbol)));
      byClass[symbolClass] = known;
    }
    return known;
  }

  @Override
  public void reset() {
    Arrays.fill(costs, 0, limit, OVER);
    Arrays.fill(halfSwapped, 0, limit, OVER);
    costs[0] = 0;
    limit = 1;
  }

  /** Costs over the budget are left as they come, until the column is settled. */
  @Override
  public void read(int symbolClass) {
    ClassPrices prices = pricesOf(symbolClass);
    long[] pairs = prices.pairs;
    long[] swaps = prices.swaps;
    int end = Math.min(costs.length, limit + 2);
    long twoAbove = OVER;
    long above = 0;
    for (int state = 1; state < end; state++) {
      long own = costs[state];
      long paired = Math.min(above + pairs[state], halfSwapped[state] + swaps[state - 1]);
      costs[state] = Math.min(paired, own + prices.insert + insertable[state]);
      long begun = twoAbove + swap + swaps[state];
      halfSwapped[state] = begun > bound ? OVER : begun;
      twoAbove = above;
      above = own;
    }
    limit = end;
  }

  @Override
  public void settle(int context) {
    meter.spend(2L * limit);
    for (int anchor : anchors) {
      deletes[anchor] = automaton.passes(anchor, context) ? 0 : OVER;
    }
    long cost = 0;
    int end = 1;
    for (; end < costs.length && (end < limit || cost <= bound); end++) {
      cost = Math.min(costs[end], cost + deletes[end]);
      costs[end] = cost > bound ? OVER : cost;
    }
    while (costs[end - 1] == OVER && halfSwapped[end - 1] == OVER) {
      end--;
    }
    limit = end;
  }

  @Override
  public double cost() {
    long cost = costs[automaton.accept()];
    return cost == OVER ? Costs.NEVER : cost / UNITS_PER_COST;
  }

  @Override
  public int savedLength() {
    return 1 + 2 * costs.length;
  }

  @Override
  public int save(long[] into, int offset) {
    into[offset] = limit;
    System.arraycopy(costs, 0, into, offset + 1, limit);
    System.arraycopy(halfSwapped, 0, into, offset + 1 + limit, limit);
    return offset + 1 + 2 * limit;
  }

  @Override
  public void load(long[] saved, int from) {
    reset();
    limit = (int) saved[from];
    System.arraycopy(saved, from + 1, costs, 0, limit);
    System.arraycopy(saved, from + 1 + limit, halfSwapped, 0, limit);
  }
}
