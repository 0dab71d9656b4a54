package org.fuzzyregexp.scan.lists;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;

/**
 * Hears the ends of several scans, in any order, and tells them again in ascending order with the
 * lowest cost of each. It keeps a page of costs for each part of the text that has an end.
 */
final class MergedEnds implements EndListener {
  private static final int PAGE = 64;
  private static final int PAGE_BYTES = Double.BYTES * PAGE + 80;

  /** The meter is asked for so many pages at a time, and keeps them for the next scan. */
  private static final int PAGES_PER_RESERVATION = 16;

  private final Meter meter;
  private final NavigableMap<Integer, double[]> pages = new TreeMap<>();
  private int pagesReserved;
  private int latestNumber = -1;
  private double[] latest = {};

  MergedEnds(Meter meter) {
    this.meter = meter;
  }

  @Override
  public boolean onEnd(int end, double cost) {
    if (end / PAGE != latestNumber) {
      latestNumber = end / PAGE;
      latest = pages.computeIfAbsent(latestNumber, unused -> newPage());
    }
    latest[end % PAGE] = Math.min(latest[end % PAGE], cost);
    return true;
  }

  private double[] newPage() {
    if (pages.size() == pagesReserved) {
      meter.reserve((long) PAGE_BYTES * PAGES_PER_RESERVATION);
      pagesReserved += PAGES_PER_RESERVATION;
    }
    double[] page = new double[PAGE];
    Arrays.fill(page, Costs.NEVER);
    return page;
  }

  /** Tells and forgets the ends. Returns false if the listener stopped it. */
  boolean drainTo(EndListener listener) {
    boolean goesOn = true;
    for (Map.Entry<Integer, double[]> page : pages.entrySet()) {
      meter.spend(PAGE);
      double[] costs = page.getValue();
      for (int i = 0; i < PAGE && goesOn; i++) {
        goesOn = costs[i] == Costs.NEVER || listener.onEnd(page.getKey() * PAGE + i, costs[i]);
      }
    }
    pages.clear();
    latestNumber = -1;
    return goesOn;
  }
}
