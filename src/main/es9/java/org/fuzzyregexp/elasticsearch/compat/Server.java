package org.fuzzyregexp.elasticsearch.compat;

import org.elasticsearch.search.internal.ContextIndexSearcher;

/** Calls that each version of the server spells its own way. */
public final class Server {
  private Server() {}

  /** Throws if the searcher's task is cancelled or its time is up. */
  public static void checkCancelled(ContextIndexSearcher searcher) {
    searcher.checkCancelled();
  }
}
