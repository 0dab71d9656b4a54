package org.fuzzyregexp.scan.gaps;

import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;

/** The runs of inserts that are open at each state: the second term of equation 4. */
interface InsertRuns {
  /** Forgets every run, before a text of at most so many symbols. */
  void reset(int symbols);

  /**
   * Lowers {@code column}, which follows {@code previous}, by the runs that end with this symbol.
   * No run is within the budget at the states from {@code limit} on.
   */
  void extend(double[] previous, double[] column, int limit, int symbol);

  /**
   * The states at which runs are worth keeping. A run at any other state that allows one could as
   * well be made before the empty move into it, or, at the start, be left out of the match.
   */
  static int[] restingStates(Automaton automaton, Prices prices) {
    return IntStream.range(0, automaton.size())
        .filter(prices::allowsInsert)
        .filter(
            state ->
                automaton.isSymbol(state)
                    || automaton.kind(state) == Automaton.Kind.ANCHOR
                    || !IntStream.of(automaton.predecessors(state)).allMatch(prices::allowsInsert))
        .toArray();
  }
}
