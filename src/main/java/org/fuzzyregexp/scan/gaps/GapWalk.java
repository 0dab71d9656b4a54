package org.fuzzyregexp.scan.gaps;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;

/** Finds the states that one gap in the pattern can reach from a state, nearest first. */
final class GapWalk {
  /** The context in which every anchor holds, and so gaps reach furthest. */
  static final int EVERY_ANCHOR = -1;

  /** Hears of a state, and of the fewest symbols to delete on the way: the paper's gap distance. */
  interface StateVisitor {
    void reach(int state, int length);
  }

  private final Automaton automaton;
  private final Prices prices;
  private final int context;
  private final int longest;

  /** For each state, the number of the last walk that met it. */
  private final int[] metIn;

  private int walks;
  private final int[] atThisLength;
  private final int[] oneFurther;

  GapWalk(Automaton automaton, Prices prices, int context, int longest) {
    this.automaton = automaton;
    this.prices = prices;
    this.context = context;
    this.longest = longest;
    this.metIn = new int[automaton.size()];
    this.atThisLength = new int[automaton.size()];
    this.oneFurther = new int[automaton.size()];
  }

  /** The number of pairs of states that a gap joins. Stops counting soon after {@code enough}. */
  int countPairs(int enough) {
    int[] pairs = {0};
    for (int source = 0; source < automaton.size() && pairs[0] <= enough; source++) {
      from(source, (state, length) -> pairs[0]++);
    }
    return pairs[0];
  }

  /** Visits each state in reach but the source, in time linear in the edges that leave them. */
  void from(int source, StateVisitor visitor) {
    metIn[source] = ++walks;
    atThisLength[0] = source;
    for (int length = 0, pending = 1; pending > 0; length++) {
      int further = 0;
      while (pending > 0) {
        int state = atThisLength[--pending];
        if (state != source) {
          visitor.reach(state, length);
        }
        for (int next : automaton.successors(state)) {
          if (metIn[next] == walks
              || prices.delete(next) == Costs.NEVER
              || !automaton.passes(next, context)) {
            continue;
          }
          metIn[next] = walks;
          if (!automaton.isSymbol(next)) {
            atThisLength[pending++] = next;
          } else if (length < longest) {
            oneFurther[further++] = next;
          }
        }
      }
      System.arraycopy(oneFurther, 0, atThisLength, 0, further);
      pending = further;
    }
  }
}
