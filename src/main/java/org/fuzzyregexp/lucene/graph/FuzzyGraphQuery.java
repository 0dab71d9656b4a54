package org.fuzzyregexp.lucene.graph;

import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.GraphSession;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.Verifier;
import org.fuzzyregexp.lucene.VerifyingQuery;
import org.fuzzyregexp.lucene.gram.TextFormat;

/** Finds the documents in which some walk of a {@link FuzzyGraphField} holds a match. */
public final class FuzzyGraphQuery extends VerifyingQuery {
  /**
   * The parameters are those of {@link org.fuzzyregexp.lucene.FuzzyRegexpQuery.Builder}.
   *
   * @throws IllegalArgumentException if the pattern's costs have a gap function
   */
  public FuzzyGraphQuery(
      String field,
      FuzzyRegexp regexp,
      boolean alwaysFilter,
      Function<IndexSearcher, Meter> meters) {
    super(field, TextFormat.FIRST, null, regexp, alwaysFilter, meters);
    regexp.programs().forEach(GraphSearcher::check);
  }

  @Override
  protected Verifiers verifiers(FuzzyRegexp sought, Meter planning) {
    return (needsCosts, meter) ->
        verifier(new GraphSession(sought, meter), needsCosts ? 0 : Double.MAX_VALUE, meter);
  }

  /** It reads a document's graphs only until one has a cost that is low enough. */
  private static Verifier verifier(GraphSession session, double lowEnough, Meter meter) {
    Allowance allowance = new Allowance(meter);
    return (stored, costs, slot) -> {
      costs[slot] = Costs.NEVER;
      StoredGraphs graphs = new StoredGraphs(stored);
      while (graphs.hasNext() && costs[slot] > lowEnough) {
        try (Meter decoding = allowance.meter()) {
          costs[slot] = Math.min(costs[slot], session.lowestCost(graphs.next(decoding), lowEnough));
        }
      }
    };
  }

  @Override
  protected String engineName() {
    return "graph rows, and in long nodes " + regexp().engine().name();
  }
}
