package org.fuzzyregexp.lucene.graph;

import java.io.IOException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.GraphSession;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.Verifier;
import org.fuzzyregexp.lucene.VerifyingQuery;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.plan.Filter;
import org.fuzzyregexp.lucene.plan.ListFilter;
import org.fuzzyregexp.lucene.plan.PassingPatterns;
import org.fuzzyregexp.lucene.stored.SegmentText;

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
        new GraphVerifier(
            new GraphSession(sought, meter),
            needsCosts ? 0 : Double.MAX_VALUE,
            new Allowance(meter));
  }

  @Override
  protected Filter newFilter(FuzzyRegexp sought) {
    return ListFilter.byPattern(sought.programs());
  }

  /** It reads a document's graphs only until one has a cost that is low enough. */
  private record GraphVerifier(GraphSession session, double lowEnough, Allowance allowance)
      implements Verifier {
    @Override
    public void verify(BytesRef stored, double[] costs, int slot) {
      costs[slot] = lowestCost(stored, pattern -> true);
    }

    @Override
    public void verify(SegmentText text, BlockSet blocks, double[] costs, int slot)
        throws IOException {
      IntPredicate chosen = blocks instanceof PassingPatterns told ? told::passes : pattern -> true;
      costs[slot] = lowestCost(text.whole(), chosen);
    }

    private double lowestCost(BytesRef stored, IntPredicate chosen) {
      double lowest = Costs.NEVER;
      StoredGraphs graphs = new StoredGraphs(stored);
      while (graphs.hasNext() && lowest > lowEnough) {
        try (Meter decoding = allowance.meter()) {
          lowest = Math.min(lowest, session.lowestCost(graphs.next(decoding), chosen, lowEnough));
        }
      }
      return lowest;
    }
  }

  @Override
  protected String engineName() {
    return "graph rows, and in long nodes " + regexp().engine().name();
  }
}
