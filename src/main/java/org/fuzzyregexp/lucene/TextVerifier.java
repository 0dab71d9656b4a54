package org.fuzzyregexp.lucene;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.plan.NearPieces;
import org.fuzzyregexp.lucene.plan.Sieve;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Verifies {@link StoredText}. Of a long value it scans only the {@link NearPieces} of the
 * pattern's pieces. What is to be scanned is gathered into batches, in which an engine can step
 * several stretches at once.
 */
final class TextVerifier implements Verifier {
  private static final int BATCH_BYTES = 1 << 15;
  private static final int BATCH_VALUES = 256;
  private static final int SHORTEST_SIEVED = 48;

  private final Scanner scanner;
  private final @Nullable NearPieces surroundings;
  private final boolean anchored;
  private final boolean needsCosts;
  private final Meter meter;
  private final Stretch value = new Stretch();

  private final byte[] batch;
  private final int[] starts = new int[BATCH_VALUES + 1];
  private final int[] slots = new int[BATCH_VALUES];
  private final boolean[] matched = new boolean[BATCH_VALUES];
  private final Stretch batched = new Stretch();
  private int count;

  /**
   * Without costs, a match counts as free. Anchors must see the text around a stretch, so with them
   * only whole values are batched.
   */
  TextVerifier(
      Scanner scanner, @Nullable Sieve sieve, boolean anchored, boolean needsCosts, Meter meter) {
    this.scanner = scanner;
    this.surroundings = sieve == null ? null : new NearPieces(sieve, meter);
    this.anchored = anchored;
    this.needsCosts = needsCosts;
    this.meter = meter;
    meter.reserve(BATCH_BYTES);
    this.batch = new byte[BATCH_BYTES];
  }

  @Override
  public void verify(BytesRef stored, double[] costs, int slot) {
    costs[slot] = Costs.NEVER;
    int start = StoredText.firstValue(stored);
    while (start < StoredText.end(stored) && costs[slot] > 0) {
      int end = StoredText.endOfValue(stored, start);
      meter.spend(1 + (end - start) / Long.BYTES);
      value.value(stored.bytes, start, end);
      if (surroundings == null || end - start < SHORTEST_SIEVED) {
        scan(value, costs, slot);
      } else {
        surroundings.start(stored.bytes, start, end);
        while (costs[slot] > 0 && surroundings.next()) {
          scan(value.window(surroundings.from(), surroundings.to()), costs, slot);
        }
      }
      start = end + 1;
    }
  }

  private void scan(Stretch window, double[] costs, int slot) {
    int length = window.to() - window.from();
    if (length >= BATCH_BYTES || (anchored && length < window.end() - window.start())) {
      double cost =
          needsCosts ? scanner.lowestCost(window) : scanner.matches(window) ? 0 : Costs.NEVER;
      costs[slot] = Math.min(costs[slot], cost);
      return;
    }
    if (count == BATCH_VALUES || starts[count] + length >= BATCH_BYTES) {
      flush(costs);
    }
    System.arraycopy(window.bytes(), window.from(), batch, starts[count], length);
    batch[starts[count] + length] = Utf8.SEPARATOR;
    slots[count] = slot;
    starts[count + 1] = starts[count] + length + 1;
    count++;
  }

  @Override
  public void flush(double[] costs) {
    if (count == 0) {
      return;
    }
    scanner.matchValues(batch, starts, count, matched);
    for (int i = 0; i < count; i++) {
      int slot = slots[i];
      if (matched[i] && costs[slot] > 0) {
        batched.value(batch, starts[i], starts[i + 1] - 1);
        costs[slot] = needsCosts ? Math.min(costs[slot], scanner.lowestCost(batched)) : 0;
      }
    }
    count = 0;
  }
}
