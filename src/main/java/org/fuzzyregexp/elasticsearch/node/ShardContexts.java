package org.fuzzyregexp.elasticsearch.node;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.index.IndexService;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.shard.ShardId;
import org.elasticsearch.index.shard.ShardUtils;
import org.elasticsearch.indices.IndicesService;

/** Finds the shard behind a segment, for code that the server gives nothing else, as scripts. */
final class ShardContexts {
  /** Every release has the same six parameters first. Those after them vary, and may be null. */
  private static final Method NEW_CONTEXT =
      Arrays.stream(IndexService.class.getMethods())
          .filter(method -> method.getName().equals("newSearchExecutionContext"))
          .min(Comparator.comparingInt(Method::getParameterCount))
          .orElseThrow();

  private ShardContexts() {}

  static SearchExecutionContext of(LeafReaderContext leaf, IndicesService indices) {
    ShardId shard = ShardUtils.extractShardId(leaf.reader());
    if (shard == null) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] a script runs only in a search of an index; to get groups while a"
              + " document is indexed, use the ingest processor [fuzzy_regexp]");
    }
    // A role's own query runs on one bare segment at a time, and the server gives it no searcher.
    IndexSearcher searcher =
        leaf.isTopLevel ? null : new IndexSearcher(ReaderUtil.getTopLevelContext(leaf));
    LongSupplier clock = System::currentTimeMillis;
    Object[] arguments = {shard.id(), 0, searcher, clock, null, Map.of()};
    try {
      return (SearchExecutionContext)
          NEW_CONTEXT.invoke(
              indices.indexServiceSafe(shard.getIndex()),
              Arrays.copyOf(arguments, NEW_CONTEXT.getParameterCount()));
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException("cannot look at the mapping of " + shard, e);
    }
  }
}
