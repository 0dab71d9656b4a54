package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.jspecify.annotations.Nullable;

/** An indexed field in one segment, as a {@link Filter} is fitted to it. For one thread. */
public final class SegmentField {
  /** Nothing tells when a search is over, so this must keep nothing alive. */
  private static final ThreadLocal<WeakReference<Visits>> LAST_SEARCH =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  /** Each field in the last segment where a searcher opened it. */
  private record Visits(IndexSearcher searcher, Map<String, SegmentField> fields) {}

  final Terms terms;
  final int maxDoc;
  private final LeafReaderContext segment;
  private final FieldSummary summary;
  private final List<Gram> askedOfSmallSegments;
  private @Nullable SmallSegment small;

  private SegmentField(
      LeafReaderContext segment, Terms terms, FieldSummary summary, List<Gram> asked) {
    this.segment = segment;
    this.terms = terms;
    this.maxDoc = segment.reader().maxDoc();
    this.summary = summary;
    this.askedOfSmallSegments = asked;
  }

  /**
   * Opens a field, or gives null if no document of the segment has it.
   *
   * @throws IllegalArgumentException as {@link FieldSummary#read} does
   */
  public static @Nullable SegmentField open(LeafReaderContext segment, String name)
      throws IOException {
    return open(segment, name, new ArrayList<>());
  }

  private static @Nullable SegmentField open(
      LeafReaderContext segment, String name, List<Gram> asked) throws IOException {
    FieldSummary summary = FieldSummary.read(segment.reader(), name);
    return summary == null
        ? null
        : new SegmentField(segment, segment.reader().terms(name), summary, asked);
  }

  /**
   * As {@link #open}, but the clauses of a search get the same instance. Lucene brings them to a
   * segment one after another, on one thread. Readers are compared by identity, since they are
   * where field-level security applies.
   */
  public static @Nullable SegmentField shared(
      IndexSearcher searcher, LeafReaderContext segment, String name) throws IOException {
    Visits visits = LAST_SEARCH.get().get();
    if (visits == null || !visits.searcher.equals(searcher)) {
      visits = new Visits(searcher, new HashMap<>());
      LAST_SEARCH.set(new WeakReference<>(visits));
    }
    SegmentField last = visits.fields.get(name);
    if (last != null && last.segment.equals(segment)) {
      return last;
    }
    // The library's users keep a searcher for many searches, and each goes through the segments
    // anew.
    List<Gram> asked =
        last != null && last.segment.ord < segment.ord
            ? last.askedOfSmallSegments
            : new ArrayList<>();
    SegmentField field = open(segment, name, asked);
    if (field != null) {
      visits.fields.put(name, field);
    }
    return field;
  }

  public FieldSummary summary() {
    return summary;
  }

  boolean isSmall() {
    return SmallSegment.fits(summary, maxDoc);
  }

  SmallSegment asSmall(Meter meter) throws IOException {
    if (small == null) {
      small = new SmallSegment(terms.iterator(), maxDoc, askedOfSmallSegments, meter);
    }
    return small;
  }
}
