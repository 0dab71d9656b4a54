package org.fuzzyregexp.scan.strings.periodic;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.SparseSearch;

/**
 * Sections 7.1 and 8.1: slides a nearly periodic pattern along a text with the same period.
 *
 * <p>While an interval of the text can overlap one of the pattern (the first category), the ends
 * are verified. While none can (the second), every interval faces whole copies, and the cost is
 * known without a look at the text: that of the pattern against endless copies, which depends only
 * on where in a copy the match ends, plus those of the text's intervals under it (corollary 7.3).
 */
final class LockedSweep {
  private final Needle needle;
  private final int periodLength;
  private final SparseSearch verifier;
  private final Meter meter;
  private final Intervals inPattern;

  /** The offsets into a copy at which the pattern can end, ascending, and its cost at each. */
  private final int[] phases;

  private final int[] phaseCosts;
  private final int cheapestPhase;

  /**
   * An interval of the text starts or stops touching the pattern's. From the high bits down: the
   * end at which it does, the cost that then leaves or joins the sum, and one bit for starting.
   */
  private long[] events = {};

  private int eventCount;

  LockedSweep(
      Needle needle,
      Period period,
      Intervals patternIntervals,
      SparseSearch verifier,
      Meter meter) {
    this.needle = needle;
    this.periodLength = period.length();
    this.verifier = verifier;
    this.meter = meter;
    inPattern = withLockedEnds(patternIntervals);

    int firstEnd = (needle.longestMatch() / periodLength + 1) * periodLength;
    int[] copies = IntList.atLeast(new int[0], firstEnd + periodLength, meter);
    period.repeatInto(copies);
    IntList offsets = new IntList(meter);
    IntList costs = new IntList(meter);
    verifier.verifyText(
        copies,
        firstEnd,
        (end, cost) -> {
          offsets.add(end - firstEnd);
          costs.add((int) cost);
          return true;
        });
    phases = offsets.toArray();
    phaseCosts = costs.toArray();
    cheapestPhase = Arrays.stream(phaseCosts).min().orElse(needle.edits() + 1);
  }

  /**
   * Grows the two open intervals inwards over k + 1 copies. One of these is in step in any match,
   * which locks the inner side however the outer one is aligned.
   */
  private Intervals withLockedEnds(Intervals intervals) {
    int last = intervals.size() - 1;
    int head = 0;
    int headLeft = (needle.edits() + 1) * periodLength;
    for (; head < last && intervals.from(head + 1) - intervals.to(head) < headLeft; head++) {
      headLeft -= intervals.from(head + 1) - intervals.to(head);
    }
    int tail = last;
    int tailLeft = (needle.edits() + 1) * periodLength;
    for (; tail > 0 && intervals.from(tail) - intervals.to(tail - 1) < tailLeft; tail--) {
      tailLeft -= intervals.from(tail) - intervals.to(tail - 1);
    }
    int headTo = intervals.to(head) + headLeft;
    int tailFrom = intervals.from(tail) - tailLeft;
    Intervals grown = new Intervals(meter);
    if (headTo >= tailFrom) {
      grown.add(0, needle.length(), 0);
      return grown;
    }
    grown.add(0, headTo, 0);
    for (int index = head + 1; index < tail; index++) {
      grown.add(intervals.from(index), intervals.to(index), intervals.cost(index));
    }
    grown.add(tailFrom, needle.length(), 0);
    return grown;
  }

  /**
   * Tells of the matches that end in {@code [from, to)}, given the intervals of the text that they
   * can cover, between two open ones. Returns false if the listener stopped it.
   */
  boolean search(TextBlock block, Intervals inText, int from, int to, EndListener listener) {
    listEvents(inText, from, to);
    int touching = 0;
    int lockedCost = 0;
    int before = 0;
    int unverified = from;
    int at = from;
    for (int event = 0; at < to; event++) {
      int next = event < eventCount ? (int) (events[event] >> Integer.SIZE) : to;
      if (next > at && (touching == 0 || lockedCost > needle.edits())) {
        if (!verify(block, unverified, at, listener)) {
          return false;
        }
        unverified = next;
        while (before + 1 < inText.size() && inText.to(before + 1) < at) {
          before++;
        }
        if (touching == 0 && !price(at, next, inText.to(before), lockedCost, listener)) {
          return false;
        }
      }
      at = next;
      if (event < eventCount) {
        int direction = (events[event] & 1) == 1 ? 1 : -1;
        touching += direction;
        lockedCost -= direction * ((int) events[event] >> 1);
      }
    }
    return verify(block, unverified, to, listener);
  }

  /**
   * Lists the ends at which each interval of the text starts or stops touching one of the
   * pattern's. As the pattern slides to the right, the interval meets its last one first. The
   * text's first and last intervals are open and have no known cost, so they count as touching for
   * as long as the pattern lies over them.
   */
  private void listEvents(Intervals inText, int from, int to) {
    int most = 2 * inText.size() * inPattern.size();
    meter.spend(16L * most);
    if (events.length < most) {
      meter.reserve((2L * most - events.length) * Long.BYTES);
      events = new long[2 * most];
    }
    eventCount = 0;
    int lastPart = inPattern.size() - 1;
    for (int index = 0; index < inText.size(); index++) {
      int enters = EndSets.firstTouching(needle.length(), inText.from(index), needle);
      int leaves = EndSets.firstPast(0, inText.to(index), needle);
      boolean opensLeft = index == 0;
      boolean opensRight = index == inText.size() - 1;
      addEvent(opensLeft ? from : enters, 0, true, from, to);
      for (int part = lastPart; part > 0 && !opensLeft && !opensRight; part--) {
        int freed = EndSets.firstPast(inPattern.from(part), inText.to(index), needle);
        int caught = EndSets.firstTouching(inPattern.to(part - 1), inText.from(index), needle);
        if (freed < caught) {
          addEvent(freed, inText.cost(index), false, from, to);
          addEvent(caught, inText.cost(index), true, from, to);
        }
      }
      addEvent(opensRight ? to : leaves, 0, false, from, to);
    }
    Arrays.sort(events, 0, eventCount);
  }

  private void addEvent(int end, int cost, boolean starts, int from, int to) {
    if (end < to) {
      events[eventCount++] =
          (long) Math.max(end, from) << Integer.SIZE | 2L * cost + (starts ? 1 : 0);
    }
  }

  private boolean verify(TextBlock block, int from, int to, EndListener listener) {
    if (from == to) {
      return true;
    }
    return verifier.verify(block, from, to, listener);
  }

  /** Tells of the second-category matches that end in a row of copies, given where it starts. */
  private boolean price(int from, int to, int rowStart, int lockedCost, EndListener listener) {
    int left = needle.edits() - lockedCost;
    if (cheapestPhase > left) {
      return true;
    }
    meter.spend(to - from);
    for (int copy = from - (from - rowStart) % periodLength; copy < to; copy += periodLength) {
      for (int index = 0; index < phases.length; index++) {
        int end = copy + phases[index];
        if (phaseCosts[index] <= left
            && end >= from
            && end < to
            && !listener.onEnd(end, phaseCosts[index] + lockedCost)) {
          return false;
        }
      }
    }
    return true;
  }
}
