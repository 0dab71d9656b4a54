package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * Spares a slow scanner the texts that match with few edits or none, as most hits do. An engine
 * with a lower budget finds those quickly, and the cost that it gives them is their lowest.
 */
final class CheapFirstScanner extends Scanner {
  /** Until it has been asked about so many bytes, a further engine is not worth making. */
  private static final int PATIENCE = 1024;

  /** The share of cheap matches is taken over about so many of the latest bytes. */
  private static final int MEMORY = 1 << 18;

  private final CheapFirstEngine engine;
  private final double lowerBudget;
  private final Meter meter;
  private final Scanner slow;
  private @Nullable Scanner cheap;
  private long bytesAsked;
  private long bytesOfCheapTexts;

  /** The values of a batch that the lower budget left open. */
  private final SubBatch open;

  CheapFirstScanner(CheapFirstEngine engine, Meter meter) {
    this.engine = engine;
    this.lowerBudget = engine.lowerBudget();
    this.meter = meter;
    this.open = new SubBatch(meter);
    this.slow = engine.slow().newScanner(meter);
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    return slow.scan(stretch, listener);
  }

  /** This learns no cost, so it leaves the share of cheap matches as it is. */
  @Override
  public boolean matches(Stretch stretch) {
    Scanner first = engine.triesAlways() ? first(stretch.to() - stretch.from()) : null;
    return (first != null && first.matches(stretch)) || slow.matches(stretch);
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return lowestCostBelow(stretch, Costs.NEVER);
  }

  @Override
  public double lowestCostBelow(Stretch stretch, double bound) {
    int length = stretch.to() - stretch.from();
    Scanner first = first(length);
    double cost = first == null ? bound : first.lowestCostBelow(stretch, bound);
    if (first == null || cost > lowerBudget) {
      cost = slow.lowestCostBelow(stretch, cost);
    }
    note(length, cost);
    return cost;
  }

  @Override
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    if (engine.triesAlways()) {
      super.matchValues(bytes, starts, count, matched);
    } else {
      slow.matchValues(bytes, starts, count, matched);
    }
  }

  @Override
  public void suspectValues(byte[] bytes, int[] starts, int count, boolean[] suspected) {
    slow.suspectValues(bytes, starts, count, suspected);
  }

  @Override
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    Scanner first = first(starts[count] - starts[0]);
    if (first == null) {
      slow.lowerCosts(bytes, starts, count, costs);
    } else {
      first.lowerCosts(bytes, starts, count, costs);
      open.lowerCosts(slow, bytes, starts, count, value -> costs[value] > lowerBudget, costs);
    }
    for (int value = 0; value < count; value++) {
      note(starts[value + 1] - starts[value], costs[value]);
    }
  }

  /** The scanner to try first on so many bytes, or null if that is unlikely to pay. */
  private @Nullable Scanner first(int length) {
    if (bytesAsked > MEMORY) {
      bytesAsked /= 2;
      bytesOfCheapTexts /= 2;
    }
    bytesAsked += length;
    if (bytesAsked < PATIENCE || bytesOfCheapTexts < engine.leastShare() * bytesAsked) {
      return null;
    }
    if (cheap == null) {
      meter.reserve(engine.program().ramBytesUsed());
      cheap = engine.withLowerBudget().newScanner(meter);
    }
    return cheap;
  }

  private void note(int length, double cost) {
    bytesOfCheapTexts += cost <= lowerBudget ? length : 0;
  }
}
