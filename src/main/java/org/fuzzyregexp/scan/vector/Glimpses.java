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
 * MismatchKernel}, its last hole. Other bytes may be glimpsed too, and all are in the tail of a
 * long range that fills no tile.
 */
final class Glimpses {
  static final int NONE = Integer.MAX_VALUE;

  /**
   * A range of up to so many bytes is copied between margins. That takes less time than to verify
   * its tail, and what a kernel assumes before its first byte.
   */
  private static final int LONGEST_PADDED = 8 << 10;

  private final Kernel kernel;
  private final Payoff payoff;
  private final Meter meter;

  /** A tile answers for its bytes from this one on, where it sees what leads up to them. */
  private final int overlap;

  private final int step;
  private final byte[] padded;

  /** The text, which has the byte of an offset at that offset less {@link #origin}. */
  private byte[] bytes = {};

  private int origin;

  /** The range, with its margins if it has any. */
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
    meter.reserve(LONGEST_PADDED + TILE_BYTES);
    this.padded = new byte[LONGEST_PADDED + TILE_BYTES];
    Arrays.fill(padded, 0, overlap, Utf8.SEPARATOR);
  }

  void start(byte[] bytes, int from, int to) {
    boolean pads = to - from <= LONGEST_PADDED && to <= Integer.MAX_VALUE - TILE_BYTES;
    if (pads) {
      System.arraycopy(bytes, from, padded, overlap, to - from);
      Arrays.fill(padded, overlap + to - from, TILE_BYTES + to - from, Utf8.SEPARATOR);
    }
    this.bytes = pads ? padded : bytes;
    this.origin = pads ? from - overlap : 0;
    this.from = pads ? from - overlap : from;
    this.to = pads ? to + step : to;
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
      if (at >= covered && !cover(at)) {
        return at;
      }
      long[] words = found[edits];
      int tile = Math.max(0, at - base - overlap) / step;
      long word = words[tile] & (-1L << (at - base - tile * step));
      if (word == 0) {
        tile = nextTile(words, tile + 1);
        word = tile < tiles ? words[tile] & (-1L << overlap) : 0;
      }
      if (word != 0) {
        int glimpsed = base + tile * step + Long.numberOfTrailingZeros(word);
        return glimpsed <= last ? glimpsed : NONE;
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

  /** Whether every byte from this one on is glimpsed. */
  boolean isInTail(int offset) {
    return offset >= covered && tilesFrom(offset) <= 0;
  }

  private int tilesFrom(int offset) {
    return (to - Math.max(from, offset - overlap) - overlap) / step;
  }

  /** Runs the kernel from an offset on, unless no tile fits there. */
  private boolean cover(int offset) {
    int left = tilesFrom(offset);
    if (left <= 0) {
      return false;
    }
    tiles = left <= MOST_TILES ? left : Math.min(MOST_TILES, left / 2);
    base = Math.max(from, offset - overlap);
    owned = offset;
    covered = base + overlap + tiles * step;
    found = kernel.find(bytes, base - origin, step, tiles);
    meter.spend(covered - base);
    payoff.screened(covered - base);
    Kernels.noteScreened(covered - base);
    return true;
  }
}
