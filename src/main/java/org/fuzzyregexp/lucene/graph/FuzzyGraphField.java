package org.fuzzyregexp.lucene.graph;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.GramField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.jspecify.annotations.Nullable;

/**
 * Graphs that {@link FuzzyGraphQuery} searches: the n-grams along their walks, and their encodings.
 * A document takes one such field of a name, which holds all of its graphs. If one of them branches
 * too much for its n-grams to be listed, the document has none and every search verifies it.
 */
public final class FuzzyGraphField extends GramField {
  /** The format that this release writes. It refuses to read a newer one. */
  public static final int FORMAT_VERSION = Graph.FORMAT_VERSION;

  private final List<byte[]> encodings = new ArrayList<>(1);
  private final Fragments fragments = new Fragments();
  private @Nullable BytesRef stored;

  public FuzzyGraphField(String name, byte[] encoded) {
    super(name, TextFormat.FIRST);
    add(encoded);
  }

  /** Adds an encoded {@link Graph}, before the document is indexed. */
  public FuzzyGraphField add(byte[] encoded) {
    encodings.add(encoded);
    stored = null;
    fragments.add(GraphDecoder.decode(encoded, 0, Meter.unlimited()));
    return this;
  }

  @Override
  public BytesRef binaryValue() {
    if (stored == null) {
      stored = StoredGraphs.join(encodings);
    }
    return stored;
  }

  @Override
  protected List<BlockedText> forms() {
    return List.of(
        BlockedText.inOneBlock(fragments.areComplete() ? fragments.texts() : new BytesRef()));
  }

  @Override
  protected boolean alwaysVerify() {
    return !fragments.areComplete();
  }
}
