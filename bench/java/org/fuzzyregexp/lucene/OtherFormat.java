package org.fuzzyregexp.lucene;

import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.CaseFolding;

/**
 * A plain n-gram format beside the stored text, searched with Lucene's own queries.
 *
 * @param sparse whether to add one in four of the grams of {@link #SPARSE_LENGTH}, chosen by hash
 */
record OtherFormat(String name, int length, boolean folded, boolean positions, boolean sparse) {
  static final List<OtherFormat> ALL =
      List.of(
          new OtherFormat("3-grams", 3, true, false, false),
          new OtherFormat("3-grams, not folded", 3, false, false, false),
          new OtherFormat("3-grams with positions", 3, true, true, false),
          new OtherFormat("3-grams and sparse 6-grams", 3, true, false, true),
          new OtherFormat("4-grams", 4, true, false, false));

  private static final int SPARSE_LENGTH = 6;

  List<Field> fields(String field, String text) {
    FieldType type = new FieldType();
    type.setIndexOptions(positions ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS);
    type.setOmitNorms(true);
    return List.of(
        new Field(field, new Tokens(text), type),
        new BinaryDocValuesField(field, new BytesRef(text)));
  }

  /** The usual filter: cut the phrase into equal pieces, and ask for all grams of any one. */
  Query oneOfThePieces(String field, String phrase, int pieces) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (int i = 0; i < pieces; i++) {
      int from = i * phrase.length() / pieces;
      Tokens grams = new Tokens(phrase.substring(from, (i + 1) * phrase.length() / pieces));
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      PhraseQuery.Builder inOrder = new PhraseQuery.Builder();
      while (grams.incrementToken()) {
        Term term = new Term(field, grams.term.toString());
        all.add(new TermQuery(term), Occur.FILTER);
        inOrder.add(term);
      }
      any.add(positions ? inOrder.build() : all.build(), Occur.SHOULD);
    }
    return any.build();
  }

  private final class Tokens extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final char[] text;
    private int at;
    private boolean owesSparse;

    Tokens(String source) {
      text = source.toCharArray();
      for (int i = 0; folded && i < text.length; i++) {
        text[i] = (char) CaseFolding.fold(text[i]);
      }
    }

    @Override
    public boolean incrementToken() {
      if (owesSparse) {
        owesSparse = false;
        term.copyBuffer(text, at - 1, SPARSE_LENGTH);
      } else if (at + length <= text.length) {
        owesSparse = sparse && isChosen(at);
        term.copyBuffer(text, at++, length);
      } else {
        return false;
      }
      return true;
    }

    private boolean isChosen(int start) {
      if (start + SPARSE_LENGTH > text.length) {
        return false;
      }
      int hash = 0;
      for (int i = start; i < start + SPARSE_LENGTH; i++) {
        hash = (hash + text[i]) * 0x9E3779B1;
      }
      return hash >>> 30 == 0;
    }
  }
}
