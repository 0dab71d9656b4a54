package org.fuzzyregexp.scan.choice;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.RunCases;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.choice.Screen.Runs;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the two {@link RunCases} of a program apart: the one with a fast exact engine, and the
 * other with a screen before the slow one. Neither gives a cost below the true one, and one gives
 * that.
 */
final class RunSplit {
  private RunSplit() {}

  /**
   * Null if the gap function is not flat, or if the longer runs have no screen.
   *
   * @param counting as for {@link Screens#rounded}; none if they go before the split
   * @param exact the program's engine of last resort
   */
  static @Nullable Engine engine(Program program, List<Screen> counting, Engine exact) {
    RunCases cases = RunCases.of(program);
    if (cases == null) {
      return null;
    }
    Screen screen = Screens.rounded(Screens.looped(cases.withFreeRuns()), counting);
    if (screen == null) {
      return null;
    }
    Program withSingles = cases.withSingles();
    Engine runs = new ScreenedEngine(program, screen.with(Runs.REQUIRED), exact);
    Function<Program, Engine> engines =
        Map.of(withSingles, Strategy.choose(withSingles), program, runs)::get;
    return ListEngine.eachOf(List.of(withSingles, program), engines);
  }
}
