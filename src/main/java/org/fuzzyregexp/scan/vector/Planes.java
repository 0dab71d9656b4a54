package org.fuzzyregexp.scan.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tiles of text as bit planes: bit j of word i of plane b is bit b of the code at tile i's byte j.
 * The loops keep to the rules that {@link PlainKernel} gives.
 */
final class Planes {
  static final int ARRAYS = Byte.SIZE + 1;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The bytes that count as the last of their symbol. */
  final long[] lastBytes;

  private final long[][] planes;
  private int count;

  Planes(long[][] arrays) {
    planes = arrays;
    lastBytes = arrays[Byte.SIZE];
  }

  /** Moves each bit of a tile on to the next symbol, and adds its first, as {@link Kernel} says. */
  static long onward(long symbols, long lastBytes) {
    return (symbols + symbols - lastBytes) & lastBytes;
  }

  void load(byte[] bytes, int from, int step, int tiles) {
    count = tiles;
    copy(bytes, from, step, tiles);
    for (int word = 0; word < 8; word += 2) {
      exchangeOneApart(planes[word], planes[word + 1], tiles);
    }
    for (int word = 0; word < 2; word++) {
      exchangeTwoApart(planes[word + 4], planes[word + 6], tiles);
      exchangeTwoApart(planes[word], planes[word + 2], tiles);
    }
    for (int word = 0; word < 4; word++) {
      exchangeFourApart(planes[word], planes[word + 4], tiles);
    }
    findSymbols(planes[6], planes[7], lastBytes, tiles);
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

  /** No compiler vectorises this loop. It reads the text once, as memory delivers it. */
  private void copy(byte[] bytes, int from, int step, int tiles) {
    long[] word0 = planes[0];
    long[] word1 = planes[1];
    long[] word2 = planes[2];
    long[] word3 = planes[3];
    long[] word4 = planes[4];
    long[] word5 = planes[5];
    long[] word6 = planes[6];
    long[] word7 = planes[7];
    for (int i = 0, at = from; i < tiles; i++, at += step) {
      word0[i] = (long) WORDS.get(bytes, at);
      word1[i] = (long) WORDS.get(bytes, at + 8);
      word2[i] = (long) WORDS.get(bytes, at + 16);
      word3[i] = (long) WORDS.get(bytes, at + 24);
      word4[i] = (long) WORDS.get(bytes, at + 32);
      word5[i] = (long) WORDS.get(bytes, at + 40);
      word6[i] = (long) WORDS.get(bytes, at + 48);
      word7[i] = (long) WORDS.get(bytes, at + 56);
    }
  }

  private static void exchangeOneApart(long[] low, long[] high, int count) {
    for (int i = 0; i < count; i++) {
      exchange(low, high, i, 1, 0x00FF00FF00FF00FFL, 0x5555555555555555L);
    }
  }

  private static void exchangeTwoApart(long[] low, long[] high, int count) {
    for (int i = 0; i < count; i++) {
      exchange(low, high, i, 2, 0x0000FFFF0000FFFFL, 0x3333333333333333L);
    }
  }

  private static void exchangeFourApart(long[] low, long[] high, int count) {
    for (int i = 0; i < count; i++) {
      exchange(low, high, i, 4, 0x00000000FFFFFFFFL, 0x0F0F0F0F0F0F0F0FL);
    }
  }

  /**
   * One step of the transposition. Two words that lie so far apart exchange bytes that lie as far
   * apart, and then bits; the masks say which of them the lower word keeps.
   */
  private static void exchange(
      long[] low, long[] high, int i, int apart, long keptBytes, long keptBits) {
    long first = low[i];
    long second = high[i];
    long moved = ((first >>> (Byte.SIZE * apart)) ^ second) & keptBytes;
    first ^= moved << (Byte.SIZE * apart);
    second ^= moved;
    moved = ((first >>> apart) ^ second) & keptBits;
    low[i] = first ^ (moved << apart);
    high[i] = second ^ moved;
  }

  /**
   * A byte is its symbol's last unless the next one continues it. Where two continuing bytes follow
   * one another, bit 6 of the code is set.
   */
  private static void findSymbols(long[] plane6, long[] plane7, long[] lastBytes, int count) {
    for (int i = 0; i < count; i++) {
      long bit6 = plane6[i];
      long continuing = plane7[i] & ~bit6;
      lastBytes[i] = ~((continuing >>> 1) | 1);
      plane6[i] = bit6 | (continuing & (continuing << 1));
    }
  }
}
