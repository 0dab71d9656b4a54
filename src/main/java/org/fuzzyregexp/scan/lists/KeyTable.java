package org.fuzzyregexp.scan.lists;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A hash table of the keys of one length. A key is up to eight {@link SymbolCodes} of a piece, and
 * comes with the eight codes that its pattern has on either side.
 *
 * <p>Those neighbours refute most occurrences of a key. In a match, inserts and deletes move a
 * neighbour from its place by no more than the <em>drift</em>. One that is nowhere within the drift
 * was substituted or deleted, and the budget pays for only so many such <em>misses</em>.
 */
final class KeyTable {
  static final int LONGEST_KEY = Long.BYTES;
  static final int MOST_DRIFT = 4;

  /** How many codes before a position, or from it on, a search may read. */
  static final int MARGIN = LONGEST_KEY + Long.BYTES + MOST_DRIFT;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final int LONGS_PER_KEY = 4;
  private static final int FILTER_BITS_PER_BUCKET = 5;

  /**
   * One spelling of a key. Codes are packed with the first in the lowest byte, and a neighbour of
   * which nothing is known is zero.
   */
  record KeySpelling(long codes, long before, long after, int drift, int misses, int member) {}

  private final int length;
  private final long mask;
  private final int filterShift;

  /** A bit for each hash that a key has. Most positions get no further than this. */
  private final long[] filter;

  private final int[] bucketStarts;

  /** The keys, bucket by bucket, each as its codes, its neighbours and the rest. */
  private final long[] packed;

  KeyTable(int length, List<KeySpelling> keys) {
    this.length = length;
    this.mask = -1L >>> (Long.SIZE - Byte.SIZE * length);
    int bucketBits = Math.max(8, Integer.SIZE - Integer.numberOfLeadingZeros(keys.size()));
    this.filterShift = Long.SIZE - bucketBits - FILTER_BITS_PER_BUCKET;
    this.filter = new long[(1 << (bucketBits + FILTER_BITS_PER_BUCKET)) / Long.SIZE];
    this.bucketStarts = new int[(1 << bucketBits) + 1];
    this.packed = new long[LONGS_PER_KEY * keys.size()];
    for (KeySpelling key : keys) {
      int hash = hash(key.codes);
      filter[hash >>> 6] |= 1L << hash;
      bucketStarts[hash >>> FILTER_BITS_PER_BUCKET] += LONGS_PER_KEY;
    }
    for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
      bucketStarts[bucket] += bucketStarts[bucket - 1];
    }
    for (KeySpelling key : keys) {
      int bucket = hash(key.codes) >>> FILTER_BITS_PER_BUCKET;
      bucketStarts[bucket] -= LONGS_PER_KEY;
      int at = bucketStarts[bucket];
      packed[at] = key.codes;
      packed[at + 1] = key.before;
      packed[at + 2] = key.after;
      packed[at + 3] = ((long) key.member << 32) | (key.misses << Byte.SIZE) | key.drift;
    }
  }

  private int hash(long codes) {
    return (int) ((codes * 0x9E3779B97F4A7C15L) >>> filterShift);
  }

  /**
   * Notes each key that starts in {@code text[from, to)} and that its neighbours do not refute.
   *
   * @param suspects scratch memory, with room for each of those positions
   */
  void find(byte[] text, int from, int to, int[] suspects, Sightings sightings) {
    int count = 0;
    for (int at = from; at < to; at++) {
      int hash = hash((long) LONGS.get(text, at) & mask);
      suspects[count] = at;
      count += (int) (filter[hash >>> 6] >>> hash) & 1;
    }
    for (int i = 0; i < count; i++) {
      confirm(text, suspects[i], sightings);
    }
  }

  private void confirm(byte[] text, int at, Sightings sightings) {
    long codes = (long) LONGS.get(text, at) & mask;
    int bucket = hash(codes) >>> FILTER_BITS_PER_BUCKET;
    int end = bucketStarts[bucket + 1];
    sightings.meter.spend(end - bucketStarts[bucket]);
    for (int key = bucketStarts[bucket]; key < end; key += LONGS_PER_KEY) {
      if (packed[key] == codes) {
        long rest = packed[key + 3];
        int drift = (byte) rest;
        int misses =
            misses(packed[key + 1], text, at - Long.BYTES, drift)
                + misses(packed[key + 2], text, at + length, drift);
        if (misses <= (int) rest >>> Byte.SIZE) {
          sightings.note((int) (rest >>> 32), at);
        }
      }
    }
  }

  /** Adding 127 to a code, or to the difference of two, sets its top bit unless it is zero. */
  private static int misses(long neighbours, byte[] text, int place, int drift) {
    long missing = (neighbours + LOW_BITS) & ~LOW_BITS;
    for (int at = place - drift; at <= place + drift; at++) {
      missing &= (neighbours ^ (long) LONGS.get(text, at)) + LOW_BITS;
    }
    return Long.bitCount(missing);
  }
}
