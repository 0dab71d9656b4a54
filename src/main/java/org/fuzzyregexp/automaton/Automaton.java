package org.fuzzyregexp.automaton;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Context;
import org.jspecify.annotations.Nullable;

/**
 * A state-labelled automaton: a path spells the labels of the states that it enters. Invariants:
 *
 * <ul>
 *   <li>The first state is the start and the last the only accepting one. Both are EMPTY; no edge
 *       enters the one or leaves the other, and every state lies on a path between them.
 *   <li>Every edge goes to a higher state, except a loop's back edge, which joins two EMPTY states.
 *       A path without a cycle has at most one back edge, so two sweeps settle a column.
 *   <li>Every cycle has a SYMBOL state (Myers, Oliva and Guimarães, appendix A).
 *   <li>Only EMPTY states have more than one predecessor, except in a {@link #reverse}.
 * </ul>
 *
 * <p>There are two exceptions. A {@link NestedAutomaton} may have cycles of empty moves, and a back
 * edge may leave any kind of state. A loop around a capped part may be a cycle of empty moves too.
 * The arrays that an automaton returns are its own: do not change them.
 */
public final class Automaton {
  /** What entering a state means. All but SYMBOL read nothing. */
  public enum Kind {
    EMPTY,
    SYMBOL,
    /** May be entered only where its anchor or its lookaround holds. */
    ANCHOR,
    /** A pass through a group begins. */
    OPEN,
    /** A pass through a group ends. */
    CLOSE
  }

  /**
   * In a pattern with caps, the one edit by which a SYMBOL state can be entered: see {@link
   * CapLayers}. {@link Prices} prices these states, so an engine need not know of them.
   */
  public enum Arc {
    /** An ordinary state. */
    NONE,
    SUBSTITUTE,
    DELETE,
    /** Reads any text symbol, and stands for no symbol of the pattern. */
    INSERT,
    /** Either half of a transposition. */
    SWAP
  }

  /** What a state carries; the parts that its kind does not use are null or zero. */
  record State(
      Kind kind,
      @Nullable CodePointSet label,
      @Nullable Anchor anchor,
      int group,
      boolean exact,
      Arc arc,
      @Nullable Condition condition) {
    /** The one state of a symbol, an anchor or a lookaround, and null for any other node. */
    static @Nullable State ofLeaf(Node node, Conditions conditions, boolean exact) {
      if (node instanceof Node.Symbol symbol) {
        return new State(Kind.SYMBOL, symbol.set(), null, 0, exact, Arc.NONE, null);
      } else if (node instanceof Node.Assertion assertion) {
        return new State(Kind.ANCHOR, null, assertion.anchor(), 0, exact, Arc.NONE, null);
      } else if (node instanceof Node.Lookaround lookaround) {
        return new State(Kind.ANCHOR, null, null, 0, exact, Arc.NONE, conditions.of(lookaround));
      }
      return null;
    }

    static State empty(boolean exact) {
      return new State(Kind.EMPTY, null, null, 0, exact, Arc.NONE, null);
    }

    /** The OPEN or CLOSE state of a group. */
    static State ofGroup(Kind kind, int group, boolean exact) {
      return new State(kind, null, null, group, exact, Arc.NONE, null);
    }

    State asExact(Arc entered) {
      return new State(kind, label, anchor, group, true, entered, condition);
    }
  }

  private final State[] states;
  private final int[][] predecessors;
  private final int[][] successors;
  private final int[] emptyOrder;
  private final int anchors;
  private final List<Condition> conditions;
  private final boolean hasLoops;

  Automaton(List<State> states, int[][] predecessors) {
    this.states = states.toArray(State[]::new);
    this.predecessors = predecessors;
    this.successors = invert(predecessors);
    int used = 0;
    boolean loops = false;
    Set<Condition> asked = new LinkedHashSet<>();
    for (int state = 0; state < predecessors.length; state++) {
      Anchor anchor = this.states[state].anchor();
      used |= anchor == null ? 0 : anchor.bit();
      Condition condition = this.states[state].condition();
      if (condition != null) {
        asked.add(condition);
      }
      for (int predecessor : predecessors[state]) {
        loops |= predecessor > state;
      }
    }
    this.conditions = List.copyOf(asked);
    this.anchors = used | (conditions.isEmpty() ? 0 : Context.ANY_LOOKAROUND);
    this.hasLoops = loops;
    this.emptyOrder = sortEmptyStates();
  }

  /**
   * Builds the automaton of a tree, and gives up as soon as it has more states than allowed.
   * Without {@code swaps}, a pattern with caps gets no states for transpositions.
   */
  static Automaton of(Node root, boolean swaps, Limits limits) {
    return new AutomatonBuilder(limits, /* skipsFirst= */ false).build(root, swaps);
  }

  public int size() {
    return states.length;
  }

  public int start() {
    return 0;
  }

  public int accept() {
    return states.length - 1;
  }

  public Kind kind(int state) {
    return states[state].kind();
  }

  State state(int state) {
    return states[state];
  }

  public Arc arc(int state) {
    return states[state].arc();
  }

  public boolean isSymbol(int state) {
    return kind(state) == Kind.SYMBOL;
  }

  /** The set of a SYMBOL state. Equal sets are the same object. */
  public CodePointSet label(int state) {
    return Objects.requireNonNull(states[state].label());
  }

  /** The anchor of an ANCHOR state that has no {@link #condition}. */
  public Anchor anchor(int state) {
    return Objects.requireNonNull(states[state].anchor());
  }

  /** A state's lookaround, if it has one. */
  public @Nullable Condition condition(int state) {
    return states[state].condition();
  }

  /** The distinct lookarounds of its states. */
  public List<Condition> conditions() {
    return conditions;
  }

  public boolean hasLookaround() {
    return !conditions.isEmpty();
  }

  /** The number of an OPEN or CLOSE state's group. */
  public int group(int state) {
    return states[state].group();
  }

  /**
   * Whether the state is inside an exact part: its symbol takes no edit, and nothing is inserted
   * while a path rests on it. The part lies between two EMPTY states that are not inside it.
   */
  public boolean isExact(int state) {
    return states[state].exact();
  }

  /**
   * Whether a state that is not a SYMBOL may be entered at a position with this context. A context
   * does not tell whether a lookaround holds: an engine that accepts them asks a {@code Lookout}.
   */
  public boolean passes(int state, int context) {
    Anchor anchor = states[state].anchor();
    return anchor != null
        ? anchor.holds(context)
        : condition(state) == null || (context & Context.ANY_LOOKAROUND) != 0;
  }

  public int[] predecessors(int state) {
    return predecessors[state];
  }

  /** Ascending. */
  public int[] successors(int state) {
    return successors[state];
  }

  /**
   * The states that read nothing, ordered so that every edge between two of them leads forward,
   * even a back edge.
   */
  public int[] emptyOrder() {
    return emptyOrder;
  }

  /** The bits of its anchors, and {@link Context#ANY_LOOKAROUND} if it has a lookaround. */
  public int anchors() {
    return anchors;
  }

  public boolean hasAnchors() {
    return anchors != 0;
  }

  public boolean hasLoops() {
    return hasLoops;
  }

  /**
   * The automaton of the reversed words, built anew in O(size). State s becomes {@code accept() -
   * s}. Kinds stay, so a path meets a group's CLOSE first; anchors still speak of the forward text.
   */
  public Automaton reverse() {
    State[] reversed = new State[size()];
    int[][] entering = new int[size()][];
    for (int state = 0; state < size(); state++) {
      int[] mirrored = successors[state].clone();
      Arrays.setAll(mirrored, i -> accept() - mirrored[i]);
      reversed[accept() - state] = states[state];
      entering[accept() - state] = mirrored;
    }
    return new Automaton(Arrays.asList(reversed), entering);
  }

  private static int[][] invert(int[][] edges) {
    int[] counts = new int[edges.length];
    for (int[] others : edges) {
      for (int other : others) {
        counts[other]++;
      }
    }
    int[][] inverted = new int[edges.length][];
    for (int state = 0; state < edges.length; state++) {
      inverted[state] = new int[counts[state]];
    }
    for (int state = edges.length - 1; state >= 0; state--) {
      for (int other : edges[state]) {
        inverted[other][--counts[other]] = state;
      }
    }
    return inverted;
  }

  private int[] sortEmptyStates() {
    int[] waitingFor = new int[size()];
    int[] order = new int[size()];
    int count = 0;
    for (int state = 0; state < size(); state++) {
      if (isSymbol(state)) {
        continue;
      }
      for (int predecessor : predecessors[state]) {
        waitingFor[state] += isSymbol(predecessor) ? 0 : 1;
      }
      if (waitingFor[state] == 0) {
        order[count++] = state;
      }
    }
    for (int done = 0; done < count; done++) {
      for (int successor : successors[order[done]]) {
        if (!isSymbol(successor) && --waitingFor[successor] == 0) {
          order[count++] = successor;
        }
      }
    }
    return Arrays.copyOf(order, count);
  }
}
