package org.fuzzyregexp.elasticsearch.fetch;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.Clause;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/**
 * Works on the hits of one fetch, under the search's cancellation and circuit breaker.
 *
 * <p>The server does not say when a fetch is over, and {@code inner_hits} and {@code top_hits} run
 * thousands of fetches in one search. So scratch memory counts against the breaker only while a hit
 * is being worked on, and what goes into the response counts until the search ends.
 */
public abstract class HitProcessor implements FetchSubPhaseProcessor {
  /** Asking the breaker measures the heap, so small requests are served from a larger grant. */
  private static final long GRANT_BYTES = 1 << 16;

  /** For memory that is of no use after the current hit; it is given back then. */
  public final Meter scratch = new Meter(this::checkCancelled, this::countScratch);

  /** For memory that goes into the response. */
  public final Meter response = new Meter(this::checkCancelled, this::countResponse);

  private record SessionKey(Clause clause, ReportOptions options) {}

  private final Map<SessionKey, ReportSession> sessions = new HashMap<>();
  private final Meter ofSessions = new Meter(this::checkCancelled, this::countScratch);
  private final Meter search;
  private long scratchBytes;
  private long responseBytes;
  private long grantedBytes;

  protected HitProcessor(FetchContext context) {
    search = NodeServices.get().meter(context.searcher());
  }

  /** Adds to one hit. */
  protected abstract void addTo(HitContext hit) throws IOException;

  /** Reports for a clause. A session serves all hits, because its scanner gets faster with use. */
  public final ReportSession session(Clause clause, ReportOptions options) {
    return sessions.computeIfAbsent(
        new SessionKey(clause, options), unused -> clause.regexp().newSession(options, ofSessions));
  }

  @Override
  public final void process(HitContext hit) throws IOException {
    addTo(hit);
    scratch.close();
    search.release(grantedBytes - responseBytes);
    grantedBytes = responseBytes;
  }

  @Override
  public final void setNextReader(LeafReaderContext segment) {}

  /** None: the values come by the same route that the query read them. */
  @Override
  public final StoredFieldsSpec storedFieldsSpec() {
    return StoredFieldsSpec.NO_REQUIREMENTS;
  }

  private void checkCancelled() {
    search.checkNow();
  }

  private void countScratch(long bytes) {
    scratchBytes += bytes;
    extendGrant();
  }

  private void countResponse(long bytes) {
    responseBytes += bytes;
    extendGrant();
  }

  private void extendGrant() {
    long missing = scratchBytes + responseBytes - grantedBytes;
    if (missing > 0) {
      long more = Math.max(missing, GRANT_BYTES);
      search.reserve(more);
      grantedBytes += more;
    }
  }
}
