package org.fuzzyregexp.scan.strings.periodic;

import java.util.BitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.SparseSearch;

/**
 * What the cases of a k-break periodic pattern share. Section 6 trims the text to where it has O(k)
 * breaks in m symbols; a subclass then leaves O(k²) windows of a break's length to verify in those
 * m symbols, and step 1 of section 8, the votes of shorter breaks, leaves O(k) ends of each. So a
 * block takes O(n + k⁴ n / m).
 */
abstract class PeriodicSearch implements BlockSearch {
  final Needle needle;
  final SparseSearch verifier;
  final Meter meter;

  /** The ends that have not been ruled out. */
  final BitSet ends = new BitSet();

  private final BitSet touching = new BitSet();

  PeriodicSearch(Needle needle, SparseSearch verifier, Meter meter) {
    this.needle = needle;

    this.verifier = verifier;
    this.meter = meter;
  }

  @Override
  public final boolean search(TextBlock block, EndListener listener) {
    if (block.length() < needle.shortestMatch()) {
      return true;
    }
    ends.clear();
    ends.set(needle.shortestMatch(), block.length() + 1);
    verifier.begin(block);
    return searchEnds(block, listener);
  }

  /** Narrows {@link #ends} and tells of the matches; false if the listener stopped it. */
  abstract boolean searchEnds(TextBlock block, EndListener listener);

  /** Verifies the ends at which one of some parts of the pattern can overlap one of the text. */
  final boolean verifyTouching(
      Intervals inPattern, Intervals inText, TextBlock block, EndListener listener) {
    touching.clear();
    for (int part = 0; part < inPattern.size(); part++) {
      meter.spend(inText.size());
      int setTo = 0;
      for (int index = 0; index < inText.size(); index++) {
        int from = EndSets.firstTouching(inPattern.to(part), inText.from(index), needle);
        int to = EndSets.firstPast(inPattern.from(part), inText.to(index), needle);
        touching.set(Math.min(to, Math.max(setTo, from)), to);
        setTo = to;
      }
    }
    ends.and(touching);
    for (int from = ends.nextSetBit(0); from >= 0; ) {
      int to = EndSets.runEnd(ends, from, needle.edits(), block.length() + 1);
      if (!verifier.verify(block, from, to, listener)) {
        return false;
      }
      from = ends.nextSetBit(to);
    }
    return true;
  }
}
