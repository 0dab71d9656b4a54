package org.fuzzyregexp.elasticsearch.compat;

import java.io.IOException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.LeafQueryBuilder;

/** The server's base class for a query that holds no other queries. */
public abstract class BaseQueryBuilder<B extends BaseQueryBuilder<B>> extends LeafQueryBuilder<B> {
  protected BaseQueryBuilder() {}

  protected BaseQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }
}
