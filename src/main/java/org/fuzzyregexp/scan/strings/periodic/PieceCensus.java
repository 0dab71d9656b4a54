package org.fuzzyregexp.scan.strings.periodic;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.Periods;
import org.jspecify.annotations.Nullable;

/**
 * Section 8, step 2: cuts the pattern into pieces as long as a break, and tells in O(m) whether
 * their periods are mixed. Against one periodic stretch of text, an aperiodic piece takes an edit,
 * and so does one of any two pieces with different canonical periods. Such pieces cancel each other
 * as brackets do. Either k + 1 edits add up that way, or all but 2k pieces share a period.
 */
public final class PieceCensus {
  private final BitSet cancelled = new BitSet();
  private final int pieceLength;
  private final @Nullable Period period;

  /** The pattern must have more than 2k pieces. */
  public PieceCensus(Needle needle, int pieceLength) {
    this.pieceLength = pieceLength;
    int[] borders = new int[pieceLength];
    Deque<Integer> uncancelled = new ArrayDeque<>();
    int[] leading = {};
    int edits = 0;
    for (int piece = 0; piece < needle.length() / pieceLength && edits <= needle.edits(); piece++) {
      int length = Periods.shortest(needle.symbols(), piece * pieceLength, borders);
      if (2 * length > pieceLength) {
        cancelled.set(piece);
        edits++;
        continue;
      }
      int[] word = Periods.canonical(needle.symbols(), piece * pieceLength, length);
      if (uncancelled.isEmpty() || Arrays.equals(word, leading)) {
        leading = word;
        uncancelled.push(piece);
      } else {
        cancelled.set(uncancelled.pop(), piece + 1);
        edits++;
      }
    }
    period = edits > needle.edits() ? null : new Period(leading);
  }

  /** The period that most pieces share, or null if the pattern is heterogeneous. */
  public @Nullable Period period() {
    return period;
  }

  /** Of a heterogeneous pattern, 2k + 2 pieces at most, of which a match lays one over a break. */
  public Intervals mixedParts() {
    Intervals parts = new Intervals(Meter.unlimited());
    for (int piece = cancelled.nextSetBit(0); piece >= 0; ) {
      int end = cancelled.nextClearBit(piece);
      parts.add(piece * pieceLength, end * pieceLength, 0);
      piece = cancelled.nextSetBit(end);
    }
    return parts;
  }
}
