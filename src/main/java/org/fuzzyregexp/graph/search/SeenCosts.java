package org.fuzzyregexp.graph.search;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;

/**
 * The lowest cost at which each position has come round one loop of the pattern. Only a lower cost
 * goes round again, which is what ends the search. Pages are allocated as they are touched.
 */
final class SeenCosts {
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;

  /** Less than this is rounding, not a cheaper way. */
  private static final double LEAST_GAIN = Costs.TOLERANCE / 1000;

  private final Meter meter;
  private final double[][] pages;
  private long reserved;

  SeenCosts(int positions, Meter meter) {
    this.meter = meter;
    int count = (positions >> PAGE_BITS) + 1;
    reserve((long) Long.BYTES * count);
    pages = new double[count][];
  }

  /** Notes a cost, and returns whether it is the lowest so far. */
  boolean lower(int position, double cost) {
    double[] page = pages[position >> PAGE_BITS];
    if (page == null) {
      reserve((long) Double.BYTES * PAGE);
      page = new double[PAGE];
      Arrays.fill(page, Costs.NEVER);
      pages[position >> PAGE_BITS] = page;
    }
    boolean lower = cost + LEAST_GAIN < page[position & (PAGE - 1)];
    if (lower) {
      page[position & (PAGE - 1)] = cost;
    }
    return lower;
  }

  void free() {
    meter.release(reserved);
  }

  private void reserve(long bytes) {
    meter.reserve(bytes);
    meter.spend(bytes / Long.BYTES);
    reserved += bytes;
  }
}
