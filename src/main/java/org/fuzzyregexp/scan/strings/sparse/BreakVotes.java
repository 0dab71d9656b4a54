package org.fuzzyregexp.scan.strings.sparse;

import java.util.Arrays;
import java.util.BitSet;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.RollingHash;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/**
 * Section 4. Each occurrence of a break in the text votes for the ends within k of where it would
 * put the pattern's. All but k of the breaks are intact in a match, so an end needs that many
 * votes. A break cannot occur twice within half its length, which leaves O(1) windows of O(k) ends
 * in each such stretch. One rolling hash finds all the breaks; a collision only adds a vote.
 */
final class BreakVotes {
  private static final int NO_BREAK = -1;

  private final Needle needle;
  private final Breaks breaks;
  private final RollingHash window;
  private final Meter meter;

  /** A chained hash table of the breaks, sparse enough that nearly every probe finds nothing. */
  private final int[] firstInBucket;

  private final int[] nextInBucket;
  private final long[] hashes;
  private final int hashShift;

  /** By the end that it is centred on, the number of votes. All zero between blocks. */
  private int[] votes = {};

  private final BitSet voted = new BitSet();
  private final IntList centres;

  BreakVotes(Needle needle, Breaks breaks, Meter meter) {
    this.needle = needle;
    this.breaks = breaks;
    this.meter = meter;
    window = new RollingHash(breaks.length());
    centres = new IntList(meter);
    int buckets = Integer.highestOneBit(128 * breaks.count());
    meter.reserve((long) buckets * Integer.BYTES);
    firstInBucket = new int[buckets];
    Arrays.fill(firstInBucket, NO_BREAK);
    hashShift = Long.numberOfLeadingZeros(buckets - 1L);
    nextInBucket = new int[breaks.count()];
    hashes = new long[breaks.count()];
    for (int index = 0; index < hashes.length; index++) {
      hashes[index] = hash(needle.symbols(), breaks.start(index), breaks.length());
      int bucket = (int) (hashes[index] >>> hashShift);
      nextInBucket[index] = firstInBucket[bucket];
      firstInBucket[bucket] = index;
    }
  }

  private static long hash(int[] symbols, int from, int length) {
    long hash = 0;
    for (int at = from; at < from + length; at++) {
      hash = RollingHash.append(hash, symbols[at]);
    }
    return hash;
  }

  /** Sets {@code ends} to those with enough votes. Takes O(n) where breaks are k or longer. */
  void elect(TextBlock block, BitSet ends) {
    int edits = needle.edits();
    int lastCentre = block.length() + edits;
    votes = IntList.atLeast(votes, lastCentre + 1, meter);
    collect(block, lastCentre);
    centres.clear();
    for (int centre = voted.nextSetBit(0); centre >= 0; centre = voted.nextSetBit(centre + 1)) {
      centres.add(centre);
    }
    ends.clear();
    int needed = breaks.count() - edits;
    int inReach = 0;
    int first = 0;
    for (int last = 0; last < centres.size(); last++) {
      inReach += votes[centres.get(last)];
      while (first < last && inReach - votes[centres.get(first)] >= needed) {
        inReach -= votes[centres.get(first++)];
      }
      if (inReach >= needed && centres.get(last) - centres.get(first) <= 2 * edits) {
        ends.set(Math.max(0, centres.get(last) - edits), centres.get(first) + edits + 1);
      }
    }
    for (int index = 0; index < centres.size(); index++) {
      votes[centres.get(index)] = 0;
    }
    voted.clear();
  }

  /** Reads only the part of the block in which a break can stand, if a match is to fit. */
  private void collect(TextBlock block, int lastCentre) {
    int[] text = block.symbols();
    int length = breaks.length();
    int tail = needle.length() - breaks.start(breaks.count() - 1) - length;
    int from = Math.max(0, breaks.start(0) - needle.edits());
    int to = Math.min(block.length(), lastCentre - tail);
    if (to - from < length) {
      return;
    }
    meter.spend(to - from);
    long hash = hash(text, from, length);
    vote(hash, from, lastCentre);
    for (int at = from + length; at < to; at++) {
      hash = window.roll(hash, text[at], text[at - length]);
      if (firstInBucket[(int) (hash >>> hashShift)] != NO_BREAK) {
        vote(hash, at + 1 - length, lastCentre);
      }
    }
  }

  private void vote(long hash, int position, int lastCentre) {
    int index = firstInBucket[(int) (hash >>> hashShift)];
    for (; index != NO_BREAK; index = nextInBucket[index]) {
      meter.spend(1);
      int centre = position + needle.length() - breaks.start(index);
      if (hashes[index] == hash && centre <= lastCentre && votes[centre]++ == 0) {
        voted.set(centre);
      }
    }
  }
}
