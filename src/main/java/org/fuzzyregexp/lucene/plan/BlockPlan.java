package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.syntax.Node;

/**
 * The filter for blocks: every match has a stretch of at most {@code span} symbols whose grams pass
 * the plan.
 *
 * <p>Loops let the parts of a pattern lie any distance apart, as in {@code ship.*anchor}. But n
 * parts share the budget, so one of them costs no more than its nth. The plan then asks for any one
 * of a few long parts, with that lower budget.
 */
record BlockPlan(Plan plan, int span, boolean isOfWholePattern) {
  /** The plan for documents is given, since without loops it serves for blocks too. */
  static BlockPlan of(Program program, Plan whole, Meter meter) {
    if (program.root().longest() != Node.UNBOUNDED) {
      return new BlockPlan(whole, program.longestMatch(), true);
    }
    List<Part> parts = partsOf(EdgeSlots.mark(program.root()), meter);
    double edits = program.budget() / program.costs().ordinaryEdit();
    int taken = 1;
    double longestPiece = 0;
    for (int count = 1; count <= parts.size(); count++) {
      double piece = parts.get(count - 1).narrow / (Math.floor(edits / count) + 1);
      if (piece > longestPiece) {
        longestPiece = piece;
        taken = count;
      }
    }
    List<Node> chosen = parts.subList(0, taken).stream().map(Part::node).toList();
    Node any = taken == 1 ? chosen.get(0) : new Node.Choice(chosen);
    long span = (long) any.longest() + program.costs().mostInserts(program.budget());
    Plan plan = Planner.planParts(program, any, taken, meter);
    return new BlockPlan(plan, (int) Math.min(span, Node.UNBOUNDED), false);
  }

  /** A stretch without loops that every word has, and how many of its symbols can be in grams. */
  private record Part(Node node, int narrow) {}

  /** At least one part, perhaps an empty one; the best come first. They do not overlap. */
  private static List<Part> partsOf(Node root, Meter meter) {
    List<List<Node>> rows = new ArrayList<>();
    rows.add(new ArrayList<>());
    split(root, rows, meter);
    List<Part> parts = new ArrayList<>();
    for (List<Node> row : rows) {
      Node node = Node.sequenceOf(row);
      parts.add(new Part(node, countNarrow(node)));
    }
    parts.sort(Comparator.comparingInt(part -> -part.narrow));
    return parts;
  }

  /** Adds a node to the last row, and starts a new row at each loop. */
  private static void split(Node node, List<List<Node>> rows, Meter meter) {
    meter.spend(64);
    if (node.longest() != Node.UNBOUNDED) {
      rows.get(rows.size() - 1).add(node);
    } else if (node instanceof Node.Sequence || node instanceof Node.Wrapper) {
      for (Node child : node.children()) {
        split(child, rows, meter);
      }
    } else {
      if (node instanceof Node.Repeat repeat && repeat.min() > 0) {
        Node required = new Node.Repeat(repeat.body(), repeat.min(), repeat.min());
        split(required.longest() == Node.UNBOUNDED ? repeat.body() : required, rows, meter);
      } else if (node instanceof Node.Choice) {
        List<Node> best = new ArrayList<>();
        for (Node branch : node.children()) {
          best.add(partsOf(branch, meter).get(0).node);
        }
        rows.add(List.of(new Node.Choice(best)));
      }
      rows.add(new ArrayList<>());
    }
  }

  private static int countNarrow(Node node) {
    if (node instanceof Node.Symbol symbol) {
      return symbol.set().size() <= GramTable.LARGEST_CLASS ? 1 : 0;
    }
    if (node.longest() == 0) {
      return 0;
    }
    boolean isChoice = node instanceof Node.Choice;
    int count = isChoice ? Integer.MAX_VALUE : 0;
    for (Node child : node.children()) {
      count = isChoice ? Math.min(count, countNarrow(child)) : count + countNarrow(child);
    }
    return node instanceof Node.Repeat repeat ? repeat.min() * count : count;
  }
}
