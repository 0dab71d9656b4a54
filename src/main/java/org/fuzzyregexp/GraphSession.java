package org.fuzzyregexp;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/**
 * Searches graphs for the patterns of a {@link FuzzyRegexp}, and reports on them. It serves one
 * thread, and holds its memory until the meter closes. Not public API: it may change in any
 * release.
 */
public final class GraphSession {
  /** A searcher gets faster with use, but holds too much to keep one for each of a long list. */
  private static final int MOST_SEARCHERS_KEPT = 16;

  private final FuzzyRegexp regexp;
  private final Meter meter;
  private final Allowance passing;
  private final Map<Integer, GraphSearcher> searchers = new HashMap<>();
  private final Map<Integer, GraphReporter> reporters = new HashMap<>();

  public GraphSession(FuzzyRegexp regexp, Meter meter) {
    this.regexp = regexp;
    this.meter = meter;
    this.passing = new Allowance(meter);
  }

  /** The lowest cost of the chosen patterns, or any that is low enough, or {@link Costs#NEVER}. */
  public double lowestCost(Graph graph, IntPredicate chosen, double lowEnough) {
    double lowest = Costs.NEVER;
    for (int pattern = 0; pattern < regexp.patterns().size() && lowest > lowEnough; pattern++) {
      lowest = chosen.test(pattern) ? Math.min(lowest, costOf(pattern, graph)) : lowest;
    }
    return lowest;
  }

  /** The lowest cost of one pattern, or {@link Costs#NEVER}. */
  private double costOf(int pattern, Graph graph) {
    if (searchers.size() < MOST_SEARCHERS_KEPT || searchers.containsKey(pattern)) {
      return searchers
          .computeIfAbsent(pattern, unused -> searcher(pattern, meter))
          .lowestCost(graph);
    }
    try (Meter once = passing.meter()) {
      return searcher(pattern, once).lowestCost(graph);
    }
  }

  private GraphSearcher searcher(int pattern, Meter owner) {
    FuzzyRegexp single = regexp.single(pattern);
    return new GraphSearcher(single.program(), single.engine(), owner);
  }

  /** A report for each pattern that matches, by its index. */
  public SortedMap<Integer, GraphReport> reports(Graph graph, ReportOptions options) {
    SortedMap<Integer, GraphReport> reports = new TreeMap<>();
    for (int pattern = 0; pattern < regexp.patterns().size(); pattern++) {
      if (regexp.listEngine() == null || costOf(pattern, graph) != Costs.NEVER) {
        GraphReport report =
            reporters.computeIfAbsent(pattern, this::reporter).report(graph, options);
        if (report != null) {
          reports.put(pattern, report);
        }
      }
    }
    return reports;
  }

  private GraphReporter reporter(int pattern) {
    FuzzyRegexp single = regexp.single(pattern);
    return new GraphReporter(single.program(), single.engine(), meter);
  }
}
