package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.periodic.Intervals;
import org.fuzzyregexp.scan.strings.periodic.MixedPeriodsSearch;
import org.fuzzyregexp.scan.strings.periodic.OnePeriodSearch;
import org.fuzzyregexp.scan.strings.periodic.Period;
import org.fuzzyregexp.scan.strings.periodic.PieceCensus;
import org.fuzzyregexp.scan.strings.sparse.Breaks;
import org.fuzzyregexp.scan.strings.sparse.SparseSearch;
import org.jspecify.annotations.Nullable;

/** A way to search blocks for one needle at unit costs, with what all threads can share of it. */
record BlockAlgorithm(String name, Searches searches) {
  /** Makes one thread's search. */
  interface Searches {
    BlockSearch create(Meter meter);
  }

  /** Longer breaks would spare little verification, and take longer to find. */
  private static final int AMPLE_BREAK = 512;

  private static final int SHORTEST_BREAK = 4;

  static BlockAlgorithm bitVector(Needle needle) {
    return new BlockAlgorithm("bit-vector", meter -> new BitVectorSearch(needle, meter));
  }

  static BlockAlgorithm landauVishkin(Needle needle) {
    return new BlockAlgorithm("Landau-Vishkin", meter -> new SparseSearch(needle, null, meter));
  }

  /**
   * The length of break to try first. The paper's is k², for patterns of 5k³ symbols or more. A
   * longer one serves as well, and a shorter one is still right, so this takes a length at which 2k
   * breaks fit in the pattern.
   */
  static int breakLength(Needle needle) {
    return Math.min(needle.length() / (2 * needle.edits() + 2), ampleBreak(needle));
  }

  private static int ampleBreak(Needle needle) {
    return (int)
        Math.min(needle.length(), Math.max((long) needle.edits() * needle.edits(), AMPLE_BREAK));
  }

  /**
   * Section 3: picks the sparse or a periodic case, in O(m log m). Step 1 of section 8 wants the
   * longest period that is common in the pattern; halving the breaks until there are 2k finds it to
   * within a factor of two, and those breaks do the voting of its squares.
   *
   * @param breakLength from 2 to {@link #breakLength}
   * @return null if the pattern is periodic and its breaks are too short to bound the work
   */
  static @Nullable BlockAlgorithm coleHariharan(Needle needle, int breakLength) {
    Breaks first = new Breaks(needle, breakLength);
    if (!first.leavePatternPeriodic()) {
      Period period = Period.longerThanBreaks(needle, first, ampleBreak(needle));
      if (period != null) {
        return onePeriod(needle, null, first, period);
      }
      return new BlockAlgorithm(
          "Cole-Hariharan, aperiodic breaks", meter -> new SparseSearch(needle, first, meter));
    }
    if (breakLength < needle.edits()) {
      return null;
    }
    Breaks few = first;
    while (few.length() / 2 >= Math.max(2 * needle.edits(), SHORTEST_BREAK)) {
      Breaks shorter = new Breaks(needle, few.length() / 2);
      if (!shorter.leavePatternPeriodic()) {
        return periodic(needle, few, shorter);
      }
      few = shorter;
    }
    return periodic(needle, few, null);
  }

  private static BlockAlgorithm periodic(Needle needle, Breaks few, @Nullable Breaks voters) {
    PieceCensus census = new PieceCensus(needle, few.length());
    Period period = census.period();
    if (period == null) {
      Intervals mixed = census.mixedParts();
      return new BlockAlgorithm(
          "Cole-Hariharan, mixed periods",
          meter -> {
            SparseSearch verifier = new SparseSearch(needle, voters, meter);
            return new MixedPeriodsSearch(needle, few, mixed, verifier, meter);
          });
    }
    return onePeriod(needle, few, voters, period);
  }

  private static BlockAlgorithm onePeriod(
      Needle needle, @Nullable Breaks few, @Nullable Breaks voters, Period period) {
    return new BlockAlgorithm(
        "Cole-Hariharan, period " + period.length(),
        meter -> {
          SparseSearch verifier = new SparseSearch(needle, voters, meter);
          return new OnePeriodSearch(needle, few, period, verifier, meter);
        });
  }
}
