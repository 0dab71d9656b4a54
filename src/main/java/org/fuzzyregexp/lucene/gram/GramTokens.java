package org.fuzzyregexp.lucene.gram;

import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.BytesRef;

/**
 * The terms of one document: its marker, the {@link Grams} of each block with the block's number as
 * their position, and last a term whose position is the number of blocks, if there are several.
 * Reused between documents.
 */
final class GramTokens extends TokenStream {
  private final BytesTermAttribute termAttribute = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
  private final BytesRef term = new BytesRef(Grams.LONGEST_TERM);
  private final GramCutter cutter = new GramCutter();

  private TextFormat format = TextFormat.FIRST;
  private List<BlockedText> forms = List.of();
  private int storedLength;
  private boolean owesMarker;
  private boolean owesAlwaysVerify;
  private int block;
  private int form;
  private int position;

  /** Starts on the forms of a text, which all have the same number of blocks. */
  GramTokens start(
      TextFormat format, List<BlockedText> forms, int storedLength, boolean alwaysVerify) {
    this.format = format;
    this.forms = forms;
    this.storedLength = storedLength;
    owesMarker = true;
    owesAlwaysVerify = alwaysVerify;
    block = -1;
    form = forms.size() - 1;
    position = 0;
    cutter.stop();
    return this;
  }

  @Override
  public boolean incrementToken() {
    long gram = cutter.next();
    if (gram == Grams.EMPTY) {
      return incrementBetweenForms();
    }
    term.length = Grams.write(gram, term.bytes);
    step.setPositionIncrement(0);
    return true;
  }

  private boolean incrementBetweenForms() {
    if (owesMarker) {
      owesMarker = false;
      // Once for each document is enough, as only the term's bytes and the step ever change.
      clearAttributes();
      termAttribute.setBytesRef(term);
      term.length = FieldSummary.writeMarker(format, storedLength, term.bytes);
      return true;
    }
    if (owesAlwaysVerify) {
      owesAlwaysVerify = false;
      return give(Grams.ALWAYS_VERIFY_BYTE, 0);
    }
    int blocks = forms.get(0).ends().length;
    while (block < blocks) {
      form = (form + 1) % forms.size();
      if (form == 0 && ++block == blocks) {
        return blocks > 1 && give(Grams.BLOCK_COUNT_BYTE, blocks);
      }
      BlockedText text = forms.get(form);
      if (form == 0) {
        cutter.startBlock(text.ends()[block] - text.start(block));
      }
      cutter.startForm(text, block, format);
      long gram = cutter.next();
      if (gram != Grams.EMPTY) {
        term.length = Grams.write(gram, term.bytes);
        return moveTo(block);
      }
    }
    return false;
  }

  private boolean give(byte onlyByte, int at) {
    term.bytes[0] = onlyByte;
    term.length = 1;
    return moveTo(at);
  }

  private boolean moveTo(int at) {
    step.setPositionIncrement(at - position);
    position = at;
    return true;
  }

  @Override
  public void close() {
    forms = List.of();
    cutter.stop();
  }
}
