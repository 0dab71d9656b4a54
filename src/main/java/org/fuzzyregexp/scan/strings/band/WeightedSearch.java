package org.fuzzyregexp.scan.strings.band;

import java.util.BitSet;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/** Section 10: finds the ends with k edits or fewer, and prices only those with the true costs. */
public final class WeightedSearch implements BlockSearch {
  private final BlockSearch unitSearch;
  private final BandVerifier verifier;
  private final BitSet candidates = new BitSet();
  private final EndListener collect =
      (end, edits) -> {
        candidates.set(end);
        return true;
      };

  public WeightedSearch(BlockSearch unitSearch, BandVerifier verifier) {
    this.unitSearch = unitSearch;
    this.verifier = verifier;
  }

  @Override
  public boolean search(TextBlock block, EndListener listener) {
    candidates.clear();
    unitSearch.search(block, collect);
    if (candidates.isEmpty()) {
      return true;
    }
    verifier.setText(block);
    return verifier.verifyAmong(candidates, 0, block.length() + 1, listener);
  }
}
