package org.fuzzyregexp.scan.bases;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Counts the mismatches at 40 starts at once. It sees 64 bytes of the text as words with a bit for
 * each byte, and slides those along by 40.
 */
final class MismatchScanner extends Scanner {
  static final int MOST_MISMATCHES = 3;

  private static final int STARTS = 40;

  /** So many positions lie within the words from each of the starts. */
  static final int MOST_POSITIONS = Long.SIZE - STARTS + 1;

  /**
   * In random bases nearly every start has failed after so many positions, and two more for each
   * mismatch.
   */
  private static final int POSITIONS_TO_FAIL = 6;

  private static final int BYTES_PER_METERING = 4096;
  private static final long ALL_STARTS = (1L << STARTS) - 1;
  private static final long LOWEST_BITS = 0x0101010101010101L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /**
   * Each entry has a position of the primer in its low six bits, and that position's codes above.
   */
  private final int[][] primers;

  private final int mismatches;
  private final Meter meter;

  /** By a set of codes, the bytes that have none of them. */
  private final long[] lacking = new long[16];

  MismatchScanner(int[][] primers, int mismatches, Meter meter) {
    this.primers =
        Arrays.stream(primers).map(MismatchScanner::mostTellingFirst).toArray(int[][]::new);
    this.mismatches = mismatches;
    this.meter = meter;
  }

  private static int[] mostTellingFirst(int[] codes) {
    return IntStream.range(0, codes.length)
        .boxed()
        .sorted(Comparator.comparingInt(position -> Integer.bitCount(codes[position])))
        .mapToInt(position -> (codes[position] << 6) | position)
        .toArray();
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    byte[] bytes = stretch.bytes();
    int to = stretch.to();
    long low = 0;
    long high = 0;
    long lastWide = Long.MIN_VALUE;
    long read = stretch.from();
    long metered = read;
    for (long first = stretch.from(); first < to; first += STARTS) {
      if (first >= metered) {
        meter.spend(Math.min(BYTES_PER_METERING, to - first));
        metered += BYTES_PER_METERING;
      }
      for (; read < first + Long.SIZE; read += Long.BYTES) {
        long eight =
            to - read >= Long.BYTES ? (long) LONGS.get(bytes, (int) read) : rest(bytes, read, to);
        low = (low >>> Byte.SIZE) | lowestBits(eight >>> 1);
        high = (high >>> Byte.SIZE) | lowestBits(eight >>> 2);
        lastWide = (eight & (LOWEST_BITS << 7)) != 0 ? read : lastWide;
      }
      // Where a symbol has several bytes, bytes are not positions, so every start is a suspect.
      long starts = lastWide >= first ? ALL_STARTS : starts(low, high);
      for (; starts != 0; starts &= starts - 1) {
        long start = first + Long.numberOfTrailingZeros(starts);
        if (start < to
            && !Utf8.isContinuation(bytes[(int) start])
            && !listener.onEnd((int) start, 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The last few bytes of the window, and zeros beyond it. */
  private static long rest(byte[] bytes, long from, int to) {
    long eight = 0;
    for (int at = to - 1; at >= from; at--) {
      eight = (eight << Byte.SIZE) | (bytes[at] & 0xFF);
    }
    return eight;
  }

  /** Gathers the lowest bit of each byte into the highest byte. */
  private static long lowestBits(long eight) {
    return ((eight & LOWEST_BITS) * 0x0102040810204080L) & (0xFFL << 56);
  }

  private long starts(long low, long high) {
    lacking[0] = -1;
    lacking[1] = high | low;
    lacking[2] = high | ~low;
    lacking[3] = high;
    for (int codes = 0; codes < 4; codes++) {
      lacking[4 + codes] = lacking[codes] & (~high | low);
      lacking[8 + codes] = lacking[codes] & (~high | ~low);
      lacking[12 + codes] = lacking[codes] & ~high;
    }
    long starts = 0;
    for (int[] primer : primers) {
      int soon = Math.min(primer.length, POSITIONS_TO_FAIL + 2 * mismatches);
      starts |= passing(primer, soon) == 0 ? 0 : passing(primer, primer.length);
    }
    return starts;
  }

  /** The starts from which the first entries of a primer have few enough mismatches. */
  private long passing(int[] primer, int positions) {
    long one = 0;
    long two = 0;
    long three = 0;
    long four = 0;
    for (int i = 0; i < positions; i++) {
      long missed = lacking[(primer[i] >> 6) & 15] >>> (primer[i] & 63);
      four |= three & missed;
      three |= two & missed;
      two |= one & missed;
      one |= missed;
    }
    long tooMany = mismatches == 0 ? one : mismatches == 1 ? two : mismatches == 2 ? three : four;
    return ~tooMany & ALL_STARTS;
  }
}
