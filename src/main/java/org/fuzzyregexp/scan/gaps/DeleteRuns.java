package org.fuzzyregexp.scan.gaps;

/** The moves that read no text, which are runs of deletes and empty moves: equation 7. */
interface DeleteRuns {
  /**
   * Lowers each state's cost to that of any state before it plus the gap between them. A gap passes
   * only symbols that may be deleted and anchors that hold. Costs over the budget may stay inexact.
   *
   * @param limit the number of states to compute, from a {@link Frontier}
   * @param context which of the automaton's anchors hold, and no other bits
   */
  void close(double[] column, int limit, int context);
}
