package org.fuzzyregexp.lucene.gram;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** The terms that Lucene would index for a field. */
public final class IndexedTerms {
  private IndexedTerms() {}

  public static NavigableSet<BytesRef> of(GramField field) {
    return withPositions(field).navigableKeySet();
  }

  static NavigableMap<BytesRef, List<Integer>> withPositions(GramField field) {
    NavigableMap<BytesRef, List<Integer>> terms = new TreeMap<>();
    try (TokenStream tokens = field.tokenStream(null, null)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute step = tokens.getAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      for (int position = -1; tokens.incrementToken(); ) {
        position += step.getPositionIncrement();
        terms
            .computeIfAbsent(BytesRef.deepCopyOf(term.getBytesRef()), key -> new ArrayList<>())
            .add(position);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return terms;
  }
}
