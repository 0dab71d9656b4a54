package org.fuzzyregexp.lucene;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.plan.SegmentField;
import org.fuzzyregexp.lucene.plan.SegmentFilter;
import org.fuzzyregexp.lucene.plan.SegmentFilter.Passing;
import org.fuzzyregexp.lucene.stored.SegmentText;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Search} in one segment: it picks the ways to the candidates, and holds their memory
 * until it is suspended. After that it opens them again if it is asked for more.
 */
final class SegmentSearch implements Seat.Holder {
  private final Search search;
  private final LeafReaderContext segment;
  private final Meter meter;
  private final @Nullable ValueSource fallback;
  private final long mostCandidates;
  private long asked = Long.MAX_VALUE;
  private @Nullable IndexedField indexed;
  private @Nullable DocumentSource source;
  private @Nullable ReadingClause reading;

  private record IndexedField(String name, FieldSummary summary, @Nullable SegmentFilter filter) {
    long mostCandidates() {
      return filter == null ? summary.documents() : filter.mostCandidates();
    }
  }

  /** For a scorer, which Lucene may drop without a word. The next scorer then suspends this one. */
  static SegmentSearch seated(Search search, LeafReaderContext segment) throws IOException {
    SegmentSearch started = new SegmentSearch(search, segment);
    search.query.segmentSeat.take(started, started.meter);
    return started;
  }

  /** The caller must suspend it. */
  SegmentSearch(Search search, LeafReaderContext segment) throws IOException {
    this.search = search;
    this.segment = segment;
    this.meter = search.newMeter();

    this.indexed = readField(search.query.field);
    int unindexed = segment.reader().maxDoc() - (indexed == null ? 0 : indexed.summary.documents());
    this.fallback = unindexed > 0 ? search.query.fallback : null;
    this.mostCandidates =
        (indexed == null ? 0 : indexed.mostCandidates()) + (fallback == null ? 0 : unindexed);
    // Another clause may read the whole segment before this one is asked for anything.
    this.reading = fallback == null ? null : new ReadingClause(search, segment, fallback, meter);
  }

  private @Nullable IndexedField readField(@Nullable String name) throws IOException {
    SegmentField field = name == null ? null : SegmentField.shared(search.searcher, segment, name);
    if (name == null || field == null) {
      return null;
    }
    FieldSummary summary = field.summary();
    SegmentFilter filter = null;
    if (summary.format().serves(search.query.rewriter())) {
      filter = search.filter.inSegment(field, search.query.alwaysFilter, meter);
    }
    return new IndexedField(name, summary, filter);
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

  /** No fewer than the documents that it would propose. */
  long mostCandidates() {
    return mostCandidates;
  }

  /** Says at most how many documents the rest of the search will ask about. */
  SegmentSearch askedAbout(long documents) {
    asked = documents;
    return this;
  }

  /** As {@link DocumentSource#advance}. */
  int advance(int target) throws IOException {
    if (source == null) {
      source = open();
    }
    return source.advance(target);
  }

  /** As {@link DocumentSource#verify}, for the candidate that was last given. */
  double verify(int doc) throws IOException {
    if (source == null) {
      source = open();
      if (source.advance(doc) != doc) {
        suspend();
        return Costs.NEVER;
      }
    }
    return source.verify();
  }

  private DocumentSource open() throws IOException {
    Worker taken = search.worker();
    IndexedField field = indexed != null ? indexed : readField(search.query.field);
    // A segment's plan gives its candidates only once.
    indexed = null;
    if (field == null) {
      return openFallback(DocIdSetIterator.empty(), taken);
    }
    DocumentSource stored = openIndexed(field, taken);
    return fallback == null
        ? stored
        : new DocumentSource.Union(stored, openFallback(allDocuments(field), taken));
  }

  private DocumentSource openFallback(DocIdSetIterator indexedDocuments, Worker taken)
      throws IOException {
    if (fallback == null) {
      return DocumentSource.NONE;
    }
    if (reading == null) {
      reading = new ReadingClause(search, segment, fallback, meter);
    }
    return new FallbackCandidates(reading, indexedDocuments, taken);
  }

  private DocumentSource openIndexed(IndexedField field, Worker taken) throws IOException {
    Passing passing =
        field.filter == null ? null : field.filter.open(asked, () -> allDocuments(field));
    if (passing != null) {
      return new IndexedCandidates(passing, () -> openText(field), taken);
    }
    SegmentText text = openText(field);
    return new IndexedCandidates(new Passing(text.documents(), BlockSet.ALL), () -> text, taken);
  }

  private SegmentText openText(IndexedField field) throws IOException {
    Rewriter rewriter = search.query.rewriter();
    return new SegmentText(segment.reader(), field.name, field.summary, rewriter, meter);
  }

  private DocIdSetIterator allDocuments(IndexedField field) throws IOException {
    meter.reserve(SegmentText.longestHead(field.summary));
    return DocValues.getBinary(segment.reader(), field.name);
  }

  @Override
  public void suspend() {
    indexed = null;
    source = null;
    if (reading != null) {
      reading.leave();
      reading = null;
    }
    meter.close();
  }
}
