package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.GramField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.stored.SegmentText;
import org.fuzzyregexp.lucene.stored.StoredText;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Text that {@link FuzzyRegexpQuery} searches quickly: its n-grams, and the values themselves. It
 * needs no analyzer. A document takes one such field of a name, which holds all of its values.
 *
 * <pre>{@code
 * document.add(new FuzzyTextField("body", "first value").add("second value"));
 * }</pre>
 *
 * <p>It writes format 1, and so can be added to any index that has it already. For a new index take
 * {@link FuzzyTextFields}, which is faster for long texts and for patterns that ignore differences.
 */
public final class FuzzyTextField extends GramField {
  /** The format that this class writes. */
  public static final int FORMAT_VERSION = 1;

  private final List<String> values = new ArrayList<>(1);
  private @Nullable BytesRef stored;

  public FuzzyTextField(String name, String value) {
    super(name, TextFormat.FIRST);
    add(value);
  }

  /** Adds a value, before the document is indexed. No match runs from one value into the next. */
  public FuzzyTextField add(String value) {
    values.add(Objects.requireNonNull(value, "value"));
    stored = null;
    return this;
  }

  @Override
  public BytesRef binaryValue() {
    if (stored == null) {
      stored = StoredText.encode(values);
    }
    return stored;
  }

  @Override
  protected List<BlockedText> forms() {
    return List.of(BlockedText.inOneBlock(binaryValue()));
  }

  /**
   * Opens the field's values in one segment, in any format. Keep the result for all documents of
   * the segment.
   *
   * @throws IllegalArgumentException if the field is of another kind or of a newer format
   */
  public static Values values(LeafReader segment, String name) throws IOException {
    return new Values(segment, name, FieldSummary.read(segment, name));
  }

  /** Reads values back, on one thread. Fastest with documents in ascending order. */
  public static final class Values {
    private final LeafReader segment;
    private final String name;
    private final @Nullable FieldSummary summary;
    private @Nullable SegmentText text;
    private int lastDoc;

    private Values(LeafReader segment, String name, @Nullable FieldSummary summary) {
      this.segment = segment;
      this.name = name;
      this.summary = summary;
    }

    /** A document's values in the order they were added, or null if it lacks the field. */
    public @Nullable List<String> get(int doc) throws IOException {
      if (summary == null) {
        return null;
      }
      if (text == null || doc < lastDoc) {
        text = new SegmentText(segment, name, summary, Rewriter.NONE, Meter.unlimited());
      }
      lastDoc = doc;
      return text.moveTo(doc) ? StoredText.decode(text.whole()) : null;
    }
  }
}
