package org.fuzzyregexp.scan;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.text.Utf8;

/** One thread's scratch memory for an {@link Engine}. It allocates nothing for each value. */
public abstract class Scanner {
  protected static final EndListener STOP = (end, cost) -> false;

  private final Stretch batchValue = new Stretch();
  private boolean[] batchMatched = {};
  private double lowest;
  private final EndListener keepLowest =
      (end, cost) -> {
        lowest = Math.min(lowest, cost);
        return cost > 0;
      };

  /**
   * Tells the listener of each offset in the window, both ends included, at which a match that lies
   * within the window ends: once each, ascending. The listener must not use this scanner.
   *
   * @return false if the listener stopped the scan
   */
  public abstract boolean scan(Stretch stretch, EndListener listener);

  /** Whether the window holds a match. */
  public boolean matches(Stretch stretch) {
    return !scan(stretch, STOP);
  }

  /** The cost of the cheapest match in the window, or {@link Costs#NEVER}. */
  public double lowestCost(Stretch stretch) {
    lowest = Costs.NEVER;
    scan(stretch, keepLowest);
    return lowest;
  }

  /** The lower of {@link #lowestCost} and a bound. Some scanners gain from knowing the bound. */
  public double lowestCostBelow(Stretch stretch, double bound) {
    return Math.min(bound, lowestCost(stretch));
  }

  /**
   * Sets {@code matched[i]} to whether value i matches, for each i below {@code count}. That value
   * starts at {@code starts[i]} and is followed by one {@link Utf8#SEPARATOR}, just before {@code
   * starts[i + 1]}. Some engines are much faster this way, on tens of kilobytes at a time.
   */
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    for (int value = 0; value < count; value++) {
      matched[value] = matches(valueOf(bytes, starts, value));
    }
  }

  /** As {@link #matchValues}, but sets {@code costs[i]} to value i's {@link #lowestCost}. */
  public final void lowestCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    Arrays.fill(costs, 0, count, Costs.NEVER);
    lowerCosts(bytes, starts, count, costs);
  }

  /**
   * As {@link #lowestCosts}, but each cost that is given is a bound, as in {@link
   * #lowestCostBelow}.
   */
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    if (batchMatched.length < count) {
      batchMatched = new boolean[costs.length];
    }
    suspectValues(bytes, starts, count, batchMatched);
    for (int value = 0; value < count; value++) {
      if (batchMatched[value] && costs[value] > 0) {
        costs[value] = lowestCostBelow(valueOf(bytes, starts, value), costs[value]);
      }
    }
  }

  /**
   * As {@link #matchValues}, but may also mark values that do not match. The marked ones will be
   * read again, so a scanner that is no faster on a batch than on its values marks them all.
   */
  public void suspectValues(byte[] bytes, int[] starts, int count, boolean[] suspected) {
    if (isFasterOnBatches()) {
      matchValues(bytes, starts, count, suspected);
    } else {
      Arrays.fill(suspected, 0, count, true);
    }
  }

  /** Whether {@link #matchValues} beats asking about each value. */
  protected boolean isFasterOnBatches() {
    return false;
  }

  /** One value of a batch. The stretch is reused. */
  protected final Stretch valueOf(byte[] bytes, int[] starts, int value) {
    return batchValue.value(bytes, starts[value], starts[value + 1] - 1);
  }
}
