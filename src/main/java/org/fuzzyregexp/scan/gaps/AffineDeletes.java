package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Deletes under an affine gap function, or under none, where opening a run costs the same as
 * extending it. Two sweeps (section 2.3) carry the cheapest open run beside each cost. O(P) a row.
 */
final class AffineDeletes implements DeleteRuns {
  private final Automaton automaton;
  private final Prices prices;
  private final Gap.@Nullable Affine gap;
  private final double[] runs;

  AffineDeletes(Automaton automaton, Prices prices, Meter meter) {
    meter.reserve((long) automaton.size() * Double.BYTES);
    this.automaton = automaton;
    this.prices = prices;
    this.gap = prices.costs().deleteGap() instanceof Gap.Affine affine ? affine : null;
    this.runs = new double[automaton.size()];
  }

  @Override
  public void close(double[] row, int limit, int context) {
    Arrays.fill(runs, 0, limit, Costs.NEVER);
    sweep(row, limit, context);
    if (automaton.hasLoops()) {
      sweep(row, limit, context);
    }
  }

  private void sweep(double[] row, int limit, int context) {
    for (int state = 1; state < limit; state++) {
      double open = prices.delete(state);
      if (open == Costs.NEVER || !automaton.passes(state, context)) {
        continue;
      }
      double closed = Costs.NEVER;
      double run = Costs.NEVER;
      for (int predecessor : automaton.predecessors(state)) {
        closed = Math.min(closed, row[predecessor]);
        run = Math.min(run, runs[predecessor]);
      }
      if (automaton.isSymbol(state)) {
        run = Math.min(closed + open, run + (gap == null ? open : gap.extend()));
        closed = run;
      }
      runs[state] = run;
      row[state] = Math.min(row[state], closed);
    }
  }
}
