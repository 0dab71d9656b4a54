package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Automaton;

/**
 * How far into the automaton the next column can be within the budget. Away from a match only the
 * first states are, so a long pattern costs little more than a short one (Ukkonen's cut-off).
 */
final class Frontier {
  /** A swap passes two symbols, and then come the deletes. */
  private static final int MOST_PAIRED = 2;

  private final int[] furthest;

  /** O(P log mostDeletes). */
  Frontier(Automaton automaton, int mostDeletes) {
    int[] settled = settled(automaton);
    int[] stride = new int[automaton.size()];
    for (int state = 0, highest = 0; state < stride.length; state++) {
      for (int successor : automaton.successors(state)) {
        highest = Math.max(highest, successor);
      }
      stride[state] = settled[highest];
    }
    // The stride passes one symbol, then two, then four.
    int[] reached = settled;
    for (int left = Math.min(mostDeletes, stride.length) + MOST_PAIRED; left > 0; left >>= 1) {
      if ((left & 1) != 0) {
        reached = compose(reached, stride);
      }
      stride = compose(stride, stride);
    }
    furthest = reached;
  }

  /**
   * The number of states that a column must compute, given the highest state that was within the
   * budget in the two columns before it. They end neither inside a loop nor before an empty move.
   */
  int limitAfter(int highestLive) {
    return furthest[highestLive] + 1;
  }

  /** For each state, the first from there on that no empty move or back edge crosses over. */
  private static int[] settled(Automaton automaton) {
    int[] settled = new int[automaton.size()];
    for (int state = 0, highest = 0; state < settled.length; state++) {
      highest = Math.max(highest, state);
      for (int successor : automaton.successors(state)) {
        highest = automaton.isSymbol(successor) ? highest : Math.max(highest, successor);
      }
      for (int predecessor : automaton.predecessors(state)) {
        highest = Math.max(highest, predecessor);
      }
      settled[state] = highest;
    }
    for (int state = settled.length - 1; state >= 0; state--) {
      settled[state] = settled[settled[state]];
    }
    return settled;
  }

  private static int[] compose(int[] first, int[] then) {
    return Arrays.stream(first).map(state -> then[state]).toArray();
  }
}
