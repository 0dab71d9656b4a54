package org.fuzzyregexp.scan.strings.periodic;

import java.util.BitSet;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.BreakFinder;
import org.fuzzyregexp.scan.strings.sparse.Breaks;

/** Section 6: a k-break periodic pattern can match only where the text has O(k) breaks too. */
final class BreakTrimmer {
  private final Needle needle;
  private final Breaks patternBreaks;
  private final BreakFinder finder;
  private final IntList starts;
  private final Meter meter;

  BreakTrimmer(Needle needle, Breaks patternBreaks, Meter meter) {
    this.needle = needle;
    this.patternBreaks = patternBreaks;
    this.meter = meter;
    finder = new BreakFinder(patternBreaks.length());
    starts = new IntList(meter);
  }

  /** Drops the ends that have too many breaks before them, in O(n). */
  void trim(TextBlock block, BitSet ends) {
    meter.spend(block.length());
    finder.find(block.symbols(), block.length(), Integer.MAX_VALUE, starts);
    EndSets.trim(ends, starts, patternBreaks.length(), patternBreaks.count(), needle);
  }

  /** Lists the breaks of the block that was trimmed last. */
  void listBreaks(Intervals breaks) {
    breaks.clear();
    for (int index = 0; index < starts.size(); index++) {
      breaks.add(starts.get(index), starts.get(index) + patternBreaks.length(), 0);
    }
  }
}
