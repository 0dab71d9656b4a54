package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.text.Context;

/**
 * Equation 4 of Knight and Myers as it stands, in O(MP(M + P)): every earlier row and every other
 * state is tried as the start of a gap. Both kinds of gap must have a function; nothing is swapped.
 */
final class CubicRecurrence {
  private static final int UNREACHABLE = Integer.MAX_VALUE / 2;

  private final Automaton automaton;
  private final Prices prices;
  private final double[] deleteCosts;
  private final Map<Integer, int[][]> distancesByContext = new HashMap<>();

  CubicRecurrence(Automaton automaton, Costs costs) {
    this.automaton = automaton;
    this.prices = new Prices(automaton, costs);
    this.deleteCosts = tabulate(Objects.requireNonNull(costs.deleteGap()), automaton.size());
  }

  /** For each number of code points read, the lowest cost of a span that ends there. */
  double[] costsByEnd(String text) {
    int[] symbols = text.codePoints().toArray();
    Gap insertGap = Objects.requireNonNull(prices.costs().insertGap());
    double[] insertCosts = tabulate(insertGap, symbols.length);
    double[][] columns = new double[automaton.size()][symbols.length + 1];
    for (int read = 0, offset = 0; read <= symbols.length; read++) {
      double[] row = new double[automaton.size()];
      for (int state = 1; state < row.length; state++) {
        double cost = Costs.NEVER;
        if (read > 0 && automaton.isSymbol(state)) {
          int predecessor = automaton.predecessors(state)[0];
          cost = columns[predecessor][read - 1] + prices.pair(state, symbols[read - 1]);
        }
        for (int from = 0; from < read && prices.allowsInsert(state); from++) {
          double inserted = columns[state][from] + insertCosts[read - from];
          cost = inserted < cost ? inserted : cost;
        }
        row[state] = cost;
      }
      row = withDeletes(row, Context.at(text, offset));
      for (int state = 0; state < row.length; state++) {
        columns[state][read] = row[state];
      }
      offset += read < symbols.length ? Character.charCount(symbols[read]) : 0;
    }
    return columns[automaton.accept()];
  }

  /** Equation 7. */
  double[] withDeletes(double[] row, int context) {
    int[][] distances =
        distancesByContext.computeIfAbsent(context & automaton.anchors(), this::distances);
    double[] closed = row.clone();
    for (int source = 0; source < row.length; source++) {
      int[] lengths = distances[source];
      for (int target = automaton.hasLoops() ? 0 : source; target < row.length; target++) {
        if (lengths[target] < UNREACHABLE) {
          double cost = row[source] + deleteCosts[lengths[target]];
          if (cost < closed[target]) {
            closed[target] = cost;
          }
        }
      }
    }
    return closed;
  }

  /** The gap distance between every two states, by relaxing edges until nothing changes. */
  private int[][] distances(int context) {
    int[][] distances = new int[automaton.size()][automaton.size()];
    for (int source = 0; source < distances.length; source++) {
      int[] lengths = distances[source];
      Arrays.fill(lengths, UNREACHABLE);
      lengths[source] = 0;
      for (boolean changed = true; changed; ) {
        changed = false;
        for (int state = 0; state < lengths.length; state++) {
          if (prices.delete(state) == Costs.NEVER || !automaton.passes(state, context)) {
            continue;
          }
          for (int predecessor : automaton.predecessors(state)) {
            int length = lengths[predecessor] + (automaton.isSymbol(state) ? 1 : 0);
            changed |= length < lengths[state];
            lengths[state] = Math.min(lengths[state], length);
          }
        }
      }
    }
    return distances;
  }

  private static double[] tabulate(Gap gap, int longest) {
    double[] costs = new double[longest + 1];
    Arrays.setAll(costs, gap::cost);
    return costs;
  }
}
