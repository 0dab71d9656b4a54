package org.fuzzyregexp.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Rewrites a tree to the simplest one that gives every span the same cost, so that the way a
 * pattern is written does not decide its engine. A tree that is simple already is returned itself.
 */
public final class Simplifier {
  private Simplifier() {}

  /**
   * Drops groups, joins nested choices, turns a choice of single symbols into a class and writes
   * out a fixed number of passes over symbols. The tree must be within the limit on states.
   */
  public static Node simplify(Node node) {
    if (node instanceof Node.Symbol) {
      return node;
    }
    Node simple = node.map(Simplifier::simplify);
    if (simple instanceof Node.Group group) {
      return group.body();
    } else if (simple instanceof Node.Choice choice) {
      return simplifyChoice(choice);
    } else if (simple instanceof Node.Repeat repeat) {
      return simplifyRepeat(repeat);
    }
    return simple;
  }

  private static Node simplifyChoice(Node.Choice choice) {
    List<Node> branches = new ArrayList<>();
    CodePointSet.Builder singles = new CodePointSet.Builder();
    int singleCount = 0;
    boolean nested = false;
    for (Node child : choice.children()) {
      nested |= child instanceof Node.Choice;
      for (Node branch : child instanceof Node.Choice ? child.children() : List.of(child)) {
        if (branch instanceof Node.Symbol symbol) {
          singles.add(symbol.set());
          singleCount++;
        } else {
          branches.add(branch);
        }
      }
    }
    if (!nested && singleCount < 2) {
      return choice;
    }
    if (singleCount > 0) {
      branches.add(new Node.Symbol(singles.build()));
    }
    return branches.size() == 1 ? branches.get(0) : new Node.Choice(List.copyOf(branches));
  }

  private static Node simplifyRepeat(Node.Repeat repeat) {
    boolean onlySymbols = repeat.body().items().stream().allMatch(Node.Symbol.class::isInstance);
    return onlySymbols && repeat.min() == repeat.max() ? passes(repeat) : repeat;
  }

  /**
   * Drops the optional passes of the repeats that a pattern starts with, as in {@code .*end}. A
   * match may start anywhere, so it can start after them and end where it did, at no higher cost.
   * That fails only where a swap joins the last dropped symbol to the first one kept.
   */
  public static Node trimStart(Node node) {
    if (node instanceof Node.Choice) {
      return node.map(Simplifier::trimStart);
    }
    List<Node> items = node.items();
    if (items.isEmpty() || !(items.get(0) instanceof Node.Repeat)) {
      return node;
    }
    int first = 0;
    while (first < items.size() && items.get(first) instanceof Node.Repeat r && r.min() == 0) {
      first++;
    }
    List<Node> kept = new ArrayList<>(items.subList(first, items.size()));
    if (!kept.isEmpty() && kept.get(0) instanceof Node.Repeat repeat) {
      kept.set(0, passes(repeat));
    }
    return Node.sequenceOf(kept);
  }

  /** The passes that a repeat must make, written out. */
  private static Node passes(Node.Repeat repeat) {
    return repeat.body().longest() == 0 && repeat.min() > 0
        ? repeat.body()
        : Node.sequenceOf(Collections.nCopies(repeat.min(), repeat.body()));
  }
}
