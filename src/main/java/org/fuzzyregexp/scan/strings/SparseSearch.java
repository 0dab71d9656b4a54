package org.fuzzyregexp.scan.strings;

import java.util.BitSet;
import java.util.function.Consumer;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.jspecify.annotations.Nullable;

/**
 * {@link LandauVishkin} at unit costs, on the ends that {@link BreakVotes} leave if the pattern has
 * 2k breaks. Votes take a pass over the block, so they are counted only once verifying without them
 * would cost more. With breaks of k² symbols or more, a block takes O(n + k²).
 */
final class SparseSearch implements BlockSearch {
  private final Needle needle;
  private final LandauVishkin verifier;
  private final @Nullable BreakVotes votes;
  private final Consumer<Route> trace;
  private final BitSet elected = new BitSet();
  private boolean counted;
  private long cellsBeforeCounting;

  SparseSearch(Needle needle, @Nullable Breaks breaks, Meter meter, Consumer<Route> trace) {
    this.needle = needle;
    this.trace = trace;
    verifier = new LandauVishkin(needle, CostLevels.unit(needle.edits()), meter, trace);
    votes = breaks == null ? null : new BreakVotes(needle, breaks, meter);
  }

  @Override
  public boolean search(TextBlock block, EndListener listener) {
    begin(block);
    return verify(block, needle.shortestMatch(), block.length() + 1, listener);
  }

  /** Comes before the calls of {@link #verify} on a block. */
  void begin(TextBlock block) {
    verifier.setText(block);
    counted = false;
    cellsBeforeCounting = block.length() / 4;
  }

  /** Tells of the matches that end in {@code [from, to)}; false if the listener stopped it. */
  boolean verify(TextBlock block, int from, int to, EndListener listener) {
    cellsBeforeCounting -= (to - from) * (needle.edits() + 1L);
    if (votes == null || cellsBeforeCounting >= 0 || from >= to) {
      return verifier.verify(from, to, listener);
    }
    if (!counted) {
      trace.accept(Route.VOTES);
      votes.elect(block, elected);
      counted = true;
    }
    return verifier.verify(elected, from, to, listener);
  }

  /** The verifier, for a text that is no block. Call {@link #begin} again afterwards. */
  LandauVishkin verifier() {
    return verifier;
  }
}
