package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.elasticsearch.core.CheckedFunction;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.fuzzyregexp.lucene.ValueSource;
import org.jspecify.annotations.Nullable;

/**
 * A string field of one shard as one user sees it: its {@code fuzzy_text} field, if it has one, and
 * a slow way to the same values for the documents that lack it. The slow way is {@code _source} or,
 * failing that, the field's own copy. Where neither is faithful it says so rather than miss a
 * value.
 */
public final class StringField {
  /** The name of the fast field's type in a mapping. */
  public static final String FAST_TYPE = "fuzzy_text";

  private final String name;
  private final Mapped mapped;
  private final Nesting nesting;
  private final @Nullable String fastField;
  private final Presence presence;
  private final @Nullable ValueSource slowWay;

  /** Set where the slow way has no {@code _source} to read, and so may lack values. */
  private final @Nullable String whyNotInSource;

  private StringField(
      String name,
      Mapped mapped,
      Nesting nesting,
      boolean isFast,
      @Nullable String fastField,
      boolean withNulls) {
    this.name = name;
    this.mapped = mapped;
    this.nesting = nesting;
    this.fastField = fastField;
    this.presence = mapped.presence(nesting, fastField, withNulls);
    String why = mapped.whyNotInSource(withNulls);
    if (isFast) {
      // A fast field holds all of its own values. As a multi-field it may have been mapped late,
      // and then _source gives the values of the older documents.
      this.slowWay =
          why == null && mapped.isMultiField() ? mapped.fromSource(nesting, presence) : null;
      this.whyNotInSource = null;
    } else {
      this.slowWay =
          why == null ? mapped.fromSource(nesting, presence) : mapped.fromOwnCopy(presence);
      this.whyNotInSource = mapped.isComputed() ? null : why;
    }
  }

  /**
   * Looks at the mapping of a field.
   *
   * @param type one that {@link #isString}
   * @param visible says which fields the user may read; this one must be among them
   */
  public static StringField of(
      SearchExecutionContext context, MappedFieldType type, Predicate<String> visible) {
    Mapped mapped = new Mapped(context, type, visible);
    String name = pathOf(type);
    boolean isFast = type.typeName().equals(FAST_TYPE);
    String fastField = isFast ? name : mapped.multiField(FAST_TYPE);
    return new StringField(name, mapped, Nesting.of(context, name), isFast, fastField, false);
  }

  /** Whether the field's values are strings. */
  public static boolean isString(MappedFieldType type) {
    return FieldKinds.holdsStrings(type);
  }

  /** A field's full name, with any alias resolved: the name by which security grants it. */
  public static String pathOf(MappedFieldType type) {
    return Mapped.pathOf(type);
  }

  /** The {@code fuzzy_text} field that holds the same values, if the user may read one. */
  public @Nullable String fastField() {
    return fastField;
  }

  /** The values of the documents that lack the fast field, or null if there is no way to them. */
  public @Nullable ValueSource slowWay() {
    return slowWay;
  }

  /** The field's {@code null_value}. A multi-field is not given it, so the fast field lacks it. */
  public @Nullable String nullValue() {
    return mapped.nullValue();
  }

  /**
   * The same field for a pattern that matches its {@link #nullValue}, which neither the fast field
   * nor the parent of a multi-field has a trace of.
   */
  public StringField withNulls() {
    return new StringField(name, mapped, nesting, false, null, true);
  }

  /** Whether some live document has a value that only the slow way can reach. */
  public boolean needsSlowWay(IndexReader shard, Meter meter) throws IOException {
    return slowWay != null && anyLacksFastField(shard, presence::documents, meter);
  }

  /**
   * Makes sure that every value can be read.
   *
   * @param shard null where only the mapping is known
   * @throws IllegalArgumentException if a search might miss a value
   */
  public void checkReadable(@Nullable IndexReader shard, Meter meter) throws IOException {
    if (whyNotInSource == null) {
      return;
    }
    if (slowWay == null) {
      if (fastField == null
          || (shard != null && anyLacksFastField(shard, presence::documents, meter))) {
        throw unreadable("the index has no unchanged copy");
      }
    } else if (shard != null) {
      if (anyLacksFastField(shard, leaf -> presence.ignored(leaf, name), meter)) {
        throw unreadable("the index dropped those beyond [ignore_above]");
      }
      if (anyLacksFastField(shard, leaf -> mapped.olderThanOwnCopy(leaf, nesting, meter), meter)) {
        throw unreadable("some documents are older than the field");
      }
    }
  }

  private IllegalArgumentException unreadable(String aboutTheIndex) {
    return new IllegalArgumentException(
        "cannot read the values of ["
            + name
            + "]"
            + (fastField == null ? "" : " in the documents that lack [" + fastField + "]")
            + ": "
            + whyNotInSource
            + ", and "
            + aboutTheIndex
            + "; index the documents with a [fuzzy_text] multi-field that you may read");
  }

  private boolean anyLacksFastField(
      IndexReader shard,
      CheckedFunction<LeafReaderContext, DocIdSetIterator, IOException> documents,
      Meter meter)
      throws IOException {
    for (LeafReaderContext leaf : shard.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      DocIdSetIterator fast =
          fastField == null
              ? DocIdSetIterator.empty()
              : DocValues.getBinary(leaf.reader(), fastField);
      DocIdSetIterator docs = documents.apply(leaf);
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        meter.spend(1);
        if ((live == null || live.get(doc))
            && (fast.docID() < doc ? fast.advance(doc) : fast.docID()) != doc
            && nesting.own().has(leaf, doc)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The values in a hit, in document order. A hit that encloses nested documents with the field has
   * the values of them all. Safe for several threads at once.
   *
   * @param doc counted within the segment
   */
  public List<String> valuesOfHit(LeafReaderContext leaf, int doc) throws IOException {
    return valuesIn(leaf, Meter.unlimited()).of(doc);
  }

  /** Reads the field in one segment, on one thread. Fastest in ascending order. */
  public interface SegmentValues {
    List<String> of(int doc) throws IOException;

    /** The values as an aggregation sees them. Documents must be asked for in ascending order. */
    static SegmentValues fromFieldData(IndexFieldData<?> data, LeafReaderContext leaf) {
      SortedBinaryDocValues ofSegment = data.load(leaf).getBytesValues();
      return doc -> {
        List<String> values = new ArrayList<>();
        if (ofSegment.advanceExact(doc)) {
          for (int left = ofSegment.docValueCount(); left > 0; left--) {
            values.add(ofSegment.nextValue().utf8ToString());
          }
        }
        return values;
      };
    }
  }

  /** As {@link #valuesOfHit}, for many documents. The meter is charged for a large source. */
  public SegmentValues valuesIn(LeafReaderContext leaf, Meter meter) throws IOException {
    boolean fastIsComplete = nullValue() == null || slowWay == null;
    FuzzyTextField.Values fast =
        fastField != null && fastIsComplete
            ? FuzzyTextField.values(leaf.reader(), fastField)
            : null;
    return new SegmentValues() {
      private ValueSource.@Nullable Leaf slow;
      private int lastRead = -1;

      @Override
      public List<String> of(int doc) throws IOException {
        List<String> values = new ArrayList<>();
        for (int holder : nesting.holders(leaf, doc)) {
          List<String> held = fast == null ? null : fast.get(holder);
          if (held == null && slowWay != null) {
            // The slow reader cannot go back, so an earlier document opens it again.
            slow = slow == null || holder <= lastRead ? slowWay.open(leaf, meter) : slow;
            lastRead = holder;
            held = slow.values(holder);
          }
          values.addAll(held == null ? List.of() : held);
        }
        return values;
      }
    };
  }
}
