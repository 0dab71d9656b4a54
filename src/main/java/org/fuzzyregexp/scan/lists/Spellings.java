package org.fuzzyregexp.scan.lists;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The ways in which a text can spell a key, through classes, look-alikes and cheap swaps. */
final class Spellings {
  private final int[][] codes;
  private final int length;

  /** For each order in which the text may have the slots, the slot at each place of the key. */
  private final List<int[]> orders = new ArrayList<>();

  /**
   * Lists the orders with up to so many swaps. A swap may bring in the slot on either side.
   *
   * @param codes those of each slot of the key, between those of the slots before and after it. A
   *     slot that is not there has none.
   */
  Spellings(int[][] codes, int mostSwaps) {
    this.codes = codes;
    this.length = codes.length - 2;
    addOrders(IntStream.range(0, codes.length).toArray(), 0, mostSwaps);
  }

  /** Adds an order, and each that has further swaps from a place on. */
  private void addOrders(int[] order, int from, int swapsLeft) {
    orders.add(order);
    for (int at = from; at <= length && swapsLeft > 0; at++) {
      int[] swapped = order.clone();
      swapped[at] = at + 1;
      swapped[at + 1] = at;
      addOrders(swapped, at + 2, swapsLeft - 1);
    }
  }

  /** At least the number of spellings. */
  long count() {
    long count = 0;
    for (int[] order : orders) {
      long ways = 1;
      for (int at = 1; at <= length; at++) {
        ways *= codes[order[at]].length;
      }
      count += ways;
    }
    return count;
  }

  /** Each spelling once, with its first code in the lowest byte. */
  long[] packed() {
    if (orders.size() == 1) {
      return packed(orders.get(0));
    }
    return orders.stream().map(this::packed).flatMapToLong(LongStream::of).distinct().toArray();
  }

  private long[] packed(int[] order) {
    long[] spellings = {0};
    for (int at = length; at >= 1; at--) {
      int[] choices = codes[order[at]];
      long[] shorter = spellings;
      spellings = new long[shorter.length * choices.length];
      Arrays.setAll(
          spellings, i -> (shorter[i / choices.length] << Byte.SIZE) | choices[i % choices.length]);
    }
    return spellings;
  }
}
