package org.fuzzyregexp.scan.strings.sparse;

import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.scan.strings.block.Periods;

/**
 * Lemma 2.1. A <em>break</em> is a substring of a fixed length whose shortest period is more than
 * half of that. Taking each as early as it ends gives as many disjoint ones as a string can have,
 * and each stretch between them that is as long as a break has a period of at most half a break.
 */
public final class BreakFinder {
  private final int[] borders;

  public BreakFinder(int breakLength) {
    borders = new int[breakLength];
  }

  /**
   * Lists where the first {@code most} breaks of {@code symbols[0, length)} start, in O(length).
   */
  public void find(int[] symbols, int length, int most, IntList starts) {
    starts.clear();
    int end = borders.length;
    while (end <= length && starts.size() < most) {
      int period = Periods.shortest(symbols, end - borders.length, borders);
      if (2 * period <= borders.length) {
        end += Periods.agreement(symbols, end, symbols, end - period, length - end) + 1;
      }
      if (end <= length) {
        starts.add(end - borders.length);
      }
      end += borders.length;
    }
  }
}
