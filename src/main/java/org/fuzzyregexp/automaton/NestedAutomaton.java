package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Automaton.State;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;

/**
 * A program's automaton in the series-parallel form of Knight and Myers (their figure 3), for the
 * algorithms that lean on how choices and loops nest. It has no group states, and it may have
 * cycles of empty moves, so {@link Automaton#emptyOrder} does not apply to it.
 *
 * <p>A <em>nest</em> is a choice or a loop: the states strictly between a fork and a join, two
 * EMPTY states that serve no other nest and are its only ways in and out.
 */
public final class NestedAutomaton {
  /** The nest that stands for the whole pattern. Others are numbered in the order they open. */
  public static final int ROOT = 0;

  /** Forks and joins take room that the program's own automaton does without. */
  private static final int STATES_PER_ALLOWED_STATE = 4;

  /** A loop's back edge goes from the state before its join to the state after its fork. */
  public record Nest(int parent, int fork, int join, boolean loop) {}

  private final Limits limits;
  private final Conditions conditions;
  private final int ownStates;
  private final List<State> states = new ArrayList<>();
  private final List<int[]> predecessors = new ArrayList<>();
  private final List<Nest> nests = new ArrayList<>();
  private final Automaton automaton;
  private int openNest = ROOT;
  private boolean exact;

  /** Builds it in time linear in its size. */
  public NestedAutomaton(Program program) {
    limits = program.limits();
    conditions = new Conditions(limits);
    ownStates = program.automaton().size();
    int nest = open();
    close(nest, false, add(program.pattern().root(), nests.get(nest).fork()));
    automaton = new Automaton(states, predecessors.toArray(int[][]::new));
  }

  public Automaton automaton() {
    return automaton;
  }

  /** The nests, by number. */
  public List<Nest> nests() {
    return List.copyOf(nests);
  }

  /** Adds a node's states after the state {@code from}, and returns the last of them. */
  private int add(Node node, int from) {
    State leaf = State.ofLeaf(node, conditions, exact);
    if (leaf != null) {
      return state(leaf, from);
    } else if (node instanceof Node.Repeat repeat) {
      return addRepeat(repeat, from);
    } else if (node instanceof Node.Exact part) {
      boolean outer = exact;
      exact = true;
      int end = add(part.body(), from);
      exact = outer;
      return empty(end);
    } else if (node instanceof Node.Choice) {
      int nest = open(from);
      int fork = nests.get(nest).fork();
      int[] ends = new int[node.children().size()];
      for (int branch = 0; branch < ends.length; branch++) {
        ends[branch] = add(node.children().get(branch), fork);
      }
      return close(nest, false, ends);
    }
    int end = node.children().isEmpty() ? empty(from) : from;
    for (Node item : node.children()) {
      end = add(item, end);
    }
    return end;
  }

  private int addRepeat(Node.Repeat repeat, int from) {
    Node body = repeat.body();
    if (body.longest() == 0) {
      return repeat.min() == 0 ? empty(from) : add(body, from);
    }
    boolean loops = repeat.max() == Node.UNBOUNDED;
    int end = from;
    for (int pass = loops ? 1 : 0; pass < repeat.min(); pass++) {
      end = add(body, end);
    }
    if (loops) {
      int nest = open(end);
      int fork = nests.get(nest).fork();
      int head = empty(fork);
      int tail = add(body, head);
      predecessors.set(head, new int[] {fork, tail});
      return repeat.min() == 0 ? close(nest, true, fork, tail) : close(nest, true, tail);
    }
    for (int pass = repeat.min(); pass < repeat.max(); pass++) {
      int nest = open(end);
      int fork = nests.get(nest).fork();
      end = close(nest, false, fork, add(body, fork));
    }
    return end;
  }

  /** Adds a fork, and returns the number of its nest. */
  private int open(int... from) {
    int fork = empty(from);
    nests.add(new Nest(openNest, fork, fork, false));
    openNest = nests.size() - 1;
    return openNest;
  }

  /** Adds and returns a nest's join. */
  private int close(int nest, boolean loop, int... ends) {
    int join = empty(ends);
    openNest = nests.get(nest).parent();
    nests.set(nest, new Nest(openNest, nests.get(nest).fork(), join, loop));
    return join;
  }

  private int empty(int... from) {
    return state(State.empty(exact), from);
  }

  private int state(State state, int... from) {
    if (states.size() / STATES_PER_ALLOWED_STATE > ownStates) {
      limits.check(Limit.STATES, states.size() / STATES_PER_ALLOWED_STATE);
    }
    states.add(state);
    predecessors.add(from);
    return states.size() - 1;
  }
}
