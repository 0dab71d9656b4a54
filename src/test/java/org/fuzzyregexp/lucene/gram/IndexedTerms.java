package org.fuzzyregexp.lucene.gram;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** The terms that Lucene would index for a field. */
public final class IndexedTerms {
  private IndexedTerms() {}

  public static NavigableSet<BytesRef> of(GramField field) {
    NavigableSet<BytesRef> terms = new TreeSet<>();
    try (TokenStream tokens = field.tokenStream(null, null)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        terms.add(BytesRef.deepCopyOf(term.getBytesRef()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return terms;
  }
}
