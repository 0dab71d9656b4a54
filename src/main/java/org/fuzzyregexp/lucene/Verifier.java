package org.fuzzyregexp.lucene;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.fuzzyregexp.lucene.stored.SegmentText;

/** One thread's test of stored documents against a pattern. It may put work off to batch it. */
public interface Verifier {
  /**
   * Sets {@code costs[slot]}, by the next {@link #flush} at the latest, to {@link Costs#NEVER} if
   * the document does not match. Otherwise sets it to the document's lowest cost, or to any finite
   * number if the verifier was not asked for costs. The bytes are valid only during the call.
   */
  void verify(BytesRef stored, double[] costs, int slot);

  /** Verifies the text's current document, in which every match touches one of the blocks. */
  default void verify(SegmentText text, BlockSet blocks, double[] costs, int slot)
      throws IOException {
    verify(text.whole(), costs, slot);
  }

  /** Finishes what {@link #verify} put off. The array is the one given there. */
  default void flush(double[] costs) {}
}
