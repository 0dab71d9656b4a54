package org.fuzzyregexp.lucene;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/**
 * A query that fails when it is about to run. The server's query parsers are lenient under Kibana's
 * bars, and would turn an error that was thrown at once into an answer with no hits. Not public
 * API.
 */
public final class LateRefusal extends Query {
  private final RuntimeException cause;

  public LateRefusal(RuntimeException cause) {
    this.cause = cause;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    throw cause;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return "refused(" + cause.getMessage() + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LateRefusal that && cause.equals(that.cause);
  }

  @Override
  public int hashCode() {
    return cause.hashCode();
  }
}
