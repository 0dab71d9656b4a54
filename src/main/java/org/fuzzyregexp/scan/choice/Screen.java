package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.syntax.Node;

/**
 * A fast engine that reports every end of a program's matches, and perhaps more.
 *
 * @param unit a match costs at least this times what the engine reports for it
 * @param endsEarly whether it seeks just a part of the pattern, and so reports some offset within
 *     each match rather than its end
 * @param exactWithin on a window of no more symbols, its answers are the program's own
 * @param mostAfter where it ends early, no match has more symbols after one such offset
 */
record Screen(
    Engine engine, double unit, boolean endsEarly, int exactWithin, int mostAfter, Runs runs) {
  /** What the engine's costs say about runs of inserts under a gap function. */
  enum Runs {
    /** They may charge for any of a run's steps. */
    PRICED,
    /** They charge only for a run's first step. What is left of the budget bounds its length. */
    FREE,
    /** The same, and the screen serves only the matches that have a run of two or more. */
    REQUIRED
  }

  Screen(Engine engine, double unit, boolean endsEarly) {
    this(engine, unit, endsEarly, 0, Node.UNBOUNDED, Runs.PRICED);
  }

  Screen withExactWithin(int symbols) {
    return new Screen(engine, unit, endsEarly, symbols, mostAfter, runs);
  }

  Screen withMostAfter(int symbols) {
    return new Screen(engine, unit, endsEarly, exactWithin, symbols, runs);
  }

  Screen with(Runs other) {
    return new Screen(engine, unit, endsEarly, exactWithin, mostAfter, other);
  }
}
