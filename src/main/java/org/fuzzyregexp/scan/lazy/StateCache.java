package org.fuzzyregexp.scan.lazy;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;

/**
 * The states met so far, in bounded memory. Each has a key, a row of longs that says what it is,
 * and a row of transitions. A state's number is the offset of that row, to save a multiplication.
 */
final class StateCache {
  /** In place of a transition not yet worked out, or of a state for which there was no room. */
  static final int UNKNOWN = -1;

  private static final int FIRST_CAPACITY = 32;

  private final int width;
  private final long mostBytes;
  private final Meter meter;

  /** Each row ends with the offset of its state's key, before which stands the key's length. */
  private int[] transitions = {};

  private long[] keys = {};

  /** Open addressing, at most half full: states, or UNKNOWN. */
  private int[] slots = {UNKNOWN};

  private int count;
  private int keysUsed;

  StateCache(int byteClasses, long mostBytes, Meter meter) {
    this.width = byteClasses + 1;
    this.mostBytes = mostBytes;
    this.meter = meter;
  }

  /** Indexed by a state plus a byte class. Adding a state may replace the array. */
  int[] transitions() {
    return transitions;
  }

  /** Adding a state may replace the array. */
  long[] keys() {
    return keys;
  }

  int keyOffset(int state) {
    return transitions[state + width - 1];
  }

  /** The state with this key, added if it is new; UNKNOWN if it is new and there is no room. */
  int intern(long[] key, int length) {
    int slot = slotOf(key, 0, length);
    if (slots[slot] != UNKNOWN) {
      return slots[slot];
    }
    if (count == slots.length / 2 || keysUsed + length + 1 > keys.length) {
      if (!grow(length)) {
        return UNKNOWN;
      }
      slot = slotOf(key, 0, length);
    }
    int state = count++ * width;
    Arrays.fill(transitions, state, state + width - 1, UNKNOWN);
    keys[keysUsed++] = length;
    transitions[state + width - 1] = keysUsed;
    System.arraycopy(key, 0, keys, keysUsed, length);
    keysUsed += length;
    slots[slot] = state;
    return state;
  }

  /** Forgets every state, and keeps the memory. */
  void clear() {
    count = 0;
    keysUsed = 0;
    Arrays.fill(slots, UNKNOWN);
  }

  /** Forgets every state, and gives back the memory. */
  void release() {
    meter.release(bytes(slots.length / 2, keys.length));
    transitions = new int[0];
    keys = new long[0];
    slots = new int[1];
    clear();
  }

  private int slotOf(long[] key, int from, int length) {
    long hash = 0;
    for (int i = from; i < from + length; i++) {
      hash = (Long.rotateLeft(hash, 29) ^ key[i]) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (((hash >>> 32) * slots.length) >>> 32);
    for (; slots[slot] != UNKNOWN; slot = (slot + 1) & (slots.length - 1)) {
      int other = keyOffset(slots[slot]);
      if (Arrays.equals(keys, other, other + (int) keys[other - 1], key, from, from + length)) {
        break;
      }
    }
    return slot;
  }

  private boolean grow(int keyLength) {
    int capacity = slots.length / 2;
    int newCapacity = count < capacity ? capacity : Math.max(FIRST_CAPACITY, 2 * capacity);
    int keysNeeded = keysUsed + keyLength + 1;
    int newKeys = keysNeeded <= keys.length ? keys.length : 2 * keysNeeded;
    if (bytes(newCapacity, newKeys) > mostBytes) {
      return false;
    }
    meter.reserve(bytes(newCapacity, newKeys) - bytes(capacity, keys.length));
    if (newKeys > keys.length) {
      keys = Arrays.copyOf(keys, newKeys);
    }
    if (newCapacity > capacity) {
      transitions = Arrays.copyOf(transitions, newCapacity * width);
      slots = new int[2 * newCapacity];
      Arrays.fill(slots, UNKNOWN);
      for (int state = 0; state < count * width; state += width) {
        int key = keyOffset(state);
        slots[slotOf(keys, key, (int) keys[key - 1])] = state;
      }
    }
    return true;
  }

  private long bytes(int capacity, int keyLongs) {
    return (long) capacity * (width + 2) * Integer.BYTES + (long) keyLongs * Long.BYTES;
  }
}
