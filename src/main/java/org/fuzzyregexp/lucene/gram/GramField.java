package org.fuzzyregexp.lucene.gram;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A field that indexes {@link Grams} and keeps a binary doc value to verify against. Both go under
 * the one name, so that what hides a field by name hides both. It needs no analyzer. A document
 * takes at most one such field of a name.
 */
public abstract class GramField extends Field {
  private static final FieldType BY_DOCUMENT = type(IndexOptions.DOCS);
  private static final FieldType BY_BLOCK = type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);

  private final TextFormat format;

  protected GramField(String name, TextFormat format) {
    super(name, format.hasBlocks() ? BY_BLOCK : BY_DOCUMENT);
    this.format = format;
  }

  private static FieldType type(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(true);
    type.setTokenized(false);
    type.setDocValuesType(DocValuesType.BINARY);
    type.freeze();
    return type;
  }

  protected final TextFormat format() {
    return format;
  }

  /** What is stored, and later handed to the query's verifier. */
  @Override
  public abstract BytesRef binaryValue();

  /**
   * The texts whose grams are indexed, in one form or two with the same number of blocks. Wherever
   * a match may lie, each string of up to {@link Grams#LENGTH} symbols and each run of {@link
   * Grams#BASES_LENGTH} bases must be within one of them.
   */
  protected abstract List<BlockedText> forms();

  /** How many bytes a search verifies if it reads the whole document. */
  protected int storedLength() {
    return binaryValue().length;
  }

  /** Whether the texts fall short of that, so that every search must verify this document. */
  protected boolean alwaysVerify() {
    return false;
  }

  @Override
  public final TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    GramTokens tokens = reuse instanceof GramTokens reused ? reused : new GramTokens();
    return tokens.start(format, forms(), storedLength(), alwaysVerify());
  }
}
