package org.fuzzyregexp.scan.strings.periodic;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.Breaks;
import org.fuzzyregexp.scan.strings.sparse.SparseSearch;

/**
 * Section 8, step 2, case 1. The {@link PieceCensus#mixedParts} of a heterogeneous pattern cost
 * more than k against periodic stretches, so a match lays one of them over a break of the text.
 */
public final class MixedPeriodsSearch extends PeriodicSearch {
  private final BreakTrimmer trimmer;
  private final Intervals mixedParts;
  private final Intervals breakSpans;

  public MixedPeriodsSearch(
      Needle needle, Breaks breaks, Intervals mixedParts, SparseSearch verifier, Meter meter) {
    super(needle, verifier, meter);
    trimmer = new BreakTrimmer(needle, breaks, meter);
    this.mixedParts = mixedParts;
    breakSpans = new Intervals(meter);
  }

  @Override
  boolean searchEnds(TextBlock block, EndListener listener) {
    trimmer.trim(block, ends);
    trimmer.listBreaks(breakSpans);
    return verifyTouching(mixedParts, breakSpans, block, listener);
  }
}
