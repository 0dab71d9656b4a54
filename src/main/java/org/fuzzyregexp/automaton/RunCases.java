package org.fuzzyregexp.automaton;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.jspecify.annotations.Nullable;

/**
 * The two kinds of match under a flat gap function for inserts. Each is easier to seek than both.
 *
 * @param withSingles has no gap function for inserts. It gives the true cost of a match with only
 *     single inserts, and too low a cost for none.
 * @param withFreeRuns has all other matches. Those pay for the second step of a run, so less of the
 *     budget is left for the rest. Here a run costs only what its first step does.
 */
public record RunCases(Program withSingles, Program withFreeRuns) {
  /** A gap function is flat if the steps after the first cost less than this share of it. */
  private static final double FLAT = 0.25;

  /** Null unless the budget pays for long runs under a flat gap function. */
  public static @Nullable RunCases of(Program program) {
    Costs costs = program.costs();
    Gap gap = costs.insertGap();
    int longest = costs.mostInserts(program.budget());
    if (gap == null
        || longest <= 2
        || (gap.cost(longest) - gap.cost(1)) / (longest - 1) >= FLAT * gap.cost(1)) {
      return null;
    }
    return new RunCases(
        program.withCosts(costs.toBuilder().insert(costs.insert()).build()),
        program
            .withCosts(costs.toBuilder().insert(new Gap.Affine(gap.cost(1), 0)).build())
            .withBudget(program.budget() - (gap.cost(2) - gap.cost(1))));
  }
}
