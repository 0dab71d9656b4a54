package org.fuzzyregexp.scan.strings;

import java.util.function.Consumer;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;

/**
 * Section 8, step 2, case 1. The {@link PieceCensus#mixedParts} of a heterogeneous pattern cost
 * more than k against periodic stretches, so a match lays one of them over a break of the text.
 */
final class MixedPeriodsSearch extends PeriodicSearch {
  private final BreakTrimmer trimmer;
  private final Intervals mixedParts;
  private final Intervals breakSpans;

  MixedPeriodsSearch(
      Needle needle,
      Breaks breaks,
      Intervals mixedParts,
      SparseSearch verifier,
      Meter meter,
      Consumer<Route> trace) {
    super(needle, verifier, meter, trace);
    trimmer = new BreakTrimmer(needle, breaks, meter, trace);
    this.mixedParts = mixedParts;
    breakSpans = new Intervals(meter);
  }

  @Override
  boolean searchEnds(TextBlock block, EndListener listener) {
    trimmer.trim(block, ends);
    trimmer.listBreaks(breakSpans);
    return verifyTouching(mixedParts, breakSpans, Route.HETEROGENEOUS, block, listener);
  }
}
