package org.fuzzyregexp.lucene;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.plan.SegmentPlan;
import org.jspecify.annotations.Nullable;

/** A {@link Search} in one segment: it picks the routes, and holds their memory until closed. */
final class SegmentSearch implements AutoCloseable {
  private final Search search;
  private final LeafReaderContext segment;
  private final Meter meter;
  private final @Nullable IndexedField indexed;
  private final @Nullable ValueSource fallback;
  private @Nullable Worker worker;

  private record IndexedField(String name, FieldSummary summary, SegmentPlan plan) {}

  SegmentSearch(Search search, LeafReaderContext segment) throws IOException {
    this.search = search;
    this.segment = segment;
    this.meter = search.newMeter();
    this.indexed = readField(search.query.field);
    this.fallback = needsFallback(search.query, segment) ? search.query.fallback : null;
  }

  private @Nullable IndexedField readField(@Nullable String name) throws IOException {
    FieldSummary summary = name == null ? null : FieldSummary.read(segment.reader(), name);
    if (name == null || summary == null) {
      return null;
    }
    Terms terms = segment.reader().terms(name);
    SegmentPlan plan =
        new SegmentPlan(search.plan, terms, summary, search.query.alwaysFilter, meter);
    return new IndexedField(name, summary, plan);
  }

  /**
   * Whether some document of the segment lacks the indexed field, and may have values elsewhere.
   */
  static boolean needsFallback(VerifyingQuery query, LeafReaderContext segment) throws IOException {
    if (query.fallback == null) {
      return false;
    }
    Terms terms = query.field == null ? null : segment.reader().terms(query.field);
    return terms == null || terms.getDocCount() < segment.reader().maxDoc();
  }

  double budget() {
    return search.budget;
  }

  /** No fewer than the documents that a route would propose. */
  long mostCandidates() throws IOException {
    int unindexed = segment.reader().maxDoc() - (indexed == null ? 0 : indexed.summary.documents());
    return (indexed == null ? 0 : indexed.plan.mostCandidates())
        + (fallback == null ? 0 : unindexed);
  }

  /**
   * Opens the way to the candidates, once.
   *
   * @param asked at most how many documents the rest of the search will ask about
   */
  Route open(long asked) throws IOException {
    Worker taken = search.takeWorker();
    worker = taken;

    if (indexed == null) {
      return fallback == null
          ? new StoredRoute(DocIdSetIterator.empty(), DocValues::emptyBinary, taken)
          : new FallbackRoute(fallback.open(segment, meter), DocIdSetIterator.empty(), taken);
    }
    Route stored = openStored(indexed, asked, taken);
    if (fallback == null) {
      return stored;
    }
    return new Route.Union(
        stored, new FallbackRoute(fallback.open(segment, meter), openValues(indexed), taken));
  }

  private Route openStored(IndexedField field, long asked, Worker taken) throws IOException {
    DocIdSetIterator filtered = field.plan.candidates(segment.reader().maxDoc(), asked);
    if (filtered != null) {
      return new StoredRoute(filtered, () -> openValues(field), taken);
    }
    BinaryDocValues values = openValues(field);
    return new StoredRoute(values, () -> values, taken);
  }

  /** Lucene allocates room for the segment's longest value as it opens them. */
  private BinaryDocValues openValues(IndexedField field) throws IOException {
    meter.reserve(field.summary.longestBytes());
    return DocValues.getBinary(segment.reader(), field.name);
  }

  /** Gives back the memory of the routes, which must not be used again. */
  @Override
  public void close() {
    meter.close();
    if (worker != null) {
      search.giveBack(worker);
      worker = null;
    }
  }
}
