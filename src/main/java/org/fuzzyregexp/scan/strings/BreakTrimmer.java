package org.fuzzyregexp.scan.strings;

import java.util.BitSet;
import java.util.function.Consumer;
import org.fuzzyregexp.limit.Meter;

/** Section 6: a k-break periodic pattern can match only where the text has O(k) breaks too. */
final class BreakTrimmer {
  private final Needle needle;
  private final Breaks patternBreaks;
  private final BreakFinder finder;
  private final IntList starts;
  private final Meter meter;
  private final Consumer<Route> trace;

  BreakTrimmer(Needle needle, Breaks patternBreaks, Meter meter, Consumer<Route> trace) {
    this.needle = needle;
    this.patternBreaks = patternBreaks;
    this.meter = meter;
    this.trace = trace;
    finder = new BreakFinder(patternBreaks.length());
    starts = new IntList(meter);
  }

  /** Drops the ends that have too many breaks before them, in O(n). */
  void trim(TextBlock block, BitSet ends) {
    meter.spend(block.length());
    finder.find(block.symbols(), block.length(), Integer.MAX_VALUE, starts);
    if (Ends.trim(ends, starts, patternBreaks.length(), patternBreaks.count(), needle)) {
      trace.accept(Route.TRIMMED_BY_BREAKS);
    }
  }

  /** Lists the breaks of the block that was trimmed last. */
  void listBreaks(Intervals breaks) {
    breaks.clear();
    for (int index = 0; index < starts.size(); index++) {
      breaks.add(starts.get(index), starts.get(index) + patternBreaks.length(), 0);
    }
  }
}
