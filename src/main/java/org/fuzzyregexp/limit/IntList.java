package org.fuzzyregexp.limit;

import java.util.Arrays;

/** A growing list of ints, whose memory and growth are metered. */
public final class IntList {
  private static final int[] NONE = {};
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final Meter meter;
  private int[] values = NONE;
  private int size;

  public IntList(Meter meter) {
    this.meter = meter;
  }

  /** An array of at least a length, to be overwritten: the old one if that is long enough. */
  public static int[] atLeast(int[] old, int length, Meter meter) {
    if (length <= old.length) {
      return old;
    }
    int grown = Math.max(length, old.length + old.length / 2);
    meter.reserve((long) Integer.BYTES * (grown - old.length));
    return new int[grown];
  }

  /** A count as the length of an array; refuses one that no array can have. */
  public static int arrayLength(long count) {
    if (count > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "the value is too large for this search; split it into several values");
    }
    return (int) count;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      int capacity = arrayLength(size + size / 2 + 16L);
      meter.reserve((long) Integer.BYTES * capacity);
      meter.spend(capacity);
      values = Arrays.copyOf(values, capacity);
      meter.release((long) Integer.BYTES * size);
    }
    values[size++] = value;
  }

  public void add(int first, int second) {
    add(first);
    add(second);
  }

  public int removeLast() {
    return values[--size];
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** Empties the list and keeps its memory. */
  public void clear() {
    size = 0;
  }

  /** Keeps only the first values. */
  public void truncate(int count) {
    size = count;
  }

  /** Empties the list and gives back its memory. */
  public void free() {
    meter.release((long) Integer.BYTES * values.length);
    values = NONE;
    size = 0;
  }
}
