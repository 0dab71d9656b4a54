package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;

/**
 * One scanner's view of a concave gap function under a budget. A <em>candidate</em> is a copy of
 * this curve, moved to the position where a gap opens (its origin) and lifted by the cost so far
 * (its base). Two candidates cross at most once: the younger may be cheaper at first, the older is
 * cheaper from then on.
 */
final class GapCurve {
  private static final int MOST_TABULATED = 1 << 17;

  private final Gap gap;
  private final double budget;
  private final int longest;
  private final Meter meter;
  private double[] tabulated = {};

  GapCurve(Gap gap, double budget, Meter meter) {
    this.gap = gap;
    this.budget = budget;
    this.longest = gap.longestWithin(budget);
    this.meter = meter;
  }

  /** Makes {@link #cost} a table look-up for gaps up to this length, as far as 1 MB goes. */
  void tabulate(int length) {
    int known = tabulated.length;
    if (known <= length && known < MOST_TABULATED) {
      int size = (int) Math.min(Math.max(length + 1L, 2L * known), MOST_TABULATED);
      meter.reserve((long) (size - known) * Double.BYTES);
      tabulated = Arrays.copyOf(tabulated, size);
      for (int next = known; next < size; next++) {
        tabulated[next] = gap.cost(next);
      }
    }
  }

  double cost(int length) {
    return length < tabulated.length ? tabulated[length] : gap.cost(length);
  }

  boolean affordable(double cost) {
    return Costs.within(cost, budget);
  }

  /** The length of the longest affordable gap, or the greatest int. */
  int longest() {
    return longest;
  }

  /**
   * The last position in [from, to] at which the younger candidate is cheaper than the older, or
   * {@code from - 1} if there is none: the paper's Intersect. O(log distance to the answer).
   */
  int lastCheaper(
      double youngBase, int youngOrigin, double oldBase, int oldOrigin, int from, int to) {
    double lead = oldBase - youngBase;
    int cheaper = from - 1;
    int limit = to;
    // Most candidates are overtaken soon, so strides double until one overshoots, and then halve.
    long stride = 1;
    while (cheaper < limit) {
      int probe = cheaper + (int) Math.min(stride, (limit - cheaper + 1L) / 2);
      if (cost(probe - youngOrigin) - cost(probe - oldOrigin) < lead) {
        cheaper = probe;
        stride *= 2;
      } else {
        limit = probe - 1;
      }
    }
    return cheaper;
  }
}
