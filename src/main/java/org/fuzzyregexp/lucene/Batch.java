package org.fuzzyregexp.lucene;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Gathers windows of text, since an engine is faster on many at once, and lowers each one's slot to
 * the cost of its cheapest match.
 *
 * <p>An engine takes each entry for a whole value. So a window is copied with as much around it as
 * a condition can see, and what matches in such an entry is scanned again within its window.
 */
final class Batch {
  private static final int MOST_BYTES = 1 << 15;
  private static final int MOST_ENTRIES = 256;

  /** A longer window keeps an engine busy by itself. */
  private static final int LONGEST_COPIED = MOST_BYTES / 2;

  private final Scanner scanner;
  private final int contextBytes;
  private final boolean needsCosts;
  private final Meter meter;
  private final Stretch entry = new Stretch();

  private byte[] bytes = {};
  private final int[] starts = new int[MOST_ENTRIES + 1];
  private final int[] froms = new int[MOST_ENTRIES];
  private final int[] tos = new int[MOST_ENTRIES];
  private final int[] slots = new int[MOST_ENTRIES];
  private final boolean[] matched = new boolean[MOST_ENTRIES];
  private final double[] found = new double[MOST_ENTRIES];
  private int count;

  /** Without costs, a match counts as free. */
  Batch(Scanner scanner, int contextBytes, boolean needsCosts, Meter meter) {
    this.scanner = scanner;
    this.contextBytes = contextBytes;
    this.needsCosts = needsCosts;
    this.meter = meter;
  }

  void add(Stretch window, double[] costs, int slot) {
    byte[] text = window.bytes();
    int start = window.from();
    int end = window.to();
    if (contextBytes > 0) {
      start =
          start - window.start() <= contextBytes
              ? window.start()
              : Utf8.startOf(text, start - contextBytes);
      end =
          window.end() - end <= contextBytes
              ? window.end()
              : Utf8.startOf(text, end + contextBytes);
    }
    int length = end - start;
    if (length > LONGEST_COPIED) {
      costs[slot] = Math.min(costs[slot], costOf(window));
      return;
    }
    if (count == MOST_ENTRIES || starts[count] + length >= MOST_BYTES) {
      flush(costs);
    }
    int at = starts[count];
    if (at + length >= bytes.length) {
      int room = Math.min(MOST_BYTES, 4 * (at + length + 1));
      meter.reserve(room - bytes.length);
      bytes = Arrays.copyOf(bytes, room);
    }
    System.arraycopy(text, start, bytes, at, length);
    bytes[at + length] = Utf8.SEPARATOR;
    froms[count] = at + window.from() - start;
    tos[count] = at + window.to() - start;
    slots[count] = slot;
    starts[++count] = at + length + 1;
  }

  private double costOf(Stretch window) {
    return needsCosts ? scanner.lowestCost(window) : scanner.matches(window) ? 0 : Costs.NEVER;
  }

  void flush(double[] costs) {
    if (count == 0) {
      return;
    }
    if (needsCosts) {
      scanner.lowestCosts(bytes, starts, count, found);
    } else {
      scanner.matchValues(bytes, starts, count, matched);
    }
    for (int i = 0; i < count; i++) {
      double cost = needsCosts ? found[i] : matched[i] ? 0 : Costs.NEVER;
      if (cost < costs[slots[i]]) {
        int end = starts[i + 1] - 1;
        if (froms[i] > starts[i] || tos[i] < end) {
          cost = costOf(entry.value(bytes, starts[i], end).window(froms[i], tos[i]));
        }
        costs[slots[i]] = Math.min(costs[slots[i]], cost);
      }
    }
    count = 0;
  }
}
