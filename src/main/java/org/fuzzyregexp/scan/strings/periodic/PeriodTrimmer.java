package org.fuzzyregexp.scan.strings.periodic;

import java.util.BitSet;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.Needle;

/**
 * Section 8, step 2: a pattern that mostly repeats one period can match only where the text mostly
 * does too. It counts <em>foreign</em> substrings, which are two periods long and hold no copy.
 */
final class PeriodTrimmer {
  private final Needle needle;
  private final int foreignLength;
  private final int roomInPattern;
  private final IntList foreignStarts;

  PeriodTrimmer(Needle needle, Period period, Intervals patternFlaws, Meter meter) {
    this.needle = needle;
    foreignLength = 2 * period.length();
    foreignStarts = new IntList(meter);
    int room = 0;
    for (int flaw = 0; flaw < patternFlaws.size(); flaw++) {
      int withoutCopy = patternFlaws.to(flaw) - patternFlaws.from(flaw) + foreignLength - 2;
      room += withoutCopy / foreignLength;
    }
    roomInPattern = room;
  }

  /** Drops the ends that have too many foreign substrings before them, given the text's flaws. */
  void trim(Intervals flaws, BitSet ends) {
    foreignStarts.clear();
    for (int flaw = 0; flaw < flaws.size(); flaw++) {
      for (int at = flaws.from(flaw); at + foreignLength <= flaws.to(flaw); at += foreignLength) {
        foreignStarts.add(at);
      }
    }
    EndSets.trim(ends, foreignStarts, foreignLength, roomInPattern, needle);
  }
}
