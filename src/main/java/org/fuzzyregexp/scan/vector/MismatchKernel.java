package org.fuzzyregexp.scan.vector;

import static org.fuzzyregexp.scan.vector.MismatchTables.COUNTERS;
import static org.fuzzyregexp.scan.vector.MismatchTables.COUNTER_BITS;
import static org.fuzzyregexp.scan.vector.MismatchTables.ENTRIES;
import static org.fuzzyregexp.scan.vector.MismatchTables.STRIDE;
import static org.fuzzyregexp.scan.vector.MismatchTables.WINDOW;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.vector.Stencil.Hole;
import org.fuzzyregexp.text.Utf8;

/**
 * A kernel for stencils whose only edits are substitutes, in a small alphabet. It adds up {@link
 * MismatchTables}, so its time does not grow with the holes. It counts bytes, and therefore passes
 * all of a call's text if that has a symbol of several.
 */
final class MismatchKernel implements Kernel {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long EACH_BYTE = 0x0101010101010101L;

  /** The highest bit of each counter. */
  private static final long ALL_TOO_MANY = 0x8888888888888888L;

  /** A product with this has the digits of each half of a word side by side, in its top byte. */
  private static final long GATHER = 0x01041040L;

  private final List<Stencil> stencils;
  private final MismatchTables tables;
  private final long[][] entries;
  private final int overlap;

  /** The text between margins, since a window may jut out beyond a stencil on either side. */
  private final byte[] text = new byte[MOST_TILES * TILE_BYTES + 3 * WINDOW];

  private final long[][] found;
  private int step;
  private int tiles;
  private long counters;

  /** The bits that all words of this call's text have. */
  private long sharedBits;

  MismatchKernel(List<Stencil> stencils, MismatchTables tables, Meter meter) {
    int rows = stencils.get(0).edits().most() + 1;
    meter.reserve(
        text.length + Long.BYTES * ((long) rows * MOST_TILES + 4L * ENTRIES * tables.words()));
    this.stencils = stencils;
    this.tables = tables;
    this.entries =
        IntStream.range(0, tables.words()).mapToObj(tables::table).toArray(long[][]::new);
    this.overlap = Stencil.overlap(stencils);
    this.found = new long[rows][MOST_TILES];
    Arrays.fill(text, 0, WINDOW, Utf8.SEPARATOR);
  }

  @Override
  public long[][] find(byte[] bytes, int from, int step, int tiles) {
    this.step = step;
    this.tiles = tiles;
    int length = (tiles - 1) * step + TILE_BYTES;
    System.arraycopy(bytes, from, text, WINDOW, length);
    Arrays.fill(text, WINDOW + length, 3 * WINDOW + length, Utf8.SEPARATOR);
    fill(0);
    sharedBits = -1;
    int end = WINDOW + length;
    for (int word = 0; word < entries.length; word++) {
      for (int at = 0; (at = nextPassing(entries[word], at, end)) < end; at += STRIDE) {
        note(word, at - WINDOW);
      }
    }
    // Letters and separators have bit 6, and bytes that continue a symbol lack it.
    if ((~sharedBits & EACH_BYTE << 6) != 0 && hasWideSymbol(end)) {
      fill(-1);
    }
    return found;
  }

  private void fill(long glimpses) {
    for (long[] row : found) {
      Arrays.fill(row, 0, tiles, glimpses);
    }
  }

  private boolean hasWideSymbol(int end) {
    long continuing = 0;
    for (int at = 0; at < end; at += STRIDE) {
      long eight = (long) WORDS.get(text, at);
      continuing |= eight & ~(eight << 1);
    }
    return (continuing & EACH_BYTE << 7) != 0;
  }

  /** The first window from an offset on in which a placing passes, with its {@link #counters}. */
  private int nextPassing(long[] table, int from, int end) {
    byte[] bytes = text;
    int shift = tables.shift();
    long shared = (long) WORDS.get(bytes, from);
    long digits = digitsOf(shared, shift);
    long firstHalf = table[(int) digits >>> 24] + table[ENTRIES + (int) (digits >>> 56)];
    int at = from;
    for (; at < end; at += STRIDE) {
      long eight = (long) WORDS.get(bytes, at + STRIDE);
      shared &= eight;
      digits = digitsOf(eight, shift);
      int low = (int) digits >>> 24;
      int high = (int) (digits >>> 56);
      long sum = firstHalf + table[2 * ENTRIES + low] + table[3 * ENTRIES + high];
      if ((~sum & ALL_TOO_MANY) != 0) {
        counters = sum;
        break;
      }
      firstHalf = table[low] + table[ENTRIES + high];
    }
    sharedBits &= shared;
    return at;
  }

  private static long digitsOf(long eight, int shift) {
    return (eight >>> shift & 3 * EACH_BYTE) * GATHER;
  }

  /** Checks each placing that passes in the window at an offset of the first tile. */
  private void note(int word, int window) {
    for (long passed = ~counters & ALL_TOO_MANY; passed != 0; passed &= passed - 1) {
      int placing = COUNTERS * word + Long.numberOfTrailingZeros(passed) / COUNTER_BITS;
      List<Hole> holes = stencils.get(placing / STRIDE).holes();
      int start = window - tables.firstHole(placing);
      int end = start + holes.size();
      int tile = Math.max(0, end - overlap) / step;
      if (start >= 0 && tile < tiles) {
        for (int row = mismatches(holes, start); row < found.length; row++) {
          found[row][tile] |= 1L << (end - tile * step);
        }
      }
    }
  }

  /** Unlike the tables, this sees all holes and all bits of a byte. */
  private int mismatches(List<Hole> holes, int start) {
    int count = 0;
    for (int hole = 0; hole < holes.size(); hole++) {
      count += holes.get(hole).fitsAscii(text[WINDOW + start + hole]) ? 0 : 1;
    }
    return count;
  }
}
