package org.fuzzyregexp.scan.lists;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Compares the codes that a pattern has beside a key with those that a text has there. A neighbour
 * of zero matches anything, and eight are packed with the first in the lowest byte. Both measures
 * are lower bounds for any match that holds the key. For one thread.
 */
final class Neighbours {
  static final int MOST_DRIFT = 8;

  /** How many neighbours on each side have their edits counted. */
  static final int MOST = 24;

  /** The length of one side's codes, of which eight can be read from any neighbour on. */
  static final int SIDE_BYTES = MOST + Long.BYTES;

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
   * @param side the neighbours, the nearest first
   * @param nearest the place in the text of the nearest
   * @param step 1 for the neighbours after the key, and -1 for those before it
   */
  int edits(byte[] side, byte[] text, int nearest, int step, boolean swaps, int most) {
    for (int edits = 0; edits <= most; edits++) {
      passed[MIDDLE - edits - 1] = UNREACHED;
      passed[MIDDLE - edits] = UNREACHED;
      passed[MIDDLE + edits] = UNREACHED;
      passed[MIDDLE + edits + 1] = UNREACHED;
      int ofLessDrift = UNREACHED;
      for (int drift = -edits; drift <= edits; drift++) {
        int own = passed[MIDDLE + drift];
        int origin = nearest + step * drift;
        boolean swapped = swaps && own >= 0 && isSwap(side, own, text, origin + step * own, step);
        int from = Math.max(ofLessDrift, passed[MIDDLE + drift + 1] + 1);
        from = Math.max(0, Math.max(from, own + (swapped ? 2 : 1)));
        int mismatch = firstMismatch(side, from, text, origin, step);
        if (mismatch >= MOST) {
          return edits;
        }
        ofLessDrift = own;
        passed[MIDDLE + drift] = mismatch;
      }
    }
    return most + 1;
  }

  /** Whether a neighbour that the text lacks in its place has changed places with the next. */
  private static boolean isSwap(byte[] side, int neighbour, byte[] text, int place, int step) {
    byte next = side[neighbour + 1];
    return side[neighbour] == text[place + step] && (next == 0 || next == text[place]);
  }

  /**
   * The first neighbour from one on that the text lacks in its place, or at least {@link #MOST}.
   */
  private static int firstMismatch(byte[] side, int from, byte[] text, int origin, int step) {
    for (int neighbour = from; neighbour < MOST; neighbour += Long.BYTES) {
      long wanted = at(side, neighbour);
      long found =
          step > 0
              ? at(text, origin + neighbour)
              : Long.reverseBytes(at(text, origin - neighbour - (Long.BYTES - 1)));
      long differing = nonZero(wanted) & nonZero(wanted ^ found);
      if (differing != 0) {
        return neighbour + Long.numberOfTrailingZeros(differing) / Byte.SIZE;
      }
    }
    return MOST;
  }
}
