package org.fuzzyregexp.scan.strings.periodic;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.Breaks;
import org.fuzzyregexp.scan.strings.sparse.SparseSearch;
import org.jspecify.annotations.Nullable;

/**
 * Section 8, step 2, case 2: most of the pattern repeats one {@link Period}. The text is trimmed
 * again, to where it mostly does too. If the pattern's intervals cost more than k, a match must lay
 * one of them over a flaw of the text; if not, it is "even more periodic", for a {@link
 * LockedSweep}.
 */
public final class OnePeriodSearch extends PeriodicSearch {
  /** Null where the period is so long that the pattern is full of breaks. */
  private final @Nullable BreakTrimmer breakTrimmer;

  private final Period period;
  private final IntervalLocker locker;
  private final Intervals flaws;
  private final Intervals intervals;

  private final PeriodTrimmer periodTrimmer;

  /** The pattern's first intervals, as few as cost more than k. Used if there is no sweep. */
  private final Intervals costlyParts;

  private final @Nullable LockedSweep sweep;

  public OnePeriodSearch(
      Needle needle, @Nullable Breaks breaks, Period period, SparseSearch verifier, Meter meter) {
    super(needle, verifier, meter);
    breakTrimmer = breaks == null ? null : new BreakTrimmer(needle, breaks, meter);
    this.period = period;
    locker = new IntervalLocker(period, needle.edits(), meter);
    flaws = new Intervals(meter);
    intervals = new Intervals(meter);
    period.findFlaws(needle.symbols(), needle.length(), flaws);
    periodTrimmer = new PeriodTrimmer(needle, period, flaws, meter);

    locker.lock(needle.symbols(), flaws, 0, flaws.size() - 1, intervals);
    costlyParts = new Intervals(meter);
    int cost = 0;
    for (int index = 1; index < intervals.size() && cost <= needle.edits(); index++) {
      costlyParts.add(intervals.from(index), intervals.to(index), intervals.cost(index));
      cost += intervals.cost(index);
    }
    sweep =
        cost > needle.edits() ? null : new LockedSweep(needle, period, intervals, verifier, meter);
  }

  @Override
  boolean searchEnds(TextBlock block, EndListener listener) {
    if (breakTrimmer != null) {
      breakTrimmer.trim(block, ends);
    }
    if (ends.isEmpty()) {
      return true;
    }
    meter.spend(block.length());
    period.findFlaws(block.symbols(), block.length(), flaws);
    periodTrimmer.trim(flaws, ends);
    if (sweep == null) {
      return verifyTouching(costlyParts, flaws, block, listener);
    }
    int first = 0;
    for (int from = ends.nextSetBit(0); from >= 0; ) {
      int to = EndSets.runEnd(ends, from, needle.longestMatch(), block.length() + 1);
      while (first + 1 < flaws.size() && flaws.to(first + 1) < from - needle.longestMatch()) {
        first++;
      }
      int last = first;
      while (last + 1 < flaws.size() && flaws.from(last) < to) {
        last++;
      }
      locker.lock(block.symbols(), flaws, first, last, intervals);
      if (!sweep.search(block, intervals, from, to, listener)) {
        return false;
      }
      from = ends.nextSetBit(to);
    }
    return true;
  }
}
