package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.fuzzyregexp.cost.Costs;
import org.jspecify.annotations.Nullable;

/** Runs a {@link VerifyingQuery}. It plans only when a segment is searched, not on a cache hit. */
final class VerifyingWeight extends PortableWeight {
  /** Each budget costs a plan and an engine, which later hits must repay. */
  private static final int MOST_BUDGETS = 8;

  /** The query cache keeps its keys, and counts a Boolean query as 1 KB whatever it holds. */
  private static final long LARGEST_CACHED_BYTES = 64 << 10;

  private final VerifyingQuery query;
  private final IndexSearcher searcher;
  private final boolean needsScores;
  private final float boost;
  private final Map<Double, Search> byBudget = new ConcurrentHashMap<>();
  private volatile @Nullable Search atFullBudget;

  VerifyingWeight(VerifyingQuery query, IndexSearcher searcher, boolean needsScores, float boost) {
    super(query);
    this.query = query;
    this.searcher = searcher;
    this.needsScores = needsScores;
    this.boost = boost;
  }

  float score(double cost) {
    return (float) (boost / (1 + cost));
  }

  /** A budget that every cost with at least this score is within; negative if there is none. */
  double budgetFor(float score) {
    double roundsUpToScore = ((double) score + Math.nextDown(score)) / 2;
    return boost / roundsUpToScore - 1;
  }

  /** The search at a budget, or at the nearest one above if there are too many already. */
  Search search(double budget) {
    double chosen =
        byBudget.size() < MOST_BUDGETS
            ? budget
            : byBudget.keySet().stream()
                .filter(known -> known >= budget)
                .min(Double::compare)
                .get();
    return byBudget.computeIfAbsent(chosen, key -> new Search(query, searcher, key, needsScores));
  }

  private double fullBudget() {
    return query.regexp.budget();
  }

  private Search fullSearch() {
    Search known = atFullBudget;
    if (known == null) {
      known = search(fullBudget());
      atFullBudget = known;
    }
    return known;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    SegmentSearch search = SegmentSearch.seated(fullSearch(), segment);
    long mostCandidates = search.mostCandidates();
    if (mostCandidates == 0) {
      search.suspend();
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        // A clause that leads is told its own cost, which says nothing about the others.
        long asked = leadCost < mostCandidates ? leadCost : Long.MAX_VALUE;
        return new VerifyingScorer(VerifyingWeight.this, segment, search, asked, mostCandidates);
      }

      @Override
      public long cost() {
        return mostCandidates;
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    Search costing = needsScores ? fullSearch() : new Search(query, searcher, fullBudget(), true);
    SegmentSearch search = new SegmentSearch(costing, segment).askedAbout(1);
    double cost = search.advance(doc) == doc ? search.verify(doc) : Costs.NEVER;
    search.suspend();
    if (cost == Costs.NEVER) {
      return Explanation.noMatch("no value matches " + query);
    }
    return Explanation.match(
        score(cost),
        query + ", computed as boost / (1 + cost) from:",
        Explanation.match(boost, "boost"),
        Explanation.match(cost, "cost of the cheapest match"));
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    if (query.ramBytesUsed() > LARGEST_CACHED_BYTES
        || (query.field != null && !DocValues.isCacheable(segment, query.field))) {
      return false;
    }
    try {
      return query.fallback == null
          || !SegmentSearch.needsFallback(query, segment)
          || query.fallback.isCacheable(segment);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
