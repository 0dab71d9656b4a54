package org.fuzzyregexp.elasticsearch.mapping;

import java.util.Map;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.compat.BaseFieldType;
import org.jspecify.annotations.Nullable;

/** A field that has a doc value in each document, and no terms for the server's queries. */
public abstract class PatternFieldType extends BaseFieldType {
  protected PatternFieldType(String name, Map<String, String> meta) {
    super(name, meta);
  }

  @Override
  public Query existsQuery(SearchExecutionContext context) {
    return new FieldExistsQuery(name());
  }

  @Override
  public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
    throw new IllegalArgumentException(
        "field ["
            + name()
            + "] of type ["
            + typeName()
            + "] serves only [fuzzy_regexp], [fuzzy_phrase] and [exists] queries; for others, search a [text] or"
            + " [keyword] field with the same values");
  }
}
