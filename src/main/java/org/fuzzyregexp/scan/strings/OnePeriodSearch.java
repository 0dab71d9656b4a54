package org.fuzzyregexp.scan.strings;

import java.util.function.Consumer;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.jspecify.annotations.Nullable;

/**
 * Section 8, step 2, case 2: most of the pattern repeats one {@link Period}. The text is trimmed
 * again, to where it mostly does too. If the pattern's intervals cost more than k, a match must lay
 * one of them over a flaw of the text; if not, it is "even more periodic", for a {@link
 * LockedSweep}.
 */
final class OnePeriodSearch extends PeriodicSearch {
  /** Null where the period is so long that the pattern is full of breaks. */
  private final @Nullable BreakTrimmer trimmer;

  private final Period period;
  private final IntervalLocker locker;
  private final Intervals flaws;
  private final Intervals intervals;

  /** A <em>foreign</em> substring is two periods long and holds no copy. */
  private final IntList foreignStarts;

  private final int roomForForeign;

  /** The pattern's first intervals, as few as cost more than k. Used if there is no sweep. */
  private final Intervals costlyParts;

  private final @Nullable LockedSweep sweep;

  OnePeriodSearch(
      Needle needle,
      @Nullable Breaks breaks,
      Period period,
      SparseSearch verifier,
      Meter meter,
      Consumer<Route> trace) {
    super(needle, verifier, meter, trace);
    trimmer = breaks == null ? null : new BreakTrimmer(needle, breaks, meter, trace);
    this.period = period;
    locker = new IntervalLocker(period, needle.edits(), meter);
    flaws = new Intervals(meter);
    intervals = new Intervals(meter);
    foreignStarts = new IntList(meter);
    period.findFlaws(needle.symbols(), needle.length(), flaws);
    int room = 0;
    for (int flaw = 0; flaw < flaws.size(); flaw++) {
      int withoutCopy = flaws.to(flaw) - flaws.from(flaw) + 2 * (period.length() - 1);
      room += withoutCopy / (2 * period.length());
    }
    roomForForeign = room;

    locker.lock(needle.symbols(), flaws, 0, flaws.size() - 1, intervals);
    costlyParts = new Intervals(meter);
    int cost = 0;
    for (int index = 1; index < intervals.size() && cost <= needle.edits(); index++) {
      costlyParts.add(intervals.from(index), intervals.to(index), intervals.cost(index));
      cost += intervals.cost(index);
    }
    sweep =
        cost > needle.edits()
            ? null
            : new LockedSweep(needle, period, intervals, verifier, meter, trace);
  }

  @Override
  boolean searchEnds(TextBlock block, EndListener listener) {
    if (trimmer != null) {
      trimmer.trim(block, ends);
    }
    if (ends.isEmpty()) {
      return true;
    }
    meter.spend(block.length());
    period.findFlaws(block.symbols(), block.length(), flaws);
    trimByPeriod();
    if (sweep == null) {
      return verifyTouching(costlyParts, flaws, Route.MANY_FLAWS, block, listener);
    }
    int first = 0;
    for (int from = ends.nextSetBit(0); from >= 0; ) {
      int to = Ends.runEnd(ends, from, needle.longestMatch(), block.length() + 1);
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

  private void trimByPeriod() {
    int length = 2 * period.length();
    foreignStarts.clear();
    for (int flaw = 0; flaw < flaws.size(); flaw++) {
      for (int start = flaws.from(flaw); start + length <= flaws.to(flaw); start += length) {
        foreignStarts.add(start);
      }
    }
    if (Ends.trim(ends, foreignStarts, length, roomForForeign, needle)) {
      trace.accept(Route.TRIMMED_BY_PERIOD);
    }
  }
}
