package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;

/** Up to 2k disjoint breaks of the pattern, all of one length: see {@link BreakFinder}. */
final class Breaks {
  private final int length;
  private final int wanted;
  private final int[] starts;

  /** Takes O(m) time. */
  Breaks(Needle needle, int length) {
    this.length = length;
    wanted = Math.max(1, 2 * needle.edits());
    IntList found = new IntList(Meter.unlimited());
    new BreakFinder(length).find(needle.symbols(), needle.length(), wanted, found);
    starts = found.toArray();
  }

  /** Section 2's test: whether there are fewer than 2k, so that these are all. */
  boolean leavePatternPeriodic() {
    return starts.length < wanted;
  }

  int length() {
    return length;
  }

  int count() {
    return starts.length;
  }

  int start(int index) {
    return starts[index];
  }
}
