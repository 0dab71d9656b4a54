package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Deletes under any concave gap function, the plain way: each state has a list of the states that
 * an affordable gap reaches, and tries them in turn. A column takes at most the lists' total
 * length, which is O(P²), but is small where the pattern or the budget is.
 */
final class TabulatedDeletes implements DeleteRuns {
  /** The gaps from a state are those from its start to the next state's, shortest first. */
  private static final class GapsByState {
    final int[] starts;
    final int[] targets;
    final int[] lengths;
    int count;

    GapsByState(int states, int pairs) {
      starts = new int[states + 1];
      targets = new int[pairs];
      lengths = new int[pairs];
    }

    void add(int target, int length) {
      targets[count] = target;
      lengths[count++] = length;
    }
  }

  private final Automaton automaton;
  private final Prices prices;
  private final GapCurve curve;
  private final int mostPairs;
  private final Meter meter;
  private final @Nullable GapsByState[] byContext;
  private final double[] byGap;

  /** In no context do gaps join more than {@code mostPairs} pairs of states. */
  TabulatedDeletes(Automaton automaton, Prices prices, GapCurve curve, int mostPairs, Meter meter) {
    meter.reserve((long) automaton.size() * Double.BYTES);
    this.automaton = automaton;
    this.prices = prices;
    this.curve = curve;
    curve.tabulate(Math.min(automaton.size(), curve.longest()));
    this.mostPairs = mostPairs;
    this.meter = meter;
    this.byContext = new GapsByState[automaton.anchors() + 1];
    this.byGap = new double[automaton.size()];
  }

  @Override
  public void close(double[] column, int limit, int context) {
    GapsByState table = tableFor(context & automaton.anchors());
    Arrays.fill(byGap, 0, limit, Costs.NEVER);
    int tried = 0;
    for (int source = 0; source < limit; source++) {
      double base = column[source];
      // Where a gap arrives as cheaply, extending it beats opening another.
      if (base >= byGap[source] || !curve.affordable(base)) {
        continue;
      }
      int gap = table.starts[source];
      for (int end = table.starts[source + 1]; gap < end; gap++) {
        double cost = base + curve.cost(table.lengths[gap]);
        if (!curve.affordable(cost)) {
          break;
        }
        int target = table.targets[gap];
        if (cost < byGap[target]) {
          byGap[target] = cost;
        }
      }
      tried += gap - table.starts[source];
    }
    for (int state = 0; state < limit; state++) {
      column[state] = Math.min(column[state], byGap[state]);
    }
    meter.spend(tried);
  }

  private GapsByState tableFor(int context) {
    GapsByState table = byContext[context];
    if (table == null) {
      meter.reserve((automaton.size() + 2L * mostPairs) * Integer.BYTES);
      table = new GapsByState(automaton.size(), mostPairs);
      GapWalk walk = new GapWalk(automaton, prices, context, curve.longest());
      for (int source = 0; source < automaton.size(); source++) {
        walk.from(source, table::add);
        table.starts[source + 1] = table.count;
        meter.spend(table.count - table.starts[source]);
      }
      byContext[context] = table;
    }
    return table;
  }
}
