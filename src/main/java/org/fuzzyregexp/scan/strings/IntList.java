package org.fuzzyregexp.scan.strings;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;

/** A list of ints that keeps its memory when cleared, and accounts for it. */
final class IntList {
  private final Meter meter;
  private int[] items = new int[16];
  private int size;

  IntList(Meter meter) {
    this.meter = meter;
  }

  void add(int item) {
    if (size == items.length) {
      meter.reserve((long) Integer.BYTES * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  int get(int index) {
    return items[index];
  }

  int last() {
    return items[size - 1];
  }

  int removeLast() {
    return items[--size];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** An array of at least a length, to be overwritten: the old one if that is long enough. */
  static int[] atLeast(int[] old, int length, Meter meter) {
    if (length <= old.length) {
      return old;
    }
    int grown = Math.max(length, old.length + old.length / 2);
    meter.reserve((long) Integer.BYTES * (grown - old.length));
    return new int[grown];
  }
}
