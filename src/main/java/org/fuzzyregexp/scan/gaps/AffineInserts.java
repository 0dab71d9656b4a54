package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Inserts under an affine gap function, or under none, where opening a run costs the same as
 * extending it. The cheapest open run stays the cheapest, so a state keeps only that. O(P) a
 * column.
 */
final class AffineInserts implements InsertRuns {
  private final int[] states;
  private final Prices prices;
  private final Gap.@Nullable Affine gap;
  private final double[] runs;

  AffineInserts(int[] restingStates, Prices prices, Meter meter) {
    meter.reserve((long) restingStates.length * Double.BYTES);
    this.states = restingStates;
    this.prices = prices;
    this.gap = prices.costs().insertGap() instanceof Gap.Affine affine ? affine : null;
    this.runs = new double[restingStates.length];
  }

  @Override
  public void reset(int symbols) {
    Arrays.fill(runs, Costs.NEVER);
  }

  @Override
  public void extend(double[] previous, double[] column, int limit, int symbol) {
    double open = prices.insert(symbol);
    double extend = gap == null ? open : gap.extend();
    for (int i = 0; i < states.length && states[i] < limit; i++) {
      int state = states[i];
      runs[i] = Math.min(previous[state] + open, runs[i] + extend);
      column[state] = Math.min(column[state], runs[i]);
    }
  }
}
