package org.fuzzyregexp.scan.gaps;

import static org.fuzzyregexp.automaton.NestedAutomaton.ROOT;

/**
 * The candidates that come into each nest from outside it (section 4.1.2): one list of those that
 * were copied, and a stack of O(log P) lists that were not. Either sweep keeps one of these.
 *
 * <p>Within a nest these lists change only by shifting. So they are kept once for each nest, as
 * seen from its fork, and not at every state.
 */
final class DownLists {
  private final NestingTree tree;
  private final CandidateLists lists;
  private final long[] copied;
  private final long[] stacked;

  /** The nest that pushed the top of each nest's stack; the root if that stack is empty. */
  private final int[] tops;

  DownLists(NestingTree tree, CandidateLists lists) {
    this.tree = tree;
    this.lists = lists;
    this.copied = new long[tree.size()];
    this.stacked = new long[tree.size()];
    this.tops = new int[tree.size()];
  }

  /** Makes a nest's lists from its parent's and the candidates that arrive at its fork. */
  void enter(int nest, long arriving, long[] depths) {
    int parent = tree.parent(nest);
    copied[nest] = lists.shift(copied[parent], depths[tree.fork(nest)] - depths[tree.fork(parent)]);
    tops[nest] = tops[parent];
    if (tree.copies(nest)) {
      copied[nest] = lists.merge(copied[nest], arriving);
    } else if (arriving != CandidateLists.NONE) {
      stacked[nest] = arriving;
      tops[nest] = nest;
    }
  }

  /** The cheapest gap into a state from outside its nest, which has been entered. O(log² P). */
  double value(int state, long[] depths) {
    int nest = tree.around(state);
    double cheapest = lists.value(copied[nest], depths[state] - depths[tree.fork(nest)]);
    for (int top = tops[nest]; top != ROOT; top = tops[tree.parent(top)]) {
      double cost = lists.value(stacked[top], depths[state] - depths[tree.fork(top)]);
      cheapest = Math.min(cheapest, cost);
    }
    return cheapest;
  }
}
