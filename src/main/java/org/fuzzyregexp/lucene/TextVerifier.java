package org.fuzzyregexp.lucene;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;

/**
 * Verifies {@link StoredText}. Values are gathered into batches, in which an engine can step
 * several stretches at once; a value too long for a batch is scanned where it lies.
 */
final class TextVerifier implements Verifier {
  private static final int BATCH_BYTES = 1 << 15;
  private static final int BATCH_VALUES = 256;

  private final Scanner scanner;
  private final boolean needsCosts;
  private final Meter meter;
  private final Stretch stretch = new Stretch();

  private final byte[] batch = new byte[BATCH_BYTES];
  private final int[] starts = new int[BATCH_VALUES + 1];
  private final int[] slots = new int[BATCH_VALUES];
  private final boolean[] matched = new boolean[BATCH_VALUES];
  private int count;

  TextVerifier(Scanner scanner, boolean needsCosts, Meter meter) {
    this.scanner = scanner;
    this.needsCosts = needsCosts;
    this.meter = meter;
  }

  @Override
  public void verify(BytesRef stored, double[] costs, int slot) {
    costs[slot] = Costs.NEVER;
    int start = StoredText.firstValue(stored);
    while (start < StoredText.end(stored) && costs[slot] > 0) {
      int end = StoredText.endOfValue(stored, start);
      meter.spend(1 + (end - start) / Long.BYTES);
      if (end - start < BATCH_BYTES) {
        gather(stored.bytes, start, end + 1 - start, costs, slot);
      } else {
        costs[slot] = Math.min(costs[slot], cost(stretch.value(stored.bytes, start, end)));
      }
      start = end + 1;
    }
  }

  private void gather(byte[] bytes, int start, int length, double[] costs, int slot) {
    if (count == BATCH_VALUES || starts[count] + length > BATCH_BYTES) {
      flush(costs);
    }
    System.arraycopy(bytes, start, batch, starts[count], length);
    slots[count] = slot;
    starts[count + 1] = starts[count] + length;
    count++;
  }

  private double cost(Stretch window) {
    if (needsCosts) {
      return scanner.lowestCost(window);
    }
    return scanner.matches(window) ? 0 : Costs.NEVER;
  }

  @Override
  public void flush(double[] costs) {
    if (count == 0) {
      return;
    }
    scanner.matchValues(batch, starts, count, matched);
    for (int value = 0; value < count; value++) {
      int slot = slots[value];
      if (matched[value] && costs[slot] > 0) {
        stretch.value(batch, starts[value], starts[value + 1] - 1);
        costs[slot] = needsCosts ? Math.min(costs[slot], scanner.lowestCost(stretch)) : 0;
      }
    }
    count = 0;
  }
}
