package org.fuzzyregexp.graph.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.limit.Meter;

/** For each node, the cheapest non-empty match whose last symbol is in it; of equals, the last. */
public final class NodeEnds {
  private final Meter meter;
  private final double[] costs;
  private final int[] offsets;
  private double lowest = Costs.NEVER;

  NodeEnds(int nodes, Meter meter) {
    this.meter = meter;
    meter.reserve(bytes(nodes));
    costs = new double[nodes];
    offsets = new int[nodes];
    Arrays.fill(costs, Costs.NEVER);
    Arrays.fill(offsets, Parts.NO_OFFSET);
  }

  static long bytes(int nodes) {
    return (long) (Double.BYTES + Integer.BYTES) * nodes;
  }

  /** Notes a match. The offset may be any number that grows along the node. */
  void add(int node, int offset, double cost) {
    addEmpty(cost);
    boolean tie = Math.abs(cost - costs[node]) <= Costs.TOLERANCE;
    if (tie ? offset > offsets[node] : cost < costs[node]) {
      costs[node] = cost;
      offsets[node] = offset;
    }
  }

  /** Notes a match that ends in no node. */
  void addEmpty(double cost) {
    lowest = Math.min(lowest, cost);
  }

  /** The lowest cost of any match, or {@link Costs#NEVER}. */
  public double lowest() {
    return lowest;
  }

  public double cost(int node) {
    return costs[node];
  }

  /** Where the node's match ends, or {@link Parts#NO_OFFSET}. */
  public int offset(int node) {
    return offsets[node];
  }

  /** So many of the nodes that have a match: cheapest first, and equals in node order. */
  public List<Integer> cheapest(int count) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingLong(node -> Math.round(costs[node] / Costs.TOLERANCE))
            .thenComparingInt(node -> node);
    PriorityQueue<Integer> kept = new PriorityQueue<>(order.reversed());
    for (int node = 0; node < costs.length; node++) {
      if (offsets[node] != Parts.NO_OFFSET) {
        meter.spend(64);
        kept.add(node);
        if (kept.size() > count) {
          kept.remove();
        }
      }
    }
    return kept.stream().sorted(order).toList();
  }
}
