package org.fuzzyregexp.rewrite;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Passes over the ordinary text between the places where a rule may apply, eight bytes at a time.
 * Each method returns the offset of the first such place, or the end.
 */
final class Skips {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long C2_BYTES = 0xC2C2C2C2C2C2C2C2L;
  private static final long E0_BYTES = 0xE0E0E0E0E0E0E0E0L;

  private Skips() {}

  static int toNonAscii(byte[] bytes, int from, int end) {
    int at = from;
    if (at < end && bytes[at] < 0) {
      return at;
    }
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long found = (long) LONGS.get(bytes, at) & HIGH_BITS;
      if (found != 0) {
        return at + firstByte(found);
      }
    }
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /** Finds one of two ASCII symbols. */
  static int toEither(byte[] bytes, int from, int end, char one, char other) {
    int at = from;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      long found = below(word ^ (one * ONES), 1) | below(word ^ (other * ONES), 1);
      if (found != 0) {
        return at + firstByte(found);
      }
    }
    while (at < end && bytes[at] != one && bytes[at] != other) {
      at++;
    }
    return at;
  }

  /**
   * Finds what may be white space that has to change: an ASCII control, a space before another, a
   * space before a symbol as wide as Han and kana, or a byte that begins white space outside ASCII
   * (C2 and E1 to E3). It may also stop at other first bytes of symbols.
   */
  static int toOddSpace(byte[] bytes, int from, int end) {
    int at = from;
    for (; at + Long.BYTES < end; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      long next = (long) LONGS.get(bytes, at + 1);
      long found = below(word, ' ') | below((word ^ (' ' * ONES)) | (next ^ (' ' * ONES)), 1);
      if (((word | next) & HIGH_BITS) != 0) {
        found |= below(word ^ C2_BYTES, 1) | below(word ^ E0_BYTES, 4);
        found |= below((word ^ (' ' * ONES)) | (~next & E0_BYTES), 1);
      }
      if (found != 0) {
        return at + firstByte(found);
      }
    }
    for (; at < end; at++) {
      int lead = bytes[at] & 0xFF;
      if (lead <= ' ' || lead == 0xC2 || (lead ^ 0xE0) < 4) {
        break;
      }
    }
    return at;
  }

  /** The lowest bit set is the high bit of the first byte that is below a limit of at most 128. */
  private static long below(long word, int limit) {
    return (word - limit * ONES) & ~word & HIGH_BITS;
  }

  private static int firstByte(long found) {
    return Long.numberOfTrailingZeros(found) >>> 3;
  }
}
