package org.fuzzyregexp.report.sweep;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Automaton.Kind;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;

/**
 * An automaton as a {@link Sweep} walks it in one direction. Either way, being at a state means
 * being just after it in the pattern, so a forward and a backward path join where they are at the
 * same state. A move crosses one state: its target going forward, its source going backward. Built
 * in time linear in the automaton.
 */
public final class Moves {
  private final Automaton automaton;
  private final boolean backward;
  private final int[][] targets;
  private final boolean[] isSymbol;
  private final boolean[] takesInserts;
  private final boolean[] isCorridor;
  private final boolean[] inLine;
  private final double[] cheapestWithoutText;

  private Moves(Program program, boolean backward) {
    this.automaton = program.automaton();
    this.backward = backward;
    Prices prices = program.prices();
    int size = automaton.size();
    targets = new int[size][];
    isSymbol = new boolean[size];
    takesInserts = new boolean[size];
    isCorridor = new boolean[size];
    inLine = new boolean[size];
    cheapestWithoutText = new double[size];
    for (int state = 0; state < size; state++) {
      targets[state] = backward ? automaton.predecessors(state) : automaton.successors(state);
      isSymbol[state] = automaton.isSymbol(state);
      boolean cannotInsertEarlier = state == automaton.start() || isBarrier(state);
      int[] predecessors = automaton.predecessors(state);
      inLine[state] =
          predecessors.length == 1
              && predecessors[0] == state - 1
              && automaton.successors(state - 1).length == 1;
      for (int predecessor : predecessors) {
        cannotInsertEarlier |= !prices.allowsInsert(predecessor);
      }
      takesInserts[state] = cannotInsertEarlier && prices.allowsInsert(state);
      // Where many paths meet they need a cell, or each would walk the corridor on its own.
      int[] sources = backward ? automaton.successors(state) : automaton.predecessors(state);
      isCorridor[state] =
          !takesInserts[state]
              && state != automaton.start()
              && !isBarrier(state)
              && sources.length <= 2
              && targets[state].length == 1
              && !isBarrier(crossed(state, targets[state][0]));
      cheapestWithoutText[state] = Costs.NEVER;
      for (int target : targets[state]) {
        cheapestWithoutText[state] =
            Math.min(cheapestWithoutText[state], prices.delete(crossed(state, target)));
      }
    }
  }

  /** From the pattern's end to its start, for a sweep from right to left. */
  public static Moves backward(Program program) {
    return new Moves(program, true);
  }

  static Moves forward(Program program) {
    return new Moves(program, false);
  }

  boolean isBackward() {
    return backward;
  }

  /** Where paths begin. */
  int first() {
    return ranked(automaton.start());
  }

  /** Where paths have spelled a whole word. */
  int last() {
    return ranked(automaton.accept());
  }

  /** Turns a state into its place in this direction's topological order, and back. */
  int ranked(int state) {
    return backward ? targets.length - 1 - state : state;
  }

  int[] targets(int state) {
    return targets[state];
  }

  /** The state whose label a move spells. */
  int crossed(int state, int target) {
    return backward ? state : target;
  }

  boolean isSymbol(int state) {
    return isSymbol[state];
  }

  /**
   * Whether inserts are made at this state. Each is made as early in the pattern as it can be, so a
   * run of them rests on one state.
   */
  boolean takesInserts(int state) {
    return takesInserts[state];
  }

  /** Whether all that a path can do here is make the one move, which is free. It needs no cell. */
  boolean isCorridor(int state) {
    return isCorridor[state];
  }

  /**
   * By state, whether the one edge into it is the one edge out of the state before. Do not change
   * the array.
   */
  boolean[] inLine() {
    return inLine;
  }

  /** The lowest price of a move from here that reads no text, outside a run of deletes. */
  double cheapestWithoutText(int state) {
    return cheapestWithoutText[state];
  }

  /** Whether it matters on which side of the state an insert is made. */
  private boolean isBarrier(int state) {
    return automaton.kind(state) == Kind.SYMBOL || automaton.kind(state) == Kind.ANCHOR;
  }
}
