package org.fuzzyregexp.elasticsearch.node;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReaderContext;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.lucene.index.ElasticsearchDirectoryReader;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.search.internal.SearchContext;
import org.fuzzyregexp.elasticsearch.compat.Server;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Makes the meters of searches. Lucene never tells a scorer that it is done with, so this follows
 * each shard's search by its searcher, and gives back the search's memory when its context closes.
 */
final class SearchMeters implements SearchOperationListener {
  private final CircuitBreaker breaker;
  private final Map<IndexSearcher, RunningSearch> running = new ConcurrentHashMap<>();

  SearchMeters(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  /**
   * A meter for work that a searcher does on behalf of a search.
   *
   * @param owner the search's own searcher. A highlighter, for one, runs the query with another.
   */
  Meter open(@Nullable IndexSearcher searcher, @Nullable IndexSearcher owner) {
    RunningSearch search = searcher == null ? null : running.get(searcher);
    if (search != null) {
      return new Meter(search::check, search.account);
    }
    // Nothing tells when work such as _explain ends, so it tests the breaker and holds nothing.
    BreakerAccount account = new BreakerAccount(breaker);
    account.close();
    WeakReference<IndexSearcher> weakOwner = new WeakReference<>(owner);
    Runnable check =
        () -> {
          if (weakOwner.get() instanceof ContextIndexSearcher own) {
            Server.checkCancelled(own);
          }
        };
    return new Meter(check, account);
  }

  /** A meter for work in a segment, on behalf of the search whose reader the segment is from. */
  Meter open(LeafReaderContext leaf) {
    IndexReaderContext top = ReaderUtil.getTopLevelContext(leaf);
    // A search wraps the shard's reader in one of its own, unless low-level cancellation is off.
    if (!(top.reader() instanceof ElasticsearchDirectoryReader)) {
      for (IndexSearcher searcher : running.keySet()) {
        if (searcher.getTopReaderContext().equals(top)) {
          return open(searcher, searcher);
        }
      }
    }
    return open(null, null);
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    follow(context).startClock(context);
  }

  @Override
  public void onQueryPhase(SearchContext context, long tookInNanos) {
    follow(context).stopClock();
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    follow(context);
  }

  private RunningSearch follow(SearchContext context) {
    RunningSearch search = running.get(context.searcher());
    if (search == null) {
      RunningSearch started = new RunningSearch(context, new BreakerAccount(breaker));
      context.addReleasable(
          () -> {
            running.remove(context.searcher());
            started.end();
          });
      running.put(context.searcher(), started);
      return started;
    }
    return search;
  }

  /**
   * Keeps its own clock, because the server's moves in steps of 200 ms and is not consulted while a
   * query is rewritten. As in the server, only the query phase times out, and a scroll never does.
   */
  private static final class RunningSearch {
    /** Null once the search is over: a cached query may keep a meter, but not its search. */
    private volatile @Nullable SearchContext context;

    private final BreakerAccount account;
    private volatile long startNanos;
    private volatile long allowedNanos = Long.MAX_VALUE;

    RunningSearch(SearchContext context, BreakerAccount account) {
      this.context = context;
      this.account = account;
    }

    void startClock(SearchContext context) {
      TimeValue timeout = context.timeout();
      if (context.scrollContext() == null && timeout != null && timeout.nanos() >= 0) {
        startNanos = System.nanoTime();
        allowedNanos = timeout.nanos();
      }
    }

    void stopClock() {
      allowedNanos = Long.MAX_VALUE;
    }

    void end() {
      context = null;
      account.close();
    }

    void check() {
      SearchContext context = this.context;
      if (context == null) {
        return;
      }
      if (context.getTask() != null) {
        context.getTask().ensureNotCancelled();
      }
      if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - startNanos > allowedNanos) {
        context.searcher().throwTimeExceededException();
      }
    }
  }
}
