package org.fuzzyregexp.scan.strings.sparse;

import java.util.BitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.band.CostLevels;
import org.fuzzyregexp.scan.strings.band.LandauVishkin;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.jspecify.annotations.Nullable;

/**
 * {@link LandauVishkin} at unit costs, on the ends that {@link BreakVotes} leave if the pattern has
 * 2k breaks. Votes take a pass over the block, so they are counted only once verifying without them
 * would cost more. With breaks of k² symbols or more, a block takes O(n + k²).
 */
public final class SparseSearch implements BlockSearch {
  private final Needle needle;
  private final LandauVishkin verifier;
  private final @Nullable BreakVotes votes;
  private final BitSet elected = new BitSet();
  private boolean counted;
  private long cellsBeforeCounting;

  public SparseSearch(Needle needle, @Nullable Breaks breaks, Meter meter) {
    this.needle = needle;
    verifier = new LandauVishkin(needle, CostLevels.unit(needle.edits()), meter);
    votes = breaks == null ? null : new BreakVotes(needle, breaks, meter);
  }

  @Override
  public boolean search(TextBlock block, EndListener listener) {
    begin(block);
    return verify(block, needle.shortestMatch(), block.length() + 1, listener);
  }

  /** Comes before the calls of {@link #verify} on a block. */
  public void begin(TextBlock block) {
    verifier.setText(block);
    counted = false;
    cellsBeforeCounting = block.length() / 4;
  }

  /** Tells of the matches that end in {@code [from, to)}; false if the listener stopped it. */
  public boolean verify(TextBlock block, int from, int to, EndListener listener) {
    cellsBeforeCounting -= (to - from) * (needle.edits() + 1L);
    if (votes == null || cellsBeforeCounting >= 0 || from >= to) {
      return verifier.verify(from, to, listener);
    }
    if (!counted) {
      votes.elect(block, elected);
      counted = true;
    }
    return verifier.verifyAmong(elected, from, to, listener);
  }

  /** Verifies the ends from {@code from} on in a text that is no block, and forgets the block. */
  public void verifyText(int[] symbols, int from, EndListener listener) {
    verifier.setText(symbols, symbols.length);
    verifier.verify(from, symbols.length, listener);
  }
}
