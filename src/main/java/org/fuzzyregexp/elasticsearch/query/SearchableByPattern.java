package org.fuzzyregexp.elasticsearch.query;

import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.FuzzyRegexp;

/** A field type that holds something other than strings, and so makes its own Lucene query. */
public interface SearchableByPattern {
  /**
   * The query for a pattern on this field, which the user is known to be allowed to read.
   *
   * @throws IllegalArgumentException if the field cannot serve these options
   */
  Query patternQuery(FuzzyRegexp regexp, QueryOptions options, SearchExecutionContext context);
}
