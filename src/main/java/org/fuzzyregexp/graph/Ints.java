package org.fuzzyregexp.graph;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;

/** A growing list of ints, whose memory and growth are metered. */
final class Ints {
  private static final int[] NONE = {};
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final Meter meter;
  private int[] values = NONE;
  private int size;

  Ints(Meter meter) {
    this.meter = meter;
  }

  /** A count as the length of an array. */
  static int length(long count) {
    if (count > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "the graph is too large for this search; split it into several values");
    }
    return (int) count;
  }

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void add(int value) {
    if (size == values.length) {
      int capacity = length(size + size / 2 + 16L);
      meter.reserve((long) Integer.BYTES * capacity);
      meter.spend(capacity);
      values = Arrays.copyOf(values, capacity);
      meter.release((long) Integer.BYTES * size);
    }
    values[size++] = value;
  }

  void add(int first, int second) {
    add(first);
    add(second);
  }

  int removeLast() {
    return values[--size];
  }

  /** Keeps only the first values. */
  void truncate(int count) {
    size = count;
  }

  /** Empties the list and gives back its memory. */
  void free() {
    meter.release((long) Integer.BYTES * values.length);
    values = NONE;
    size = 0;
  }
}
