package org.fuzzyregexp.fuzz;

import java.util.List;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.report.GraphMatch;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/** What must hold of every graph that a parser accepts. */
final class GraphChecks {
  /** A plain string and a pattern, since graphs have an algorithm for each. */
  private static final List<FuzzyRegexp> PATTERNS =
      List.of(
          FuzzyRegexp.builder("ACGTAC").fuzziness(2).compile(),
          FuzzyRegexp.builder("(A|C)+GT").fuzziness(1).compile());

  private GraphChecks() {}

  /** It decodes, its report agrees with its search, and each match's text is a match by itself. */
  static void checkEncoding(byte[] encoded) {
    Meter meter = Meter.unlimited();
    Graph graph = GraphDecoder.decode(encoded, 0, meter);
    for (FuzzyRegexp regexp : PATTERNS) {
      double cost = new GraphSearcher(regexp.program(), regexp.engine(), meter).lowestCost(graph);
      GraphReport report =
          new GraphReporter(regexp.program(), regexp.engine(), meter)
              .report(graph, ReportOptions.DEFAULT);
      if (cost != (report == null ? Costs.NEVER : report.cost())) {
        throw new AssertionError(regexp + " costs " + cost + ", but its report is " + report);
      }
      for (GraphMatch found : report == null ? List.<GraphMatch>of() : report.matches()) {
        if (regexp.cost(found.match().text()).orElse(Costs.NEVER) > found.match().cost()) {
          throw new AssertionError(regexp + " does not match " + found);
        }
      }
    }
  }
}
