package org.fuzzyregexp.scan.strings.sparse;

import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;

/** Up to 2k disjoint breaks of the pattern, all of one length: see {@link BreakFinder}. */
public final class Breaks {
  private final int length;
  private final int wanted;
  private final int[] starts;

  /** Takes O(m) time. */
  public Breaks(Needle needle, int length) {
    this.length = length;
    wanted = Math.max(1, 2 * needle.edits());
    IntList found = new IntList(Meter.unlimited());
    new BreakFinder(length).find(needle.symbols(), needle.length(), wanted, found);
    starts = found.toArray();
  }

  /** Section 2's test: whether there are fewer than 2k, so that these are all. */
  public boolean leavePatternPeriodic() {
    return starts.length < wanted;
  }

  public int length() {
    return length;
  }

  public int count() {
    return starts.length;
  }

  public int start(int index) {
    return starts[index];
  }
}
