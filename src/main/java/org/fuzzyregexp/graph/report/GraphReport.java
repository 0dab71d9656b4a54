package org.fuzzyregexp.graph.report;

import java.util.List;

/**
 * What there is to show for one graph that matches.
 *
 * @param cost the lowest cost of any match
 * @param matches the cheapest match that ends in each node, cheapest first; empty if only empty
 *     spans match
 */
public record GraphReport(double cost, List<GraphMatch> matches) {
  public GraphReport {
    matches = List.copyOf(matches);
  }
}
