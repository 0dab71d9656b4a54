package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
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

  AffineDeletes(Automaton automaton, Prices prices, Lookout lookout, Meter meter) {
    meter.reserve((long) automaton.size() * Double.BYTES);
    this.automaton = automaton;
    this.prices = prices;
    this.lookout = lookout;
    this.gap = prices.costs().deleteGap() instanceof Gap.Affine affine ? affine : null;
    this.runs = new double[automaton.size()];
  }

  @Override
  public void close(double[] column, int limit, int context) {
    Arrays.fill(runs, 0, limit, Costs.NEVER);
    sweep(column, limit, context);
    if (automaton.hasLoops()) {
      sweep(column, limit, context);
    }
  }

  private void sweep(double[] column, int limit, int context) {
    for (int state = 1; state < limit; state++) {
      int[] predecessors = automaton.predecessors(state);
      double open = prices.delete(state);
      if (open == 0) { // Only a state without a symbol is free to enter.
        if (lookout.passes(state, context)) {
          for (int predecessor : predecessors) {
            lower(column, state, column[predecessor]);
            lower(runs, state, runs[predecessor]);
          }
        }
      } else if (open != Costs.NEVER) {
        runs[state] = column[predecessors[0]] + open;
        lower(runs, state, runs[predecessors[0]] + (gap == null ? open : gap.extend()));
        lower(column, state, runs[state]);
      }
    }
  }

  /** Each cost waits for the one before it, and {@link Math#min} on doubles has a long latency. */
  private static void lower(double[] costs, int state, double cost) {
    if (cost < costs[state]) {
      costs[state] = cost;
    }
  }
}
