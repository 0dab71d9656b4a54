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
record Screen(Engine engine, double unit, boolean endsEarly, int exactWithin, int mostAfter) {
  Screen(Engine engine, double unit, boolean endsEarly) {
    this(engine, unit, endsEarly, 0, Node.UNBOUNDED);
  }
}
