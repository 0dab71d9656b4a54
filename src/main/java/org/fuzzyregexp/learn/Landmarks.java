package org.fuzzyregexp.learn;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntPair;
import org.fuzzyregexp.limit.Meter;

/**
 * Finds places at which two long texts surely agree, so that only the short parts between them need
 * a table. A landmark is a string of a few symbols that each text has exactly once. Words would not
 * do, since some scripts have no spaces.
 */
final class Landmarks {
  static final int LENGTH = 6;

  private static final int BYTES_PER_SYMBOL = 32;

  private Landmarks() {}

  /**
   * The longest chain of landmarks that is in the same order in both texts, in O(n log n) time.
   * Each is an {@link IntPair} of its offsets in the truth and in the text.
   */
  static long[] of(int[] truth, int[] text, Meter meter) {
    long bytes = BYTES_PER_SYMBOL * ((long) truth.length + text.length);
    meter.reserve(bytes);
    long[] inTruth = sortedByHash(truth, meter);
    long[] inText = sortedByHash(text, meter);
    int[] partners = new int[truth.length];
    Arrays.fill(partners, -1);
    for (int i = 0, j = 0; i < inTruth.length; i++) {
      meter.spend(4);
      while (j < inText.length && IntPair.first(inText[j]) < IntPair.first(inTruth[i])) {
        j++;
      }
      if (j < inText.length && isAlone(inTruth, i) && isAlone(inText, j)) {
        int one = IntPair.second(inTruth[i]);
        int other = IntPair.second(inText[j]);
        if (Arrays.equals(truth, one, one + LENGTH, text, other, other + LENGTH)) {
          partners[one] = other;
        }
      }
    }
    long[] chain = longestRisingChain(partners, meter);
    meter.release(bytes);
    return chain;
  }

  /** Each string's hash, paired with its offset. */
  private static long[] sortedByHash(int[] symbols, Meter meter) {
    long[] strings = new long[Math.max(0, symbols.length - LENGTH + 1)];
    for (int start = 0; start < strings.length; start++) {
      meter.spend(LENGTH);
      long hash = 0;
      for (int at = start; at < start + LENGTH; at++) {
        hash = (Long.rotateLeft(hash, 29) ^ symbols[at]) * 0x9E3779B97F4A7C15L;
      }
      strings[start] = IntPair.of((int) (hash >> Integer.SIZE), start);
    }
    Arrays.sort(strings);
    return strings;
  }

  private static boolean isAlone(long[] sorted, int index) {
    int hash = IntPair.first(sorted[index]);
    return (index == 0 || IntPair.first(sorted[index - 1]) != hash)
        && (index + 1 == sorted.length || IntPair.first(sorted[index + 1]) != hash);
  }

  /** Patience sorting. Partners are distinct, and a negative one stands for none. */
  private static long[] longestRisingChain(int[] partners, Meter meter) {
    int[] lowestEnds = new int[partners.length];
    int[] endsAt = new int[partners.length];
    int[] previous = new int[partners.length];
    int longest = 0;
    for (int at = 0; at < partners.length; at++) {
      meter.spend(8);
      if (partners[at] >= 0) {
        int shorter = -Arrays.binarySearch(lowestEnds, 0, longest, partners[at]) - 1;
        lowestEnds[shorter] = partners[at];
        endsAt[shorter] = at;
        previous[at] = shorter == 0 ? -1 : endsAt[shorter - 1];
        longest = Math.max(longest, shorter + 1);
      }
    }
    long[] chain = new long[longest];
    for (int at = longest == 0 ? -1 : endsAt[longest - 1]; at >= 0; at = previous[at]) {
      chain[--longest] = IntPair.of(at, partners[at]);
    }
    return chain;
  }
}
