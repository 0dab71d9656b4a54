package org.fuzzyregexp.scan.vector;

import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;

/** How many edits a stencil may occur with, and of which kinds. */
record Edits(int most, boolean swaps, boolean onlySubstitutes) {
  /** The most that a kernel can count. */
  static final int LIMIT = 4;

  /** A relaxation counts every kind of edit, so only the original tells which are forbidden. */
  static Edits of(Program original, Program relaxed) {
    relaxed.requireOnly(VectorEngine.ACCEPTS, "vector");
    Costs costs = original.costs();
    double budget = original.budget();
    boolean swaps = relaxed.has(Feature.SWAPS);
    return new Edits(
        (int) (relaxed.budget() + Costs.TOLERANCE),
        swaps,
        !swaps && costs.mostInserts(budget) == 0 && costs.mostDeletes(budget) == 0);
  }
}
