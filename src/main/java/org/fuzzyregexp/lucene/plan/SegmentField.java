package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.jspecify.annotations.Nullable;

/** An indexed field in one segment, as a {@link Filter} is fitted to it. For one thread. */
public final class SegmentField {
  /** Only the garbage collector knows when a search is over, so this must keep nothing alive. */
  private static final ThreadLocal<WeakReference<Visit>> LAST_VISIT =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  /** Readers are compared by identity, and they are where field-level security applies. */
  private record Visit(
      IndexSearcher searcher, LeafReader segment, Map<String, SegmentField> fields) {}

  final Terms terms;
  final int maxDoc;
  private final FieldSummary summary;
  private @Nullable SmallSegment small;

  private SegmentField(Terms terms, int maxDoc, FieldSummary summary) {
    this.terms = terms;
    this.maxDoc = maxDoc;
    this.summary = summary;
  }

  /**
   * Opens a field, or gives null if no document of the segment has it.
   *
   * @throws IllegalArgumentException as {@link FieldSummary#read} does
   */
  public static @Nullable SegmentField open(LeafReader segment, String name) throws IOException {
    FieldSummary summary = FieldSummary.read(segment, name);
    return summary == null
        ? null
        : new SegmentField(segment.terms(name), segment.maxDoc(), summary);
  }

  /**
   * As {@link #open}, but the clauses of a search get the same instance. Lucene brings them to a
   * segment one after another, on one thread.
   */
  public static @Nullable SegmentField shared(
      IndexSearcher searcher, LeafReader segment, String name) throws IOException {
    Visit visit = LAST_VISIT.get().get();
    if (visit == null || !visit.searcher.equals(searcher) || !visit.segment.equals(segment)) {
      visit = new Visit(searcher, segment, new HashMap<>());
      LAST_VISIT.set(new WeakReference<>(visit));
    }
    SegmentField field = visit.fields.get(name);
    if (field == null) {
      field = open(segment, name);
      if (field != null) {
        visit.fields.put(name, field);
      }
    }
    return field;
  }

  public FieldSummary summary() {
    return summary;
  }

  /** Null unless the segment is small. */
  @Nullable SmallSegment ifSmall() throws IOException {
    if (small == null && SmallSegment.fits(summary, maxDoc)) {
      small = new SmallSegment(terms.iterator(), maxDoc);
    }
    return small;
  }
}
