package org.fuzzyregexp.scan.lists;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A hash table of the keys of one length. A key is up to eight {@link SymbolCodes} of a piece, and
 * comes with the codes that its pattern has on either side.
 *
 * <p>Those neighbours refute most occurrences of a key. In a match, inserts and deletes move a
 * neighbour from its place by no more than the <em>drift</em>. One that is nowhere within the drift
 * was substituted or deleted, and the budget pays for only so many such <em>misses</em>. That quick
 * test looks at the nearest eight. What passes it has its edits counted.
 */
final class KeyTable {
  static final int LONGEST_KEY = Long.BYTES;

  /** In place of a number of edits, where those are too many or cannot be counted. */
  static final int UNCOUNTED = 0xFF;

  /** How many codes before a position, or from it on, a search may read. */
  static final int MARGIN = LONGEST_KEY + Neighbours.SIDE_BYTES + Neighbours.MOST_DRIFT;

  private static final int LONGS_PER_KEY = 4;

  /**
   * One spelling of a key. Its codes are packed with the first in the lowest byte. Its neighbours
   * are listed from the nearest on, and one of which nothing is known is zero.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record KeySpelling(long codes, byte[] before, byte[] after, Leeway leeway, int member) {}

  /** What a match can do to the neighbours of a key. Each number is below 256. */
  record Leeway(int drift, int misses, int edits, boolean swaps) {
    int packed() {
      return drift | (misses << 8) | (edits << 16) | (swaps ? 1 << 24 : 0);
    }
  }

  final int length;
  final long mask;
  private final int shift;
  private final int[] bucketStarts;

  /** The keys, bucket by bucket, each as its codes, its nearest neighbours and the rest. */
  private final long[] packed;

  /** For the same keys, all their neighbours before them and after them. */
  private final byte[][] befores;

  private final byte[][] afters;

  KeyTable(int length, List<KeySpelling> keys) {
    this.length = length;
    this.mask = -1L >>> (Long.SIZE - Byte.SIZE * length);
    int bucketBits = Math.max(8, Integer.SIZE - Integer.numberOfLeadingZeros(keys.size()));
    this.shift = Long.SIZE - bucketBits;
    this.bucketStarts = new int[(1 << bucketBits) + 1];
    this.packed = new long[LONGS_PER_KEY * keys.size()];
    this.befores = new byte[keys.size()][];
    this.afters = new byte[keys.size()][];
    for (KeySpelling key : keys) {
      bucketStarts[hash(key.codes, shift)] += LONGS_PER_KEY;
    }
    for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
      bucketStarts[bucket] += bucketStarts[bucket - 1];
    }
    for (KeySpelling key : keys) {
      int bucket = hash(key.codes, shift);
      bucketStarts[bucket] -= LONGS_PER_KEY;
      int at = bucketStarts[bucket];
      packed[at] = key.codes;
      packed[at + 1] = Long.reverseBytes(Neighbours.at(key.before, 0));
      packed[at + 2] = Neighbours.at(key.after, 0);
      packed[at + 3] = ((long) key.member << 32) | key.leeway.packed();
      befores[at / LONGS_PER_KEY] = key.before;
      afters[at / LONGS_PER_KEY] = key.after;
    }
  }

  /** A hash that has all but so many of a long's bits. */
  static int hash(long codes, int shift) {
    return (int) ((codes * 0x9E3779B97F4A7C15L) >>> shift);
  }

  int size() {
    return befores.length;
  }

  LongStream keys() {
    return IntStream.range(0, size()).mapToLong(key -> packed[LONGS_PER_KEY * key]);
  }

  /** Notes each key that starts at a place and that its neighbours do not refute. */
  void confirm(byte[] text, int at, Sightings sightings) {
    long codes = Neighbours.at(text, at) & mask;
    int bucket = hash(codes, shift);
    int end = bucketStarts[bucket + 1];
    sightings.meter.spend(end - bucketStarts[bucket]);
    for (int key = bucketStarts[bucket]; key < end; key += LONGS_PER_KEY) {
      if (packed[key] == codes && isBorneOut(key, text, at, sightings)) {
        sightings.note((int) (packed[key + 3] >>> 32), at);
      }
    }
  }

  private boolean isBorneOut(int key, byte[] text, int at, Sightings sightings) {
    long before = packed[key + 1];
    long after = packed[key + 2];
    int leeway = (int) packed[key + 3];
    int drift = leeway & 0xFF;
    int misses =
        Neighbours.misses(before, text, at - Long.BYTES, drift)
            + Neighbours.misses(after, text, at + length, drift);
    if (misses > ((leeway >> 8) & 0xFF)) {
      return false;
    }
    int edits = (leeway >> 16) & 0xFF;
    if (edits == UNCOUNTED) {
      return true;
    }
    boolean swaps = leeway >> 24 != 0;
    int index = key / LONGS_PER_KEY;
    Neighbours neighbours = sightings.neighbours;
    sightings.meter.spend((edits + 1L) * (edits + 1));
    edits -= neighbours.edits(afters[index], text, at + length, 1, swaps, edits);
    return edits >= 0 && neighbours.edits(befores[index], text, at - 1, -1, swaps, edits) <= edits;
  }
}
