package org.fuzzyregexp.scan.choice;

import java.util.Set;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.scan.Engine;
import org.jspecify.annotations.Nullable;

/**
 * A fast engine that reports every end of a program's matches, and perhaps more.
 *
 * @param unit a match costs at least this times what the engine reports for its end
 */
record Screen(Engine engine, double unit) {
  /**
   * Relaxes a program to what a kind of engine accepts, and builds that engine.
   *
   * @param build may decline with null; its engine may err toward more ends and lower costs
   * @return null if there is no such engine, or it would pass every position
   */
  static @Nullable Screen of(
      Program program, Set<Feature> accepted, Function<Program, @Nullable Engine> build) {
    Relaxation relaxation = Relaxation.of(program, accepted);
    if (relaxation == null || relaxation.program().matchesEverywhere()) {
      return null;
    }
    Engine engine = build.apply(relaxation.program());
    return engine == null ? null : new Screen(engine, relaxation.unit());
  }
}
