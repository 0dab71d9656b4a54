package org.fuzzyregexp.elasticsearch.query;

import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchService;
import org.fuzzyregexp.lucene.VerifyingQuery;

/** Whether a clause may read every document of a field, and the words to refuse it in. */
public record FullScans(String field, QueryOptions options, SearchExecutionContext context) {
  /** Whether {@code require_index} or {@code search.allow_expensive_queries} says no. */
  public boolean areForbidden() {
    return options.requireIndex() || !context.allowExpensiveQueries();
  }

  /** Refuses a query whose pattern has no n-grams to look up, where that is forbidden. */
  public void checkFilters(VerifyingQuery query) {
    if (areForbidden() && !query.isServed()) {
      throw refusal(
          "it was not indexed for the query's [ignore] " + query.regexp().rewriter(),
          "give the query the field's list or none, reindex into a field with this list");
    }
    IndexSearcher searcher = context.searcher();
    if (areForbidden() && !(searcher == null ? query.usesIndex() : query.usesIndex(searcher))) {
      throw refusal(
          "the pattern leaves no n-gram that every match must have",
          "lower [fuzziness], give the pattern a longer plain part");
    }
  }

  IllegalArgumentException refusal(String cause, String wayOut) {
    String expensive = "[" + SearchService.ALLOW_EXPENSIVE_QUERIES.getKey() + "]";
    return new IllegalArgumentException(
        "[fuzzy_regexp] cannot use an index for all of ["
            + field
            + "], since "
            + cause
            + "; "
            + wayOut
            + ", or allow reading every document by setting "
            + (options.requireIndex() ? "[require_index] to false" : expensive + " to true"));
  }
}
