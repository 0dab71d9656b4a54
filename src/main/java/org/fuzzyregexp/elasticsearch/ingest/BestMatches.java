package org.fuzzyregexp.elasticsearch.ingest;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.elasticsearch.core.TimeValue;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best match in one document after another, within a time limit and the circuit breaker.
 * Thread-safe.
 *
 * <p>A session gets faster with use, so it is kept between documents. The server never closes a
 * processor, so an idle session cannot stay in the breaker; only a few megabytes of them are kept.
 */
final class BestMatches {
  private static final long MOST_IDLE_BYTES = 4 << 20;

  private final QueryOptions query;
  private final ReportOptions options;
  private final Deque<DocumentSession> idle = new ArrayDeque<>();
  private long idleBytes;
  private @Nullable FuzzyRegexp regexp;

  BestMatches(QueryOptions query) {
    this.query = query;
    this.options = query.report().toBuilder().maxMatches(1).build();
  }

  /** The patterns, which the first call that the meter allows compiles. */
  synchronized FuzzyRegexp compiled(Meter meter) {
    if (regexp == null) {
      regexp = query.compile(meter);
    }
    return regexp;
  }

  /** The cheapest of the values' first-ranked matches, the earliest of equals; null if none. */
  @Nullable Match bestIn(List<String> values) {
    DocumentSession worker = borrow();
    Match best = null;
    try (Meter ofDocument = NodeServices.get().meter(deadline())) {
      ReportSession session = worker.resume(ofDocument);
      for (String value : values) {
        for (PatternReport found : session.reports(value)) {
          for (Match match : found.report().matches()) {
            best = best == null || match.cost() < best.cost() ? match : best;
          }
        }
      }
    }
    // A session that was stopped is unfit for use, and does not get here.
    giveBack(worker);
    return best;
  }

  /** Ingest cannot be cancelled, and one document must not hold a write thread for minutes. */
  private static Runnable deadline() {
    TimeValue allowed = NodeServices.get().ingestTimeout();
    long start = System.nanoTime();
    return () -> {
      if (System.nanoTime() - start > allowed.nanos()) {
        throw new IllegalArgumentException(
            "[fuzzy_regexp] the processor took more than ["
                + allowed
                + "] on this document; lower [fuzziness], simplify the pattern, or raise the"
                + " cluster setting ["
                + NodeServices.INGEST_TIMEOUT.getKey()
                + "]");
      }
    };
  }

  private synchronized DocumentSession borrow() {
    DocumentSession worker = idle.isEmpty() ? new DocumentSession() : idle.pop();
    idleBytes -= worker.heldBytes;
    return worker;
  }

  private synchronized void giveBack(DocumentSession worker) {
    if (idleBytes + worker.heldBytes <= MOST_IDLE_BYTES) {
      idleBytes += worker.heldBytes;
      idle.push(worker);
    }
  }

  /** A session whose work and memory count towards whichever document it is working on. */
  private final class DocumentSession {
    private Meter ofDocument = Meter.unlimited();
    private long heldBytes;
    private @Nullable ReportSession session;

    ReportSession resume(Meter meter) {
      ofDocument = meter;
      meter.reserve(heldBytes);
      if (session == null) {
        session = compiled(meter).newSession(options, new Meter(this::check, this::account));
      }
      return session;
    }

    private void check() {
      ofDocument.checkNow();
    }

    private void account(long bytes) {
      if (bytes > 0) {
        ofDocument.reserve(bytes);
      } else {
        ofDocument.release(-bytes);
      }
      heldBytes += bytes;
    }
  }
}
