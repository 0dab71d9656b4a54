package org.fuzzyregexp.scan.choice;

import java.util.function.IntPredicate;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;

/**
 * Some values of a batch, copied side by side so that the next scanner can read them as a batch
 * too. Answers go to the values' places in the whole batch. For one thread.
 */
final class SubBatch {
  private static final int BYTES_PER_VALUE = 2 * Integer.BYTES + Double.BYTES + 1;

  private final Meter meter;
  private byte[] bytes = {};
  private int[] starts = {0};

  /** The index that each value has in the whole batch. */
  private int[] places = {};

  private double[] ownCosts = {};
  private boolean[] ownMatched = {};
  private int count;

  SubBatch(Meter meter) {
    this.meter = meter;
  }

  /** {@link Scanner#lowerCosts} for the wanted values of a batch. */
  void lowerCosts(
      Scanner scanner,
      byte[] all,
      int[] allStarts,
      int allCount,
      IntPredicate wanted,
      double[] costs) {
    if (gather(all, allStarts, allCount, wanted)) {
      for (int i = 0; i < count; i++) {
        ownCosts[i] = costs[places[i]];
      }
      scanner.lowerCosts(bytes, starts, count, ownCosts);
      for (int i = 0; i < count; i++) {
        costs[places[i]] = ownCosts[i];
      }
    }
  }

  /** {@link Scanner#matchValues} for the wanted values of a batch. */
  void matchValues(
      Scanner scanner,
      byte[] all,
      int[] allStarts,
      int allCount,
      IntPredicate wanted,
      boolean[] matched) {
    if (gather(all, allStarts, allCount, wanted)) {
      scanner.matchValues(bytes, starts, count, ownMatched);
      for (int i = 0; i < count; i++) {
        matched[places[i]] = ownMatched[i];
      }
    }
  }

  /** Copies the values that pass a test of their index, and returns whether there are any. */
  private boolean gather(byte[] all, int[] allStarts, int allCount, IntPredicate wanted) {
    if (places.length < allCount) {
      meter.reserve(BYTES_PER_VALUE * (2L * allCount - places.length));
      places = new int[2 * allCount];
      starts = new int[places.length + 1];
      ownCosts = new double[places.length];
      ownMatched = new boolean[places.length];
    }
    count = 0;
    for (int value = 0; value < allCount; value++) {
      if (wanted.test(value)) {
        starts[count + 1] = starts[count] + allStarts[value + 1] - allStarts[value];
        places[count++] = value;
      }
    }
    if (bytes.length < starts[count]) {
      int size = (int) Math.min(2L * starts[count], all.length);
      meter.reserve(size - bytes.length);
      bytes = new byte[size];
    }
    for (int i = 0; i < count; i++) {
      System.arraycopy(all, allStarts[places[i]], bytes, starts[i], starts[i + 1] - starts[i]);
    }
    return count > 0;
  }
}
