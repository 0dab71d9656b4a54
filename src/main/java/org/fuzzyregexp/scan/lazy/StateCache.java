package org.fuzzyregexp.scan.lazy;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntPair;
import org.fuzzyregexp.limit.Meter;

/**
 * The states met so far, in bounded memory. Each has a key, a row of longs that says what it is,
 * and a row of transitions. A state's number is the offset of that row, to save a multiplication.
 */
final class StateCache {
  /** In place of a transition not yet worked out, or of a state for which there was no room. */
  static final int UNKNOWN = -1;

  private static final int FIRST_CAPACITY = 32;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final int width;
  private final long mostBytes;
  private final Meter meter;

  /** Each row ends with the offset of its state's key, before which stands the key's length. */
  private int[] transitions = {};

  private long[] keys = {};

  /** Open addressing, at most half full: pairs of a key's hash and its state, or UNKNOWN. */
  private long[] slots = {UNKNOWN};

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
    int hash = hashOf(key, length);
    for (int slot = firstSlot(hash); slots[slot] != UNKNOWN; slot = nextSlot(slot)) {
      if (IntPair.first(slots[slot]) == hash && hasKey(IntPair.second(slots[slot]), key, length)) {
        return IntPair.second(slots[slot]);
      }
    }
    if ((count == slots.length / 2 || keysUsed + length + 1 > keys.length) && !grow(length)) {
      return UNKNOWN;
    }
    int state = count++ * width;
    Arrays.fill(transitions, state, state + width - 1, UNKNOWN);
    keys[keysUsed++] = length;
    transitions[state + width - 1] = keysUsed;
    System.arraycopy(key, 0, keys, keysUsed, length);
    keysUsed += length;
    place(IntPair.of(hash, state));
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
    slots = new long[1];
    clear();
  }

  /** No multiplication waits for another. The result is not negative. */
  private static int hashOf(long[] key, int length) {
    long hash = 0;
    for (int i = 0; i < length; i++) {
      hash = Long.rotateLeft(hash, 29) + key[i] * SPREAD;
    }
    return (int) (((hash ^ (hash >>> 32)) * SPREAD) >>> 33);
  }

  private int firstSlot(int hash) {
    return hash & (slots.length - 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  private boolean hasKey(int state, long[] key, int length) {
    int own = keyOffset(state);
    return Arrays.equals(keys, own, own + (int) keys[own - 1], key, 0, length);
  }

  private void place(long hashAndState) {
    int slot = firstSlot(IntPair.first(hashAndState));
    while (slots[slot] != UNKNOWN) {
      slot = nextSlot(slot);
    }
    slots[slot] = hashAndState;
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
      long[] old = slots;
      slots = new long[2 * newCapacity];
      Arrays.fill(slots, UNKNOWN);
      for (long hashAndState : old) {
        if (hashAndState != UNKNOWN) {
          place(hashAndState);
        }
      }
    }
    return true;
  }

  private long bytes(int capacity, int keyLongs) {
    return (long) capacity * (width + 4) * Integer.BYTES + (long) keyLongs * Long.BYTES;
  }
}
