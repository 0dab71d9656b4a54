package org.fuzzyregexp.scan.column;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Context;

/**
 * Myers and Miller's two-sweep recurrence (equation 1 of the reporting paper), with transpositions.
 * Costs are pushed from the live states only, so a step takes time in proportion to their edges.
 */
final class SweepColumn implements Column {
  private static final int NO_CLASS = -1;
  private static final int BYTES_PER_STATE = 4 * (Double.BYTES + 1) + 1;

  /** Says whether a state that is not a SYMBOL may be entered, as {@link Automaton#passes} does. */
  interface Gate {
    boolean passes(int state, int context);
  }

  private final Program program;
  private final Gate gate;
  private final Automaton automaton;
  private final Prices prices;
  private final Meter meter;
  private final boolean transposes;
  private final boolean hasArcs;
  private final PairPrices pairPrices;

  /** By state; this is asked at every edge. */
  private final boolean[] isSymbol;

  private Cells cells;
  private Cells spare;

  /**
   * Transpositions that began before the last symbol, by the first state of their two and with the
   * swap paid. That state waits for the next symbol, and the state after it takes the last one.
   */
  private final Cells halfSwapped;

  private final Cells betweenSwapped;
  private int lastClass = NO_CLASS;

  SweepColumn(Program program, Meter meter) {
    this(program, program.automaton()::passes, meter);
  }

  SweepColumn(Program program, Gate gate, Meter meter) {
    this.program = program;
    this.gate = gate;
    this.automaton = program.automaton();
    this.prices = program.prices();
    this.meter = meter;
    this.transposes = program.affords(prices.transpose());
    this.hasArcs = program.has(Feature.CAPS);
    int states = automaton.size();
    meter.reserve((long) states * BYTES_PER_STATE);
    pairPrices = new PairPrices(program, meter);
    isSymbol = new boolean[states];
    for (int state = 0; state < states; state++) {
      isSymbol[state] = automaton.isSymbol(state);
    }
    cells = new Cells(states, program.budget());
    spare = new Cells(states, program.budget());
    halfSwapped = new Cells(transposes ? states : 0, program.budget());
    betweenSwapped = new Cells(transposes ? states : 0, program.budget());
  }

  @Override
  public void reset() {
    cells.clear();
    halfSwapped.clear();
    lastClass = NO_CLASS;
    cells.offer(automaton.start(), 0);
  }

  @Override
  public void read(int symbolClass) {
    int symbol = program.alphabet().representative(symbolClass);
    double insert = prices.insert(symbol);
    pairPrices.turnTo(symbolClass);
    Cells next = spare;
    next.clear();
    next.offer(automaton.start(), 0);
    if (transposes) {
      finishSwaps(symbol, next);
    }
    for (int state = cells.next(0); state != Cells.NONE; state = cells.next(state + 1)) {
      double cost = cells.cost(state);
      if (prices.allowsInsert(state)) {
        next.offer(state, cost + insert);
      }
      for (int successor : automaton.successors(state)) {
        if (isSymbol[successor]) {
          next.offer(successor, cost + pairPrices.at(successor));
          if (transposes && maySwapAfter(successor, symbol)) {
            halfSwapped.offer(successor, cost + prices.transpose());
          }
        }
      }
    }
    lastClass = halfSwapped.next(0) == Cells.NONE ? NO_CLASS : symbolClass;
    spare = cells;
    cells = next;
  }

  /** False if the state is followed by just one, which cannot take the symbol in a swap. */
  private boolean maySwapAfter(int first, int symbol) {
    int[] seconds = automaton.successors(first);
    return seconds.length != 1 || !isSymbol[seconds[0]] || swaps(seconds[0], symbol);
  }

  /** {@link Prices#swaps} for the current symbol. Its remembered price rules out most states. */
  private boolean swaps(int state, int symbol) {
    return (hasArcs || pairPrices.at(state) == 0) && prices.swaps(state, symbol);
  }

  private void finishSwaps(int symbol, Cells next) {
    Cells between = betweenSwapped;
    between.clear();
    for (int first = halfSwapped.next(0);
        first != Cells.NONE;
        first = halfSwapped.next(first + 1)) {
      if (swaps(first, symbol)) {
        between.offer(first, halfSwapped.cost(first));
      }
    }
    halfSwapped.clear();
    sweepTwice(between, Context.NONE, false);
    for (int state = between.next(0); state != Cells.NONE; state = between.next(state + 1)) {
      int lastSymbol = program.alphabet().representative(lastClass);
      for (int second : automaton.successors(state)) {
        if (isSymbol[second] && prices.swaps(second, lastSymbol)) {
          next.offer(second, between.cost(state));
        }
      }
    }
  }

  @Override
  public void settle(int context) {
    sweepTwice(cells, context, true);
  }

  private void sweepTwice(Cells column, int context, boolean deletes) {
    int lowestLoop = sweep(column, automaton.start(), context, deletes);
    if (lowestLoop < automaton.size()) {
      sweep(column, lowestLoop, context, deletes);
    }
  }

  /** Returns the lowest state that a back edge made cheaper, or the number of states. */
  private int sweep(Cells column, int from, int context, boolean deletes) {
    int lowestLoop = automaton.size();
    int edges = 1;
    for (int state = column.next(from); state != Cells.NONE; state = column.next(state + 1)) {
      double cost = column.cost(state);
      for (int successor : automaton.successors(state)) {
        edges++;
        boolean enters = isSymbol[successor] ? deletes : gate.passes(successor, context);
        if (enters
            && column.offer(successor, cost + prices.delete(successor))
            && successor < state) {
          lowestLoop = Math.min(lowestLoop, successor);
        }
      }
    }
    meter.spend(4L * edges + (automaton.size() >> 6));
    return lowestLoop;
  }

  @Override
  public double cost() {
    return cells.cost(automaton.accept());
  }

  @Override
  public int savedLength() {
    return (transposes ? 4 : 2) * automaton.size() + 3;
  }

  @Override
  public int save(long[] into, int offset) {
    int at = cells.save(into, offset);
    if (transposes) {
      at = halfSwapped.save(into, at);
      into[at++] = lastClass;
    }
    return at;
  }

  @Override
  public void load(long[] saved, int from) {
    int at = cells.load(saved, from);
    if (transposes) {
      lastClass = (int) saved[halfSwapped.load(saved, at)];
    }
  }
}
