package org.fuzzyregexp.scan.gaps;

import static org.fuzzyregexp.automaton.NestedAutomaton.ROOT;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.fuzzyregexp.automaton.NestedAutomaton;
import org.fuzzyregexp.automaton.NestedAutomaton.Nest;

/**
 * How some of an automaton's nests lie within each other, with the copy decision for each (section
 * 4.1.2). The first sweep's tree has every nest, the second's only the loops. Built in O(P).
 */
final class NestingTree {
  /** No nest; the root is never opened, closed or copied into, so its number serves. */
  static final int NONE = ROOT;

  private final Nest[] nests;
  private final int[] parents;
  private final int[] copiedChildren;
  private final int[] around;
  private final int[] opened;
  private final int[] closed;

  NestingTree(NestedAutomaton nested, Predicate<Nest> included) {
    List<Nest> all = nested.nests();
    int states = nested.automaton().size();
    nests = all.toArray(Nest[]::new);
    parents = new int[nests.length];
    copiedChildren = new int[nests.length];
    around = new int[states];
    opened = new int[states];
    closed = new int[states];
    for (int nest = ROOT + 1; nest < nests.length; nest++) {
      if (included.test(nests[nest])) {
        opened[fork(nest)] = nest;
        closed[nests[nest].join()] = nest;
      }
    }
    for (int state = 0, current = ROOT; state < states; state++) {
      if (closed[state] != NONE) {
        current = parents[current];
      }
      around[state] = current;
      if (opened[state] != NONE) {
        parents[opened[state]] = current;
        current = opened[state];
      }
    }
    decideCopies();
  }

  /** One more than the highest number of a nest. */
  int size() {
    return nests.length;
  }

  int parent(int nest) {
    return parents[nest];
  }

  int fork(int nest) {
    return nests[nest].fork();
  }

  /** The state that a loop's back edge leaves. */
  int tail(int loop) {
    return nests[loop].join() - 1;
  }

  /** The innermost nest that holds a state. A nest does not hold its own fork and join. */
  int around(int state) {
    return around[state];
  }

  /** The nest whose fork this is, or {@link #NONE}. */
  int openedAt(int state) {
    return opened[state];
  }

  /** The nest whose join this is, or {@link #NONE}. */
  int closedAt(int state) {
    return closed[state];
  }

  /** Whether the candidates that enter this nest are copied into one list, rather than stacked. */
  boolean copies(int nest) {
    return copiedChildren[parents[nest]] == nest;
  }

  boolean hasCopiedChild(int nest) {
    return copiedChildren[nest] != NONE;
  }

  /**
   * The label removal procedure: copy into the child with the tallest stack below it, unless two
   * tie. Then no stack is taller than log P, and no candidate is copied more than log P + 1 times.
   */
  private void decideCopies() {
    int[] tallestChild = new int[nests.length];
    Arrays.fill(tallestChild, -1);
    // Children have higher numbers than their parents.
    for (int nest = nests.length - 1; nest > ROOT; nest--) {
      if (opened[fork(nest)] != nest) {
        continue;
      }
      int height = tallestChild[nest] + (hasCopiedChild(nest) ? 0 : 1);
      int parent = parents[nest];
      if (height >= tallestChild[parent]) {
        copiedChildren[parent] = height > tallestChild[parent] ? nest : NONE;
        tallestChild[parent] = height;
      }
    }
  }
}
