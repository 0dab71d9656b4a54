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
   * Sets each bit of the first so many words where one of so many further bits is set, in one pass
   * however many those are. Bits that spread into the document before can only let more through.
   */
  static void spreadBack(long[] row, int words, int further) {
    if (further <= 0) {
      return;
    }
    int withinWord = Math.min(further, Long.SIZE - 1);
    long reached = Long.MAX_VALUE;
    for (int word = words - 1; word >= 0; word--) {
      long own = row[word];
      long first = (long) word * Long.SIZE;
      for (int spread = 0; spread < withinWord; spread = 2 * spread + 1) {
        row[word] |= row[word] >>> Math.min(spread + 1, withinWord - spread);
      }
      if (reached < first + Long.SIZE) {
        row[word] |= -1L << Math.max(0, reached - first);
      }
      if (own != 0) {
        reached = first + Long.numberOfTrailingZeros(own) - further;
      }
    }
  }
}
