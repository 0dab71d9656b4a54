package org.fuzzyregexp.scan.strings.block;

import java.util.concurrent.ThreadLocalRandom;

/** A map from code points to positive numbers, in memory linear in its size. */
public final class SymbolNumbers {
  /** The number of every code point that was given none. */
  public static final int ABSENT = 0;

  private final int[] ascii = new int[128];

  /** Drawn at random, so that no pattern can be written to collide. */
  private final int multiplier = ThreadLocalRandom.current().nextInt() | 1;

  /** An open-addressed table of the others, at most a quarter full. A free slot holds zeros. */
  private int[] keys = new int[8];

  private int[] numbers = new int[keys.length];
  private int size;

  int get(int codePoint) {
    return codePoint < ascii.length ? ascii[codePoint] : numbers[slotOf(codePoint)];
  }

  /** By code point, for loops over ASCII. */
  int[] ascii() {
    return ascii;
  }

  void put(int codePoint, int number) {
    if (codePoint < ascii.length) {
      ascii[codePoint] = number;
      return;
    }
    int slot = slotOf(codePoint);
    size += keys[slot] == 0 ? 1 : 0;
    keys[slot] = codePoint;
    numbers[slot] = number;
    if (4 * size > keys.length) {
      grow();
    }
  }

  private void grow() {
    int[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new int[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int slot = slotOf(oldKeys[old]);
        keys[slot] = oldKeys[old];
        numbers[slot] = oldNumbers[old];
      }
    }
  }

  private int slotOf(int codePoint) {
    int mask = keys.length - 1;
    int mixed = codePoint * multiplier;
    int slot = ((mixed ^ (mixed >>> 16)) * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(mask);
    while (keys[slot] != codePoint && keys[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
