package org.fuzzyregexp.scan.lists;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Compares the eight codes that a pattern has beside a key with those that a text has there. Codes
 * are packed with the first in the lowest byte, and a neighbour of zero matches anything. Both
 * measures are lower bounds for any match that holds the key. For one thread.
 */
final class Neighbours {
  static final int MOST_DRIFT = 4;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final int UNREACHED = -Long.BYTES;
  private static final int MIDDLE = MOST_DRIFT + 1;

  /** By drift from the {@link #MIDDLE}, how many neighbours the edits so far can get past. */
  private final int[] passed = new int[2 * MIDDLE + 1];

  /** The eight codes from a place on. */
  static long at(byte[] text, int place) {
    return (long) LONGS.get(text, place);
  }

  /** Adding 127 to a code, or to the difference of two, sets its top bit unless it is zero. */
  private static long nonZero(long codes) {
    return (codes + LOW_BITS) & ~LOW_BITS;
  }

  /** How many of the neighbours are nowhere within the drift of their places. */
  static int misses(long neighbours, byte[] text, int place, int drift) {
    long missing = nonZero(neighbours);
    for (int at = place - drift; at <= place + drift; at++) {
      missing &= nonZero(neighbours ^ at(text, at));
    }
    return Long.bitCount(missing);
  }

  /**
   * The fewest edits that get past the neighbours, going away from the key, or one more than the
   * most allowed. This is Ukkonen's method of diagonals, with eight codes compared in one step.
   *
   * @param step 1 for the neighbours after the key, and -1 for those before it
   * @param substituted how many neighbours one edit may change: two where it can be a swap
   */
  int edits(long neighbours, byte[] text, int place, int step, int substituted, int most) {
    long known = nonZero(neighbours);
    for (int edits = 0; edits <= most; edits++) {
      passed[MIDDLE - edits - 1] = UNREACHED;
      passed[MIDDLE - edits] = UNREACHED;
      passed[MIDDLE + edits] = UNREACHED;
      passed[MIDDLE + edits + 1] = UNREACHED;
      int ofLessDrift = UNREACHED;
      for (int drift = -edits; drift <= edits; drift++) {
        int own = passed[MIDDLE + drift];
        int from =
            Math.max(own + substituted, Math.max(ofLessDrift, passed[MIDDLE + drift + 1] + 1));
        from = Math.max(from, 0);
        long differing = known & nonZero(neighbours ^ at(text, place + step * drift));
        differing = step > 0 ? differing : Long.reverseBytes(differing);
        if (from >= Long.BYTES || differing >>> (Byte.SIZE * from) == 0) {
          return edits;
        }
        ofLessDrift = own;
        passed[MIDDLE + drift] =
            from + Long.numberOfTrailingZeros(differing >>> (Byte.SIZE * from)) / Byte.SIZE;
      }
    }
    return most + 1;
  }
}
