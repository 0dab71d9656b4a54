package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Shares a budget out among parts of a pattern. If no step is paid for by two parts, then of n
 * parts one costs at most the n-th of the budget. So each match holds a match of some part with few
 * edits, which a lazy automaton finds however many edits the whole may have.
 */
public final class Parts {
  private static final Set<Feature> ACCEPTS =
      Feature.union(Feature.REGULAR, Feature.STEP_COSTS, Set.of(Feature.GAPS, Feature.CURVED_GAPS));

  private final List<Node> items;
  private final boolean swaps;

  /** The fewest symbols between two parts. */
  private final int spacer;

  private Parts(Program program, int spacer) {
    this.items = program.root().items();
    this.swaps = program.has(Feature.SWAPS);
    this.spacer = spacer;
  }

  /**
   * The program for a choice of so many parts, which are as long as they can be up to a bound. A
   * part's length counts only its symbols with rare sets, and a repeat of another set ends it.
   *
   * @return null if the pattern has no room for parts of the shortest length
   */
  public static @Nullable Program of(Program original, int count, int shortest, int longest) {
    Relaxation relaxation = Relaxation.of(original, ACCEPTS);
    int spacer = spacer(original);
    if (relaxation == null || spacer < 0) {
      return null;
    }
    Program program = relaxation.program();
    Parts cutter = new Parts(program, spacer);
    for (int length = longest; length >= shortest; length--) {
      List<Node> parts = cutter.cut(count, length);
      if (parts.size() == count) {
        Node any = count == 1 ? parts.get(0) : new Node.Choice(parts);
        return program.derive(any, program.costs(), program.budget() / count);
      }
    }
    return null;
  }

  /**
   * A symbol between two parts keeps a swap from touching both. A run of deletes that does must pay
   * for so many between them that it could be opened twice. Negative if no number will do.
   */
  private static int spacer(Program program) {
    Costs costs = program.costs();
    int forSwaps = program.has(Feature.SWAPS) ? 1 : 0;
    if (costs.deleteGap() == null) {
      return forSwaps;
    }
    return costs.deleteGap() instanceof Gap.Affine gap && gap.extend() > 0
        ? Math.max(forSwaps, (int) Math.ceil(gap.open() / gap.extend() - 1))
        : -1;
  }

  /** Up to so many parts of one length, each as early as it can be. */
  private List<Node> cut(int count, int length) {
    List<Node> parts = new ArrayList<>();
    long owed = 0;
    for (int at = 0, first = 0, rare = 0; at < items.size() && parts.size() < count; at++) {
      Node item = items.get(at);
      boolean isRare = item instanceof Node.Symbol && hasOnlyRareSets(item);
      if (owed > 0 || (rare == 0 && !isRare) || !(item.longest() <= 1 || hasOnlyRareSets(item))) {
        owed -= item.shortest();
        first = at + 1;
        rare = 0;
      } else if (isRare && ++rare == length) {
        parts.add(withNeighbours(first, at + 1));
        owed = spacer;
        first = at + 1;
        rare = 0;
      }
    }
    return parts;
  }

  private static boolean hasOnlyRareSets(Node node) {
    boolean rare = !(node instanceof Node.Symbol symbol) || symbol.set().isRare();
    for (Node child : node.children()) {
      rare = rare && hasOnlyRareSets(child);
    }
    return rare;
  }

  /** A symbol at a part's end may be swapped with the one beside it, which must then be there. */
  private Node withNeighbours(int first, int end) {
    List<Node> part = new ArrayList<>(items.subList(first, end));
    if (swaps && first > 0) {
      part.add(0, optional(items.get(first - 1)));
    }
    if (swaps && end < items.size()) {
      part.add(optional(items.get(end)));
    }
    return Node.sequenceOf(part);
  }

  private static Node optional(Node neighbour) {
    Node symbol = neighbour instanceof Node.Symbol ? neighbour : new Node.Symbol(CodePointSet.ALL);
    return new Node.Repeat(symbol, 0, 1);
  }
}
