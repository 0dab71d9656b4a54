package org.fuzzyregexp.scan.strings.band;

import java.util.BitSet;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.EndSets;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/**
 * Section 5.2: finds the matches that end in a window from the band of diagonals around it, since a
 * path of k edits strays no further than k. Diagonal d pairs row r of the pattern with position r +
 * d of the text. Each method returns false if the listener stopped it.
 */
abstract class BandVerifier {
  private final int edits;

  BandVerifier(int edits) {
    this.edits = edits;
  }

  /** Points at the block that the windows to come are in. */
  abstract void setText(TextBlock block);

  /** Tells of the matches that end in {@code [from, to)}, a window of {@link #widest} at most. */
  abstract boolean verifyStrip(int from, int to, EndListener listener);

  /** Wide enough that the margins of the band add little, and narrow enough for the cache. */
  final int widest() {
    return Math.max(1024, 4 * edits);
  }

  /** Tells of the matches that end in {@code [from, to)}. */
  public final boolean verify(int from, int to, EndListener listener) {
    for (int start = from; start < to; start += widest()) {
      if (!verifyStrip(start, Math.min(to, start + widest()), listener)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reports the matches, given a set that holds every true end. Windows whose bands overlap are
   * joined.
   */
  public final boolean verifyAmong(BitSet candidates, int from, int to, EndListener listener) {
    for (int start = candidates.nextSetBit(from); start >= 0 && start < to; ) {
      int end = EndSets.runEnd(candidates, start, edits, to);
      if (!verify(start, end, listener)) {
        return false;
      }
      start = candidates.nextSetBit(end);
    }
    return true;
  }
}
