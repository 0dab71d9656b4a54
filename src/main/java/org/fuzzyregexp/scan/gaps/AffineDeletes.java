package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.jspecify.annotations.Nullable;

/**
 * Deletes under an affine gap function, or under none, where opening a run costs the same as
 * extending it. Two sweeps (section 2.3) carry the cheapest open run beside each cost. O(P) a
 * column.
 */
final class AffineDeletes implements DeleteRuns {
  private final Automaton automaton;
  private final Prices prices;
  private final Lookout lookout;
  private final Gap.@Nullable Affine gap;
  private final double[] runs;

  /** By state, the highest that it leads to. */
  private final int[] furthestNext;

  /** The states that a back edge enters, ascending. */
  private final int[] loopHeads;

  AffineDeletes(Automaton automaton, Prices prices, Lookout lookout, Meter meter) {
    meter.reserve((long) automaton.size() * (Double.BYTES + 2 * Integer.BYTES));
    this.automaton = automaton;
    this.prices = prices;
    this.lookout = lookout;
    this.gap = prices.costs().deleteGap() instanceof Gap.Affine affine ? affine : null;
    this.runs = new double[automaton.size()];
    this.furthestNext = new int[automaton.size()];
    IntStream.Builder heads = IntStream.builder();
    for (int state = 0; state < furthestNext.length; state++) {
      int latest = 0;
      for (int predecessor : automaton.predecessors(state)) {
        furthestNext[predecessor] = state;
        latest = Math.max(latest, predecessor);
      }
      if (latest > state) {
        heads.add(state);
      }
    }
    this.loopHeads = heads.build().toArray();
  }

  @Override
  public void close(double[] column, int limit, int context) {
    Arrays.fill(runs, 0, limit, Costs.NEVER);
    double cost = column[0];
    double run = Costs.NEVER;
    for (int state = 1; state < limit; state++) {
      double open = prices.delete(state);
      if (open != 0 && automaton.predecessors(state)[0] == state - 1) {
        // Along a row of symbols, the costs of the state before stay in registers.
        run = lower(cost + open, run + extension(open));
        cost = lower(column[state], run);
        runs[state] = run;
        column[state] = cost;
      } else {
        enter(column, state, context);
        run = runs[state];
        cost = column[state];
      }
    }
    sweepLoops(column, limit, context);
  }

  /** The second sweep goes only as far from each loop's head as anything gets cheaper. */
  private void sweepLoops(double[] column, int limit, int context) {
    int state = 0;
    int last = 0;
    for (int i = 0; i < loopHeads.length && loopHeads[i] < limit; i++) {
      state = Math.max(state, loopHeads[i]);
      for (last = Math.max(last, loopHeads[i]); state <= last && state < limit; state++) {
        double cost = column[state];
        double run = runs[state];
        enter(column, state, context);
        if (column[state] < cost || runs[state] < run) {
          last = Math.max(last, furthestNext[state]);
        }
      }
    }
  }

  private void enter(double[] column, int state, int context) {
    int[] predecessors = automaton.predecessors(state);
    double open = prices.delete(state);
    if (open != 0) {
      runs[state] = lower(column[predecessors[0]] + open, runs[predecessors[0]] + extension(open));
      column[state] = lower(column[state], runs[state]);
    } else if (lookout.passes(state, context)) { // Only a state without a symbol is free to enter.
      for (int predecessor : predecessors) {
        column[state] = lower(column[state], column[predecessor]);
        runs[state] = lower(runs[state], runs[predecessor]);
      }
    }
  }

  private double extension(double open) {
    return gap == null || open == Costs.NEVER ? open : gap.extend();
  }

  /** Each cost waits for the one before it, and {@link Math#min} on doubles has a long latency. */
  private static double lower(double one, double other) {
    return one < other ? one : other;
  }
}
