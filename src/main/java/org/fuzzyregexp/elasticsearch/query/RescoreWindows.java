package org.fuzzyregexp.elasticsearch.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.rescore.QueryRescorer.QueryRescoreContext;
import org.elasticsearch.search.rescore.RescoreContext;
import org.elasticsearch.search.rescore.Rescorer;
import org.fuzzyregexp.lucene.DocumentsQuery;

/**
 * Keeps a {@code rescore} query that has one of our clauses to its window. Lucene's rescorer asks
 * for the first match at or after each hit, and finding that can mean verifying the whole segment.
 */
public final class RescoreWindows implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext context) {
    List<RescoreContext> rescores = context.rescore();
    for (int i = 0; i < rescores.size(); i++) {
      if (rescores.get(i) instanceof QueryRescoreContext original
          && !Clause.findIn(original.parsedQuery().query()).isEmpty()) {
        rescores.set(
            i,
            new RescoreContext(original.getWindowSize(), new Windowed(original)) {
              @Override
              public List<ParsedQuery> getParsedQueries() {
                return original.getParsedQueries();
              }
            });
      }
    }
  }

  /** Runs the server's rescorer, with the query filtered to the hits in the window. */
  private record Windowed(QueryRescoreContext original) implements Rescorer {
    @Override
    public TopDocs rescore(TopDocs hits, IndexSearcher searcher, RescoreContext context)
        throws IOException {
      int[] window =
          Arrays.stream(hits.scoreDocs)
              .limit(context.getWindowSize())
              .mapToInt(hit -> hit.doc)
              .toArray();
      Query filtered =
          new BooleanQuery.Builder()
              .add(original.parsedQuery().query(), Occur.MUST)
              .add(new DocumentsQuery(window), Occur.FILTER)
              .build();
      QueryRescoreContext narrowed = new QueryRescoreContext(context.getWindowSize());
      narrowed.setQuery(new ParsedQuery(filtered));
      narrowed.setQueryWeight(original.queryWeight());
      narrowed.setRescoreQueryWeight(original.rescoreQueryWeight());
      narrowed.setScoreMode(original.scoreMode());
      narrowed.setCancellationChecker(context::checkCancellation);
      TopDocs rescored = original.rescorer().rescore(hits, searcher, narrowed);
      context.setRescoredDocs(narrowed.getRescoredDocs());
      return rescored;
    }

    @Override
    public Explanation explain(
        int doc, IndexSearcher searcher, RescoreContext context, Explanation firstPass)
        throws IOException {
      original.setRescoredDocs(context.getRescoredDocs());
      return original.rescorer().explain(doc, searcher, original, firstPass);
    }
  }
}
