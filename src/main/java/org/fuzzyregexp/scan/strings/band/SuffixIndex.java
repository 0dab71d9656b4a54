package org.fuzzyregexp.scan.strings.band;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.Periods;

/**
 * The pattern's suffixes in order, which stand in for the paper's suffix tree. Built in O(m log m)
 * time and O(m) memory, it tells in O(1) how far the pattern agrees with itself at two positions.
 */
final class SuffixIndex {
  private static final int GROUP_BITS = 4;

  private final int[] pattern;
  private final Meter meter;
  private final int[] sorted;
  private int[] ranks;

  /** By rank, the length of the prefix that a suffix shares with the one before it. */
  private final int[] shared;

  /** At [level][group], the least of {@link #shared} in 2^level groups of ranks from that one. */
  private final int[][] groupMinima;

  SuffixIndex(Needle needle, Meter meter) {
    this.pattern = needle.symbols();
    this.meter = meter;
    meter.reserve(7L * Integer.BYTES * pattern.length);
    sorted = new int[pattern.length];
    ranks = pattern.clone();
    sortByDoubling(needle.alphabetSize());
    shared = sharedPrefixes();
    groupMinima = groupMinima();
  }

  /** Sorts by the first 1, 2, 4... symbols. While it does, ranks count from 1 and may tie. */
  private void sortByDoubling(int alphabetSize) {
    int length = pattern.length;
    int[] scratch = new int[length];
    int[] counts = new int[Math.max(alphabetSize, length + 1) + 1];
    Arrays.setAll(scratch, start -> start);
    for (int half = 0; ; half = Math.max(1, 2 * half)) {
      meter.spend(4L * length);
      Arrays.fill(counts, 0);
      for (int rank : ranks) {
        counts[rank + 1]++;
      }
      for (int rank = 1; rank < counts.length; rank++) {
        counts[rank] += counts[rank - 1];
      }
      for (int start : scratch) {
        sorted[counts[ranks[start]]++] = start;
      }
      int distinct = rerank(half, scratch);
      int[] old = ranks;
      ranks = scratch;
      scratch = old;
      if (distinct == length) {
        break;
      }
      orderBySecondHalf(Math.max(1, 2 * half), scratch);
    }
    Arrays.setAll(ranks, start -> ranks[start] - 1);
  }

  private int rerank(int half, int[] newRanks) {
    int distinct = 0;
    long previous = -1;
    for (int start : sorted) {
      long key =
          (long) ranks[start] << 32 | (start + half < ranks.length ? ranks[start + half] : 0);
      distinct += key == previous ? 0 : 1;
      newRanks[start] = distinct;
      previous = key;
    }
    return distinct;
  }

  private void orderBySecondHalf(int half, int[] order) {
    int filled = 0;
    for (int start = pattern.length - half; start < pattern.length; start++) {
      order[filled++] = start;
    }
    for (int start : sorted) {
      if (start >= half) {
        order[filled++] = start - half;
      }
    }
  }

  /** Kasai's method: dropping a suffix's first symbol loses at most one of its shared prefix. */
  private int[] sharedPrefixes() {
    int[] lengths = new int[pattern.length];
    int common = 0;
    for (int start = 0; start < pattern.length; start++) {
      if (ranks[start] > 0) {
        int before = sorted[ranks[start] - 1];
        int most = pattern.length - Math.max(start, before);
        while (common < most && pattern[start + common] == pattern[before + common]) {
          common++;
        }
        lengths[ranks[start]] = common;
      }
      common = Math.max(0, common - 1);
    }
    return lengths;
  }

  private int[][] groupMinima() {
    int groups = Math.max(1, pattern.length >> GROUP_BITS);
    int[][] minima = new int[Integer.SIZE - Integer.numberOfLeadingZeros(groups)][];
    minima[0] = new int[pattern.length >> GROUP_BITS];
    Arrays.setAll(minima[0], group -> leastShared(group << GROUP_BITS, (group + 1) << GROUP_BITS));
    for (int level = 1; level < minima.length; level++) {
      int[] below = minima[level - 1];
      int half = 1 << (level - 1);
      minima[level] = new int[below.length - half];
      Arrays.setAll(minima[level], group -> Math.min(below[group], below[group + half]));
    }
    return minima;
  }

  private int leastShared(int fromRank, int toRank) {
    int least = Integer.MAX_VALUE;
    for (int rank = fromRank; rank < toRank; rank++) {
      least = Math.min(least, shared[rank]);
    }
    return least;
  }

  /** The length of the common prefix of the suffixes at two positions. */
  int agreement(int one, int other) {
    if (one == other) {
      return pattern.length - one;
    }
    int from = Math.min(ranks[one], ranks[other]) + 1;
    int to = Math.max(ranks[one], ranks[other]) + 1;
    int firstGroup = (from >> GROUP_BITS) + 1;
    int endGroup = to >> GROUP_BITS;
    if (firstGroup >= endGroup) {
      return leastShared(from, to);
    }
    int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(endGroup - firstGroup);
    int inside =
        Math.min(groupMinima[level][firstGroup], groupMinima[level][endGroup - (1 << level)]);
    int left = leastShared(from, firstGroup << GROUP_BITS);
    return Math.min(inside, Math.min(left, leastShared(endGroup << GROUP_BITS, to)));
  }

  /**
   * The position of a suffix that shares the longest prefix with {@code text[from, to)}. A binary
   * search that compares no symbol of the text twice with success: O(that length + log m).
   */
  int closestTo(int[] text, int from, int to) {
    int best = sorted[0];
    int longest = 0;
    int low = 0;
    int high = pattern.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int start = sorted[middle];
      boolean below;
      if (agreement(best, start) < longest) {
        below = middle < ranks[best];
      } else {
        int most = Math.min(pattern.length - start, to - from);
        longest +=
            Periods.agreement(pattern, start + longest, text, from + longest, most - longest);
        best = start;
        below = longest == most || pattern[start + longest] < text[from + longest];
      }
      if (below) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return best;
  }
}
