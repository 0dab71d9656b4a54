package org.fuzzyregexp.lucene.plan;

/** Work on rows that have a bit for each block. */
final class Rows {
  private Rows() {}

  /** The first set bit from one on, or any number from {@code end} on if there is none before. */
  static int firstSet(long[] row, int from, int end) {
    for (int bit = from; bit < end; bit = (bit | (Long.SIZE - 1)) + 1) {
      long rest = row[bit >> 6] >>> bit;
      if (rest != 0) {
        return bit + Long.numberOfTrailingZeros(rest);
      }
    }
    return end;
  }

  /**
   * Sets each bit of the first so many words where one of so many further bits is set. Bits that
   * spread into the document before can only let more through.
   */
  static void spreadBack(long[] row, int words, int further) {
    for (int spread = 0; spread < further; ) {
      int step = Math.min(Math.min(spread + 1, further - spread), Long.SIZE - 1);
      for (int word = 0; word < words; word++) {
        long next = word + 1 < words ? row[word + 1] : 0;
        row[word] |= (row[word] >>> step) | (next << -step);
      }
      spread += step;
    }
  }
}
