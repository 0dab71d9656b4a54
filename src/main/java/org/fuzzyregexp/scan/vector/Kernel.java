package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.limit.Meter;

/**
 * The loops that find stencils in tiles of text. One thread's.
 *
 * <p>A tile is one word, with a bit for each of its bytes. For each number of edits, such a word
 * marks the last byte of each symbol before which the stencil's holes so far can end. To step over
 * a symbol of any width, a bit is shifted by one and the mask of all last bytes is subtracted. That
 * adds the mask of the other bytes, over which the carry runs on to the next last byte. It also
 * adds 1, so any number of holes can end before a tile's first symbol, and an occurrence that
 * begins in an earlier tile is not lost. A tile's first byte never counts as a last one, since the
 * width of its symbol cannot be seen, and its final byte always does, so that no carry is lost.
 *
 * <p>A swap counts as a substitute and then a match. So with swaps, a hole also takes a symbol that
 * fits the hole before it, if the symbol before that fits the hole itself.
 */
interface Kernel {
  int TILE_BYTES = Long.SIZE;

  /** With so many tiles at a time, the text and all arrays stay in a processor's first cache. */
  int MOST_TILES = 256;

  /**
   * Looks through tiles that start {@code step} bytes apart.
   *
   * @return by number of edits and by tile, a byte of each symbol that follows an occurrence with
   *     no more edits, and perhaps other bytes. The next call overwrites it.
   */
  long[][] find(byte[] bytes, int from, int step, int tiles);

  /** Makes kernels of one kind. */
  interface Maker {
    Kernel make(List<Stencil> stencils, Meter meter);

    /** Whether they are fast on this machine. */
    default boolean suitsProcessor() {
      return true;
    }
  }
}
