package org.fuzzyregexp.scan.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tiles of text as bit planes: bit j of word i of plane b is bit b of the code at tile i's byte j.
 * The loops are kept as small as those of {@link PlainKernel}, for the same reason.
 */
final class Planes {
  static final int ARRAYS = Byte.SIZE + 2;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /**
   * The transposition has a stage for each bit of a word's number. It pairs the words that differ
   * in that bit, and has them exchange first bytes and then bits: all but these of the lower word.
   */
  private static final long[] KEPT_BYTES = {0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0xFFFFFFFFL};

  private static final long[] KEPT_BITS = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL
  };

  /** The bytes that are not the last of their symbol, and those that are. */
  final long[] inner;

  final long[] lastBytes;
  private final long[][] planes;
  private int count;

  Planes(long[][] arrays) {
    planes = arrays;
    inner = arrays[Byte.SIZE];
    lastBytes = arrays[Byte.SIZE + 1];
  }

  void load(byte[] bytes, int from, int step, int tiles) {
    count = tiles;
    for (int word = 0; word < Byte.SIZE; word += 2) {
      copy(bytes, from + word * Long.BYTES, step, planes[word], planes[word + 1], tiles);
    }
    for (int stage = 0; stage < KEPT_BITS.length; stage++) {
      int distance = 1 << stage;
      for (int low = 0; low < Byte.SIZE; low++) {
        if ((low & distance) == 0) {
          exchange(planes[low], planes[low + distance], stage, tiles);
        }
      }
    }
    findInnerBytes(planes[6], planes[7], inner, lastBytes, tiles);
    markWideSymbols(planes[6], planes[7], tiles);
  }

  /** Keeps those of some symbols whose four bits from {@code bit} on are as the cube wants. */
  void testHalf(long[] fit, long[] among, Cube cube, int bit) {
    long[] plane0 = cube.ignores(bit) ? among : planes[bit];
    long[] plane1 = cube.ignores(bit + 1) ? among : planes[bit + 1];
    long[] plane2 = cube.ignores(bit + 2) ? among : planes[bit + 2];
    long[] plane3 = cube.ignores(bit + 3) ? among : planes[bit + 3];
    long flip0 = cube.flip(bit);
    long flip1 = cube.flip(bit + 1);
    long flip2 = cube.flip(bit + 2);
    long flip3 = cube.flip(bit + 3);
    for (int i = 0, tiles = count; i < tiles; i++) {
      fit[i] =
          among[i]
              & (plane0[i] ^ flip0)
              & (plane1[i] ^ flip1)
              & (plane2[i] ^ flip2)
              & (plane3[i] ^ flip3);
    }
  }

  private static void copy(byte[] bytes, int from, int step, long[] low, long[] high, int count) {
    for (int i = 0, at = from; i < count; i++, at += step) {
      low[i] = (long) WORDS.get(bytes, at);
      high[i] = (long) WORDS.get(bytes, at + Long.BYTES);
    }
  }

  private static void exchange(long[] low, long[] high, int stage, int count) {
    long keptBytes = KEPT_BYTES[stage];
    long keptBits = KEPT_BITS[stage];
    int bitShift = 1 << stage;
    int byteShift = Byte.SIZE << stage;
    for (int i = 0; i < count; i++) {
      long first = low[i];
      long second = high[i];
      long moved = ((first >>> byteShift) ^ second) & keptBytes;
      first ^= moved << byteShift;
      second ^= moved;
      moved = ((first >>> bitShift) ^ second) & keptBits;
      low[i] = first ^ (moved << bitShift);
      high[i] = second ^ moved;
    }
  }

  /** A byte is inner if the next one continues a symbol. */
  private static void findInnerBytes(
      long[] plane6, long[] plane7, long[] inner, long[] lastBytes, int count) {
    for (int i = 0; i < count; i++) {
      long bytes = (plane7[i] & ~plane6[i]) >>> 1;
      inner[i] = bytes;
      lastBytes[i] = ~bytes;
    }
  }

  /** Sets bit 6 of the code where two continuing bytes follow one another. */
  private static void markWideSymbols(long[] plane6, long[] plane7, int count) {
    for (int i = 0; i < count; i++) {
      long continuing = plane7[i] & ~plane6[i];
      plane6[i] |= continuing & (continuing << 1);
    }
  }
}
