package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.GramField;
import org.jspecify.annotations.Nullable;

/**
 * Text that {@link FuzzyRegexpQuery} searches quickly: its n-grams, and the values themselves. It
 * needs no analyzer. A document takes one such field of a name, which holds all of its values.
 *
 * <pre>{@code
 * document.add(new FuzzyTextField("body", "first value").add("second value"));
 * }</pre>
 */
public final class FuzzyTextField extends GramField {
  /** The format that this release writes. It refuses to read a newer one. */
  public static final int FORMAT_VERSION = FieldSummary.FORMAT_VERSION;

  private final List<String> values = new ArrayList<>(1);
  private @Nullable BytesRef stored;

  public FuzzyTextField(String name, String value) {
    super(name);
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
  protected BytesRef texts() {
    return binaryValue();
  }

  /**
   * Opens the field's values in one segment. Keep the result for all documents of the segment.
   *
   * @throws IllegalArgumentException if the field is of another kind or of a newer format
   */
  public static Values values(LeafReader segment, String name) throws IOException {
    boolean present = FieldSummary.read(segment, name) != null;
    return new Values(segment, name, present ? DocValues.getBinary(segment, name) : null);
  }

  /** Reads values back, on one thread. Fastest with documents in ascending order. */
  public static final class Values {
    private final LeafReader segment;
    private final String name;
    private @Nullable BinaryDocValues stored;

    private Values(LeafReader segment, String name, @Nullable BinaryDocValues stored) {
      this.segment = segment;
      this.name = name;
      this.stored = stored;
    }

    /** A document's values in the order they were added, or null if it lacks the field. */
    public @Nullable List<String> get(int doc) throws IOException {
      if (stored == null) {
        return null;
      }
      if (doc < stored.docID()) {
        stored = DocValues.getBinary(segment, name);
      }
      return stored.advanceExact(doc) ? StoredText.decode(stored.binaryValue()) : null;
    }
  }
}
