package org.fuzzyregexp.scan.strings.block;

import java.util.BitSet;
import org.fuzzyregexp.limit.IntList;

/** Operations on a set of the positions at which a match may yet end. */
public final class EndSets {
  private EndSets() {}

  /** Where the run at {@code start} ends, counting in holes of up to a width, or else the limit. */
  public static int runEnd(BitSet ends, int start, int widestHole, int limit) {
    int end = ends.nextClearBit(start);
    for (int next = ends.nextSetBit(end);
        next >= 0 && next < limit && next - end <= widestHole;
        next = ends.nextSetBit(end)) {
      end = ends.nextClearBit(next);
    }
    return Math.min(end, limit);
  }

  /**
   * Section 6. Takes disjoint substrings of the text, of a kind of which the pattern has room for
   * only so many. Each one beyond that takes an edit, so a match cannot cover k + 1 more, and the
   * ends of those that would are dropped.
   */
  public static void trim(
      BitSet ends, IntList starts, int length, int roomInPattern, Needle needle) {
    int allowed = roomInPattern + needle.edits();
    int droppedTo = 0;
    for (int first = 0; first + allowed < starts.size(); first++) {
      int from = Math.max(droppedTo, starts.get(first + allowed) + length);
      int to = starts.get(first) + needle.shortestMatch() + 1;
      if (from < to) {
        ends.clear(from, to);
        droppedTo = to;
      }
    }
  }

  /** The first end at which a part of the pattern can overlap a part of the text. */
  public static int firstTouching(int patternTo, int textFrom, Needle needle) {
    return textFrom + (needle.length() - patternTo) - needle.edits() + 1;
  }

  /** The first end at which a part of the pattern is past a part of the text for certain. */
  public static int firstPast(int patternFrom, int textTo, Needle needle) {
    return textTo + (needle.length() - patternFrom) + needle.edits();
  }
}
