package org.fuzzyregexp.scan.lists;

import java.util.List;

/**
 * One pass over a text's codes, with a bit for each hash that a key has. Most positions get no
 * further than this, and the others go to the {@link KeyTable}s. Immutable.
 */
final class KeyFilter {
  private static final int BITS_PER_KEY = 32;
  private static final int FEWEST_BITS = 1 << 13;

  /** With more spellings of the shorter keys, the bits would no longer fit the nearest cache. */
  private static final int MOST_PADDED_KEYS = 1 << 13;

  static final int MOST_BYTES_FOR_PADDING = 2 * MOST_PADDED_KEYS * BITS_PER_KEY / Byte.SIZE;

  private final KeyTable[] tables;
  private final long mask;
  private final int shift;
  private final long[] bits;

  /**
   * A filter for one table, or for it and one whose keys are a code shorter. Those count with each
   * code that can follow them, which spares their own pass.
   *
   * @param tables the longest keys first
   */
  KeyFilter(List<KeyTable> tables, int[] allCodes) {
    this.tables = tables.toArray(KeyTable[]::new);
    KeyTable longest = tables.get(0);
    this.mask = longest.mask;
    long count =
        longest.size() + (tables.size() > 1 ? (long) tables.get(1).size() * allCodes.length : 0);
    long size = Math.max(FEWEST_BITS, 2 * Long.highestOneBit(BITS_PER_KEY * count));
    this.shift = Long.numberOfLeadingZeros(size - 1);
    this.bits = new long[(int) (size / Long.SIZE)];
    longest.keys().forEach(this::add);
    for (KeyTable shorter : tables.subList(1, tables.size())) {
      for (long code : allCodes) {
        shorter.keys().forEach(key -> add(key | (code << (Byte.SIZE * shorter.length))));
      }
    }
  }

  /** Whether the filter of one table should serve another too. */
  static boolean serves(KeyTable longer, KeyTable shorter, int[] allCodes) {
    return shorter.length == longer.length - 1
        && (long) shorter.size() * allCodes.length <= MOST_PADDED_KEYS;
  }

  private void add(long key) {
    int hash = KeyTable.hash(key, shift);
    bits[hash >>> 6] |= 1L << hash;
  }

  /** Notes each key that starts in {@code text[from, to)} and that its neighbours do not refute. */
  void find(byte[] text, int from, int to, Sightings sightings) {
    for (int first = from; first < to; first += Long.SIZE) {
      long suspects = suspects(text, first, Math.min(Long.SIZE, to - first));
      for (; suspects != 0; suspects &= suspects - 1) {
        for (KeyTable table : tables) {
          table.confirm(text, first + Long.numberOfTrailingZeros(suspects), sightings);
        }
      }
    }
  }

  /** A bit for each of up to 64 positions, which is set if its hash is that of a key. */
  private long suspects(byte[] text, int first, int count) {
    long found = 0;
    for (int at = first + count - 1; at >= first; at--) {
      int hash = KeyTable.hash(Neighbours.at(text, at) & mask, shift);
      found = 2 * found + ((bits[hash >>> 6] >>> hash) & 1);
    }
    return found;
  }
}
