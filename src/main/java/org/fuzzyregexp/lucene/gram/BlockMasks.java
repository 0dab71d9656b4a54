package org.fuzzyregexp.lucene.gram;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;

/**
 * How a term's positions tell its blocks. A document's blocks form <em>groups</em> of {@link
 * #GROUP_BLOCKS}, and a term has a position for each group that it is in: the group's number,
 * followed by a bit for each of its blocks. Lucene's work to write and to read a term goes by the
 * number of positions, so a common gram costs far less than with one for each block.
 *
 * <p>In a document of one block, every position is zero.
 */
public final class BlockMasks {
  public static final int GROUP_BLOCKS = 16;

  /** With more, a position would not fit. A document's last block takes all the rest. */
  public static final int MOST_BLOCKS = GROUP_BLOCKS * (Integer.MAX_VALUE >> GROUP_BLOCKS);

  private static final int MASK = (1 << GROUP_BLOCKS) - 1;

  private BlockMasks() {}

  static int position(int group, int mask) {
    return group << GROUP_BLOCKS | mask;
  }

  /**
   * Sets a bit for each block in which the term is, for a current document of several blocks.
   *
   * @param firstBit the bit of the document's first block
   * @return the number of positions read
   */
  public static int addTo(long[] row, int firstBit, PostingsEnum term) throws IOException {
    int positions = term.freq();
    for (int i = 0; i < positions; i++) {
      int position = term.nextPosition();
      int bit = firstBit + (position >>> GROUP_BLOCKS) * GROUP_BLOCKS;
      long mask = position & MASK;
      row[bit >> 6] |= mask << bit;
      long inNextWord = mask >>> 1 >>> ~bit;
      if (inNextWord != 0) {
        row[(bit >> 6) + 1] |= inNextWord;
      }
    }
    return positions;
  }

  /** The number of blocks in the current document of {@link Grams#everyBlockTerm}. */
  public static int count(PostingsEnum everyBlock) throws IOException {
    int last = 0;
    for (int left = everyBlock.freq(); left > 0; left--) {
      last = everyBlock.nextPosition();
    }
    return (last >>> GROUP_BLOCKS) * GROUP_BLOCKS + Integer.bitCount(last & MASK);
  }
}
