package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.syntax.Caps;
import org.fuzzyregexp.syntax.Caps.Counted;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Takes the caps out of a program for the engines that lack them, and keeps as many of their limits
 * as costs and exact parts can express.
 */
final class CapRemoval {
  private CapRemoval() {}

  /**
   * The body of a pattern that is one capped part, if {@link #costs} and the budget alone hold it
   * to its caps; else null. They do where all the edits that it allows cost the same, and only
   * their total is capped.
   */
  static @Nullable Node losslessly(Node root, Costs costs) {
    if (!(root instanceof Node.ExactOutsideCaps whole)
        || !(whole.body() instanceof Node.Capped part)
        || part.body().hasCaps()) {
      return null;
    }
    Caps caps = part.caps();
    List<Counted> allowed =
        Stream.of(Counted.values()).filter(kind -> caps.most(kind) > 0).toList();
    boolean onlyTheTotal = allowed.stream().allMatch(kind -> caps.most(kind) == caps.edits());
    double[] prices =
        allowed.stream()
            .flatMapToDouble(kind -> CapTotals.prices(costs, kind))
            .distinct()
            .toArray();
    return onlyTheTotal && prices.length == 1 && prices[0] > 0 ? part.body() : null;
  }

  /** The costs without the kinds of edit that no part allows. */
  static Costs costs(Node root, Costs costs) {
    List<Counted> allowed =
        Stream.of(Counted.values()).filter(kind -> CapTotals.mostOf(root, kind) > 0).toList();
    boolean substitutes = allowed.contains(Counted.SUBSTITUTE);
    Costs.Builder left =
        Costs.builder()
            .insert(allowed.contains(Counted.INSERT) ? costs.insert() : Costs.NEVER)
            .delete(allowed.contains(Counted.DELETE) ? costs.delete() : Costs.NEVER)
            .substitute(substitutes ? costs.substitute() : Costs.NEVER)
            .transpose(substitutes ? costs.transpose() : Costs.NEVER);
    costs.pairs().stream()
        .filter(pair -> allowed.contains(CapTotals.kindOf(pair)))
        .forEach(left::pair);
    return left.build();
  }

  /** The program with no caps, in which what lay outside them is exact if that is accepted. */
  static Program loosely(Program program, Set<Feature> accepted) {
    // The bit-parallel engines take exact parts or swaps, but not both.
    boolean keepsExact = accepted.contains(Feature.EXACT_PARTS) && !program.has(Feature.SWAPS);
    Node root = program.root();
    return program.derive(
        strip(keepsExact ? markExact(root) : root), costs(root, program.costs()), program.budget());
  }

  /** Wraps each longest stretch outside the caps in an exact part. */
  private static Node markExact(Node node) {
    if (!node.hasCaps()) {
      return node.longest() == 0 ? node : new Node.Exact(node);
    } else if (!(node instanceof Node.Sequence)) {
      return node instanceof Node.Capped ? node : node.map(CapRemoval::markExact);
    }
    List<Node> items = new ArrayList<>();
    List<Node> stretch = new ArrayList<>();
    for (Node item : node.children()) {
      if (item.hasCaps()) {
        items.add(markExact(Node.sequenceOf(stretch)));
        items.add(markExact(item));
        stretch.clear();
      } else {
        stretch.add(item);
      }
    }
    items.add(markExact(Node.sequenceOf(stretch)));
    return Node.sequenceOf(items);
  }

  private static Node strip(Node node) {
    return Feature.of(node) == Feature.CAPS
        ? strip(node.children().get(0))
        : node.map(CapRemoval::strip);
  }
}
