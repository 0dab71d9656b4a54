package org.fuzzyregexp.lucene.gram;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A field that indexes {@link Grams} and keeps a binary doc value to verify against. Both go under
 * the one name, so that what hides a field by name hides both. It needs no analyzer. A document
 * takes at most one such field of a name.
 */
public abstract class GramField extends Field {
  private static final FieldType TYPE = new FieldType();

  static {
    TYPE.setIndexOptions(IndexOptions.DOCS);
    TYPE.setOmitNorms(true);
    TYPE.setTokenized(false);
    TYPE.setDocValuesType(DocValuesType.BINARY);
    TYPE.freeze();
  }

  protected GramField(String name) {
    super(name, TYPE);
  }

  /** What is stored, and later handed to the query's verifier. */
  @Override
  public abstract BytesRef binaryValue();

  /**
   * The texts whose grams are indexed, in {@link Utf8}, each followed by {@link Utf8#SEPARATOR}.
   * Wherever a match may lie, each string of up to {@link Grams#LENGTH} symbols and each run of
   * {@link Grams#BASES_LENGTH} bases must be within one of them.
   */
  protected abstract BytesRef texts();

  /** Whether the texts fall short of that, so that every search must verify this document. */
  protected boolean alwaysVerify() {
    return false;
  }

  @Override
  public final TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    GramTokens tokens = reuse instanceof GramTokens reused ? reused : new GramTokens();
    return tokens.start(texts(), binaryValue().length, alwaysVerify());
  }
}
