package org.fuzzyregexp.automaton;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.text.Context;

/** A match of no text, for which every symbol of one of the pattern's words is deleted. */
final class EmptyMatch {
  private EmptyMatch() {}

  /** Whether the budget pays for one at a position with this {@link Context}. */
  static boolean isAffordable(Program program, int context) {
    Automaton automaton = program.automaton();
    Prices prices = program.prices();
    Gap gap = program.costs().deleteGap();
    // Under a gap function the deletes are one run, so count them and price the count.
    double[] spent = new double[automaton.size()];
    for (int state = 1; state < spent.length; state++) {
      double least = Costs.NEVER;
      for (int predecessor : automaton.predecessors(state)) {
        least = predecessor < state ? Math.min(least, spent[predecessor]) : least;
      }
      double step = automaton.passes(state, context) ? prices.delete(state) : Costs.NEVER;
      spent[state] = least + (gap != null && step != Costs.NEVER ? Math.signum(step) : step);
    }
    double total = spent[automaton.accept()];
    return program.affords(gap != null && total != Costs.NEVER ? gap.cost((int) total) : total);
  }
}
