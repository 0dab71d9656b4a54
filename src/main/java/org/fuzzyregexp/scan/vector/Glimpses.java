package org.fuzzyregexp.scan.vector;

import static org.fuzzyregexp.scan.vector.Kernel.MOST_TILES;
import static org.fuzzyregexp.scan.vector.Kernel.TILE_BYTES;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * Where stencils occur in a range of bytes, worked out as it is asked for. Each occurrence is
 * <em>glimpsed</em> at some byte of the symbol that follows its last matching one or, from a {@link
 * MismatchKernel}, its last hole. Other bytes may be glimpsed too.
 */
final class Glimpses {
  static final int NONE = Integer.MAX_VALUE;

  private final Kernel kernel;
  private final Payoff payoff;
  private final Meter meter;

  /** A tile answers for its bytes from this one on, where it sees what leads up to them. */
  private final int overlap;

  private final int step;

  /** The last tiles of a range jut out of it, so their text is copied and filled up. */
  private final byte[] padded;

  private byte[] bytes = {};
  private int from;
  private int to;

  /** What the kernel last found, in so many tiles from {@link #base} on. */
  private long[][] found = {};

  private int tiles;
  private int base;

  /** The offsets that those tiles answer for: from the one up to the other. */
  private int owned;

  private int covered;

  Glimpses(List<Stencil> stencils, Kernel kernel, Payoff payoff, Meter meter) {
    this.kernel = kernel;
    this.payoff = payoff;
    this.meter = meter;
    this.overlap = Stencil.overlap(stencils);
    this.step = TILE_BYTES - overlap;
    meter.reserve(overlap + MOST_TILES * (long) step);
    this.padded = new byte[overlap + MOST_TILES * step];
  }

  void start(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.owned = from;
    this.covered = from;
  }

  /**
   * The first glimpse from {@code first} to {@code last}, both included, of an occurrence with no
   * more than so many edits; or {@link #NONE}. Calls go from left to right: none may ask about an
   * earlier one's range with more edits, or about what that one has skipped.
   */
  int next(int first, int last, int edits) {
    for (int at = Math.max(first, owned); at <= last; at = covered) {
      if (at >= covered) {
        cover(at);
      }
      long[] words = found[edits];
      int tile = Math.max(0, at - base - overlap) / step;
      long word = words[tile] & (-1L << (at - base - tile * step));
      if (word == 0) {
        tile = nextTile(words, tile + 1);
        word = tile < tiles ? words[tile] & (-1L << overlap) : 0;
      }
      if (word != 0) {
        int intoTiles = tile * step + Long.numberOfTrailingZeros(word);
        return intoTiles <= last - base ? base + intoTiles : NONE;
      }
    }
    return NONE;
  }

  /** The first tile from this one on that has a glimpse in the bytes that it answers for. */
  private int nextTile(long[] words, int first) {
    long answered = -1L << overlap;
    int tile = first;
    while (tile < tiles && (words[tile] & answered) == 0) {
      tile++;
    }
    return tile;
  }

  /** Runs the kernel from an offset on. The end of the range is an offset to answer for, too. */
  private void cover(int offset) {
    int left = (to - offset) / step + 1;
    if (left <= MOST_TILES) {
      tiles = left;
      base = offset - overlap;
      covered = to + 1;
      pad();
      found = kernel.find(padded, 0, step, tiles);
    } else {
      tiles = Math.min(MOST_TILES, left / 2);
      base = Math.max(from, offset - overlap);
      covered = base + overlap + tiles * step;
      found = kernel.find(bytes, base, step, tiles);
    }
    owned = offset;
    meter.spend(covered - base);
    payoff.screened(covered - base);
    Kernels.noteScreened(covered - base);
  }

  private void pad() {
    int margin = Math.max(0, from - base);
    Arrays.fill(padded, 0, margin, Utf8.SEPARATOR);
    System.arraycopy(bytes, base + margin, padded, margin, to - base - margin);
    Arrays.fill(padded, to - base, overlap + tiles * step, Utf8.SEPARATOR);
  }
}
