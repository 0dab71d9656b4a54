package org.fuzzyregexp.elasticsearch.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.search.internal.ContextIndexSearcher;

/** Asks the server whether a search should stop. */
public final class Server {
  private Server() {}

  /** Throws if the searcher's task is cancelled or its time is up. */
  public static void checkCancelled(ContextIndexSearcher searcher) {
    // The check is private, but the searcher's reader makes it for each new iterator over terms.
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    if (leaves.isEmpty() || !searcher.hasCancellations()) {
      return;
    }
    try {
      Terms.getTerms(leaves.get(0).reader(), IdFieldMapper.NAME).iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
