package org.fuzzyregexp.lucene.gram;

import org.fuzzyregexp.rewrite.Rewriter;

/**
 * How a {@link GramField} is written.
 *
 * @param rewriter makes the second form of the text, which is indexed beside the one as written
 * @param blockBytes no block but a document's last is shorter, in either form; a power of two
 */
public record TextFormat(int version, Rewriter rewriter, int blockBytes) {
  public static final int NEWEST_VERSION = 2;

  /** The grams of the text as written, by document only. Graphs have this format too. */
  public static final TextFormat FIRST = new TextFormat(1, Rewriter.NONE, 1 << 30);

  private static final int BLOCK_BYTES = 1 << 9;

  public static TextFormat newest(Rewriter rewriter) {
    return new TextFormat(NEWEST_VERSION, rewriter, BLOCK_BYTES);
  }

  /** Whether it has blocks, word edges and the ends of runs of bases, which all came together. */
  public boolean hasBlocks() {
    return version >= 2;
  }

  /** Whether the grams cover the text that a query with this rewriter compares. */
  public boolean serves(Rewriter ofQuery) {
    return ofQuery.isNone() || ofQuery.equals(rewriter);
  }

  /** A block also has the grams that start within so many symbols after its end. */
  public int overlap() {
    return Math.max(4, blockBytes / 16);
  }

  /**
   * If a string of so many symbols starts in a block, that block and the result's number of further
   * ones have all its grams.
   */
  public int furtherBlocks(int symbols) {
    return symbols <= overlap() ? 0 : 1 + (symbols - overlap() - 1) / (blockBytes / 4);
  }
}
