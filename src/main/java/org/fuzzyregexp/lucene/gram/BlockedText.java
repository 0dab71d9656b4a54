package org.fuzzyregexp.lucene.gram;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.Utf8;

/**
 * Texts in {@link Utf8}, each followed by a separator, and where their blocks end.
 *
 * @param ends offsets between symbols, counted from the first byte; the last is the length
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record BlockedText(BytesRef bytes, int[] ends) {
  public static BlockedText inOneBlock(BytesRef bytes) {
    return new BlockedText(bytes, new int[] {bytes.length});
  }

  int start(int block) {
    return block == 0 ? 0 : ends[block - 1];
  }
}
