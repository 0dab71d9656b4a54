package org.fuzzyregexp.automaton;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.syntax.Caps.Counted;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/** What the caps of a tree allow in all. Each total is infinite if a loop can repeat an edit. */
public final class CapTotals {
  private CapTotals() {}

  /** No alignment that keeps to the caps costs more. */
  public static double mostCost(Node root, Costs costs) {
    return most(root, kind -> prices(costs, kind).max().orElse(0));
  }

  /** No alignment that keeps to the caps has more edits, if a swap is counted as so many. */
  public static double mostEdits(Node root, int editsPerSwap) {
    return most(root, kind -> kind == Counted.SUBSTITUTE ? editsPerSwap : 1);
  }

  /** No alignment that keeps to the caps has more edits of one kind. */
  public static double mostOf(Node root, Counted wanted) {
    return most(root, kind -> kind == wanted ? 1 : 0);
  }

  /**
   * The program with edits that each cost 1, and as its budget the most that one capped part
   * allows. Null if it has no caps, or if its own budget is the tighter bound.
   */
  public static @Nullable Program countingEachPart(Program program) {
    if (!program.has(Feature.CAPS)) {
      return null;
    }
    double most = mostInOnePart(program.root());
    double cheapest = CheapestEdit.of(program.costs(), 1, 0).price();
    if (most > 0 && !program.affords(most * cheapest)) {
      return null;
    }
    Costs unit = program.has(Feature.SWAPS) ? Costs.builder().transpose(1).build() : Costs.UNIT;
    return program.derive(program.root(), CapRemoval.costs(program.root(), unit), most);
  }

  private static double mostInOnePart(Node node) {
    if (node instanceof Node.Capped) {
      return mostEdits(node, 1);
    }
    double most = 0;
    for (Node child : node.children()) {
      most = Math.max(most, mostInOnePart(child));
    }
    return most;
  }

  /** What the edits of one kind can cost, without those that are never allowed. */
  static DoubleStream prices(Costs costs, Counted kind) {
    DoubleStream defaults =
        switch (kind) {
          case INSERT -> DoubleStream.of(costs.insert());
          case DELETE -> DoubleStream.of(costs.delete());
          case SUBSTITUTE -> DoubleStream.of(costs.substitute(), costs.transpose());
        };
    DoubleStream listed =
        costs.pairs().stream().filter(pair -> kindOf(pair) == kind).mapToDouble(Pair::cost);
    return DoubleStream.concat(defaults, listed).filter(price -> price != Costs.NEVER);
  }

  static Counted kindOf(Pair pair) {
    return pair.isInsert() ? Counted.INSERT : pair.isDelete() ? Counted.DELETE : Counted.SUBSTITUTE;
  }

  private record Weighted(Counted kind, double weight) {}

  private static double most(Node root, ToDoubleFunction<Counted> weight) {
    return most(
        root,
        Stream.of(Counted.values())
            .map(kind -> new Weighted(kind, weight.applyAsDouble(kind)))
            .sorted(Comparator.comparingDouble(Weighted::weight).reversed())
            .toList());
  }

  /** The outermost caps bound all edits within, so inner ones are not looked at. */
  private static double most(Node node, List<Weighted> heaviestFirst) {
    double total = 0;
    if (node instanceof Node.Capped part) {
      int left = part.caps().edits();
      for (Weighted each : heaviestFirst) {
        int room = each.kind == Counted.INSERT ? left : Math.min(left, part.longest());
        int taken = Math.min(room, part.caps().most(each.kind));
        total += taken * each.weight;
        left -= taken;
      }
      return total;
    }
    for (Node child : node instanceof Node.Exact ? List.<Node>of() : node.children()) {
      double below = most(child, heaviestFirst);
      total = node instanceof Node.Choice ? Math.max(total, below) : total + below;
    }
    if (total > 0 && node instanceof Node.Repeat repeat) {
      return repeat.max() == Node.UNBOUNDED ? Double.POSITIVE_INFINITY : total * repeat.max();
    }
    return total;
  }
}
