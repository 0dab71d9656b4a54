package org.fuzzyregexp.elasticsearch.compat;

import org.elasticsearch.search.internal.ContextIndexSearcher;

/** Asks the server whether a search should stop. */
public final class Server {
  private Server() {}

  /** Throws if the searcher's task is cancelled or its time is up. */
  public static void checkCancelled(ContextIndexSearcher searcher) {
    searcher.checkCancelled();
  }
}
