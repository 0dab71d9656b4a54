package org.fuzzyregexp.scan.chain;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Sets of symbols in a row that stand for all the words of a tree. Take any word, erase the symbols
 * of a given set from it, and at most {@code slack} more, and what is left matches the chain. So a
 * text within k edits of the word is, with the same set erased, within k + slack of the chain.
 *
 * @param slack {@link Node#UNBOUNDED} if no number will do
 */
record Chain(List<CodePointSet> sets, long slack) {
  /** The tree must hold only symbols, sequences, choices and repeats. */
  static Chain of(Node node, CodePointSet erased) {
    if (node instanceof Node.Symbol symbol) {
      return ofSymbol(symbol.set(), erased);
    }
    List<Chain> parts = new ArrayList<>();
    for (Node child : node.children()) {
      parts.add(of(child, erased));
    }
    if (node instanceof Node.Repeat repeat) {
      return parts.get(0).repeated(repeat.min(), repeat.max());
    }
    return node instanceof Node.Choice ? anyOf(parts) : joined(parts);
  }

  private static Chain ofSymbol(CodePointSet set, CodePointSet erased) {
    long shared =
        set.size() <= erased.rangeCount()
            ? set.stream().filter(erased::contains).count()
            : (long) set.size() + erased.size() - set.union(erased).size();
    return shared == 0
        ? new Chain(List.of(set), 0)
        : new Chain(List.of(), shared == set.size() ? 0 : 1);
  }

  static Chain joined(List<Chain> parts) {
    List<CodePointSet> sets = new ArrayList<>();
    long slack = 0;
    for (Chain part : parts) {
      sets.addAll(part.sets);
      slack += part.slack;
    }
    return new Chain(sets, Math.min(slack, Node.UNBOUNDED));
  }

  /** The branches are cut to the shortest one's length and laid over each other. */
  private static Chain anyOf(List<Chain> branches) {
    int length = branches.stream().mapToInt(branch -> branch.sets.size()).min().orElseThrow();
    List<CodePointSet> sets = new ArrayList<>();
    for (int at = 0; at < length; at++) {
      CodePointSet.Builder any = new CodePointSet.Builder();
      for (Chain branch : branches) {
        any.add(branch.sets.get(at));
      }
      sets.add(any.build());
    }
    long longest = branches.stream().mapToLong(Chain::longest).max().orElseThrow();
    return new Chain(sets, longest == Node.UNBOUNDED ? longest : longest - length);
  }

  private Chain repeated(int min, int max) {
    List<CodePointSet> passes = new ArrayList<>();
    for (int pass = 0; pass < min; pass++) {
      passes.addAll(sets);
    }
    long longest = Math.min(max * longest(), Node.UNBOUNDED);
    return new Chain(passes, longest == Node.UNBOUNDED ? longest : longest - passes.size());
  }

  private long longest() {
    return Math.min(sets.size() + slack, Node.UNBOUNDED);
  }
}
