package org.fuzzyregexp.scan.chain;

/** Finds where a row of symbols may end in the block of text that some {@link ByteColumns} hold. */
interface BlockSieve {
  /**
   * Sets the bit of the last byte of each match that lies within a block of so many words.
   *
   * @return how many bytes at the block's end the next block must begin with
   */
  int mark(int words, long[] ends);
}
