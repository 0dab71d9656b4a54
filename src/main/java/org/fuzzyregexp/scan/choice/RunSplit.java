package org.fuzzyregexp.scan.choice;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.choice.Screen.Runs;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.jspecify.annotations.Nullable;

/**
 * Splits the matches under a flat gap function for inserts in two. Those with only single inserts
 * have plain costs, so a fast engine prices them exactly. The others pay for the second step of a
 * run, so their screen has less of the budget for the rest. Neither half gives a cost below the
 * true one, and one of them gives that.
 */
final class RunSplit {
  /** A gap function is flat if the steps after the first cost less than this share of it. */
  private static final double FLAT = 0.25;

  private RunSplit() {}

  /**
   * Null if the gap function is not flat, or if the longer runs have no screen.
   *
   * @param counting as for {@link Screens#rounded}
   * @param exact the program's engine of last resort
   */
  static @Nullable Engine engine(Program program, List<Screen> counting, Engine exact) {
    Costs costs = program.costs();
    Gap gap = costs.insertGap();
    int longest = costs.mostInserts(program.budget());
    if (gap == null
        || longest <= 2
        || (gap.cost(longest) - gap.cost(1)) / (longest - 1) >= FLAT * gap.cost(1)) {
      return null;
    }
    Program withFreeRuns =
        Screens.looped(program)
            .withCosts(costs.toBuilder().insert(new Gap.Affine(gap.cost(1), 0)).build())
            .withBudget(program.budget() - (gap.cost(2) - gap.cost(1)));
    Screen screen = Screens.rounded(withFreeRuns, counting);
    if (screen == null) {
      return null;
    }
    Program withSingles = program.withCosts(costs.toBuilder().insert(costs.insert()).build());
    Engine runs = new ScreenedEngine(program, screen.with(Runs.REQUIRED), exact);
    Function<Program, Engine> engines =
        Map.of(withSingles, Strategy.choose(withSingles), program, runs)::get;
    return ListEngine.eachOf(List.of(withSingles, program), engines);
  }
}
