package org.fuzzyregexp.lucene.gram;

import org.apache.lucene.util.LSBRadixSorter;

/**
 * The distinct {@link Grams} of a group of blocks, each with the mask of those that have it. It is
 * filled, sorted, and then emptied in the order of the masks, since positions may not fall.
 */
final class GroupGrams {
  private static final int FEWEST_SLOT_BITS = 7;
  private static final int MOST_SLOT_BITS = 14;

  private final LSBRadixSorter sorter = new LSBRadixSorter();

  // A hash table with open addressing, which is at most half full.
  private long[] grams = {};
  private int[] masks = {};
  private int slotBits;

  /** The slots in use. After sorting, each has its mask in the bits above. */
  private int[] slots = {};

  private int count;
  private int taken;
  private int takenMask;

  /** Empties it, and makes room for the grams that so many bytes of text usually have. */
  void start(int textBytes) {
    while (hasNext()) {
      next();
    }
    count = 0;
    taken = 0;
    int wanted = Integer.SIZE + 2 - Integer.numberOfLeadingZeros(textBytes);
    slotBits = Math.max(FEWEST_SLOT_BITS, Math.min(MOST_SLOT_BITS, wanted));
    if (grams.length < 1 << slotBits) {
      grams = new long[1 << slotBits];
      masks = new int[1 << slotBits];
      slots = new int[1 << (slotBits - 1)];
    }
  }

  /** How many more grams may be added. */
  int room() {
    return (1 << (slotBits - 1)) - count;
  }

  void add(long gram, int mask) {
    int slot = (int) ((gram * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - slotBits));
    long found = grams[slot];
    while (found != gram && found != Grams.EMPTY) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
      found = grams[slot];
    }
    grams[slot] = gram;
    masks[slot] |= mask;
    slots[count] = slot;
    count += found == Grams.EMPTY ? 1 : 0;
  }

  void sortByMask() {
    for (int i = 0; i < count; i++) {
      slots[i] |= masks[slots[i]] << slotBits;
    }
    sorter.sort(slotBits + BlockMasks.GROUP_BLOCKS, slots, count);
  }

  boolean hasNext() {
    return taken < count;
  }

  /** Takes the next gram out. */
  long next() {
    int slot = slots[taken++] & ((1 << slotBits) - 1);
    long gram = grams[slot];
    takenMask = masks[slot];
    grams[slot] = Grams.EMPTY;
    masks[slot] = 0;
    return gram;
  }

  /** The mask of the gram that was last taken out. */
  int mask() {
    return takenMask;
  }
}
