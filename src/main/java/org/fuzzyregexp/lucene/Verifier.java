package org.fuzzyregexp.lucene;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.cost.Costs;

/** One thread's test of stored documents against a pattern. It may put work off to batch it. */
public interface Verifier {
  /**
   * Sets {@code costs[slot]}, by the next {@link #flush} at the latest, to {@link Costs#NEVER} if
   * the document does not match. Otherwise sets it to the document's lowest cost, or to any finite
   * number if the verifier was not asked for costs. The bytes are valid only during the call.
   */
  void verify(BytesRef stored, double[] costs, int slot);

  /** Finishes what {@link #verify} put off. The array is the one given there. */
  default void flush(double[] costs) {}
}
