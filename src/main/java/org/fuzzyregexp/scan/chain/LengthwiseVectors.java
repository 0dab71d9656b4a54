package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;

/**
 * Myers's algorithm with the bits along the text. It keeps one row of the edit distance table, as
 * the differences between neighbouring columns, and takes one symbol of the pattern at a time. All
 * words take that step at once, in loops that the JIT compiler vectorises. The loops are split as
 * those of {@code PlainKernel} are, and for the same reason.
 *
 * <p>A word cannot wait for the one before it, so it takes the change at its left edge to be the
 * lowest that the other word allows. That is wrong only after 64 rising columns, which follow a
 * near match. So the costs are lower bounds, and in unrelated text they are exact.
 */
final class LengthwiseVectors {
  static final int MOST_WORDS = 256;

  /** With its header an array then fills whole cache lines. */
  static final int LENGTH = MOST_WORDS + 6;

  private static final int ARRAYS = 6;
  private static final int TOP_BIT = Long.SIZE - 1;
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;

  /** The columns that cost one more than the column before, and those that cost one less. */
  private final long[] rising = new long[LENGTH];

  private final long[] falling = new long[LENGTH];

  /** By word, how the cost at its right edge and at its left edge changes in this row: -1 to 1. */
  private final long[] rightChanges = new long[LENGTH];

  private final long[] leftChanges = new long[LENGTH];

  /** By word, the cost from which the next word starts. */
  private final long[] rightCosts = new long[LENGTH];

  /** The columns whose cost does not grow in this row, unless they were falling. */
  private final long[] steady = new long[LENGTH];

  private int words;
  private int row;

  LengthwiseVectors(Meter meter) {
    meter.reserve((long) ARRAYS * LENGTH * Long.BYTES);
    leftChanges[0] = 1;
  }

  /** Goes to the row before the pattern, where all columns of so many words cost nothing. */
  void start(int wordCount) {
    words = wordCount;
    row = 0;
    Arrays.fill(rising, 0, words, 0);
    Arrays.fill(falling, 0, words, 0);
    Arrays.fill(rightCosts, 0, words, 0);
  }

  /** Goes on to the next row, whose symbol matches the given columns. */
  void step(long[] equal) {
    findEdges(equal, rising, falling, rightChanges, rightCosts, words);
    System.arraycopy(rightChanges, 0, leftChanges, 1, words);
    findShrinking(equal, leftChanges, rising, steady, words);
    finishRow(equal, leftChanges, steady, rising, falling, words);
    row++;
  }

  /** The columns that cost what their neighbour up and to the left does, but for falling ones. */
  private static long sameAsDiagonal(long equal, long up, long shrankAtEdge) {
    return (((equal & up) + up + shrankAtEdge) ^ up) | equal;
  }

  private static void findEdges(
      long[] equal, long[] rising, long[] falling, long[] changes, long[] costs, int words) {
    for (int i = 0; i < words; i++) {
      long up = rising[i];
      long same = sameAsDiagonal(equal[i], up, 1);
      long change = ((falling[i] | ~(same | up)) >>> TOP_BIT) - ((same & up) >>> TOP_BIT);
      changes[i] = change;
      costs[i] += change;
    }
  }

  /** Leaves in {@code rising} the columns whose left neighbour shrank. */
  private static void findShrinking(
      long[] equal, long[] changes, long[] rising, long[] steady, int words) {
    for (int i = 0; i < words; i++) {
      long up = rising[i];
      long shrankAtEdge = changes[i] >>> TOP_BIT;
      long same = sameAsDiagonal(equal[i], up, shrankAtEdge);
      rising[i] = ((same & up) << 1) | shrankAtEdge;
      steady[i] = same | up;
    }
  }

  private static void finishRow(
      long[] equal, long[] changes, long[] steady, long[] rising, long[] falling, int words) {
    for (int i = 0; i < words; i++) {
      long down = falling[i];
      long change = changes[i];
      long leftGrew = ((down | ~steady[i]) << 1) + change + (change >>> TOP_BIT);
      long notRising = equal[i] | down;
      rising[i] |= ~(notRising | leftGrew);
      falling[i] = leftGrew & notRising;
    }
  }

  /** Whether all columns of a word cost more than k, even if in each eight the falls came first. */
  boolean isClear(int word, int edits) {
    long spare = Math.min(costBefore(word) - edits - 1, Long.SIZE);
    long rises = countsSoFar(rising[word]) << Byte.SIZE;
    long spares = TOP_BITS + spare * LOW_BITS + rises - countsSoFar(falling[word]);
    return spare >= 0 && (spares & TOP_BITS) == TOP_BITS;
  }

  /** In each byte, how many bits are set in it and in the bytes below. */
  private static long countsSoFar(long bits) {
    long twos = bits - ((bits >>> 1) & 0x5555555555555555L);
    long fours = (twos & 0x3333333333333333L) + ((twos >>> 2) & 0x3333333333333333L);
    return ((fours + (fours >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * LOW_BITS;
  }

  /** A bit for each column of a word that costs no more than k. */
  long within(int word, int edits) {
    if (isClear(word, edits)) {
      return 0;
    }
    long cost = costBefore(word);
    long within = 0;
    for (int column = 0; column < Long.SIZE; column++) {
      cost += ((rising[word] >>> column) & 1) - ((falling[word] >>> column) & 1);
      within |= cost <= edits ? 1L << column : 0;
    }
    return within;
  }

  private long costBefore(int word) {
    return word == 0 ? row : rightCosts[word - 1];
  }
}
