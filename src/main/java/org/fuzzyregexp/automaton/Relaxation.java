package org.fuzzyregexp.automaton;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.Simplifier;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A program that asks less than another, so that any fast engine can screen for any exact one.
 * Every match of the original is a match of this program too, and costs at least {@code unit} times
 * what it costs here.
 */
public record Relaxation(Program program, double unit) {
  /** Counting a cheap substitution as an edit may raise the number of edits by one in so many. */
  private static final int EDITS_PER_EXTRA_EDIT = 8;

  /**
   * Relaxes a program until it has only the accepted features. A condition on a position or on a
   * part is dropped, a wide repeat becomes a loop, a gap function becomes a straight line below it,
   * and other prices become a count of edits in which look-alikes join their symbol's class.
   *
   * @return null if a feature is left that cannot be dropped, such as a choice
   */
  public static @Nullable Relaxation of(Program original, Set<Feature> accepted) {
    return of(original, accepted, Costs.NEVER);
  }

  /**
   * As {@link #of(Program, Set)}, but a substitution that costs {@code lookAlikeBelow} or more is
   * counted as an edit however many edits that makes.
   */
  public static @Nullable Relaxation of(
      Program original, Set<Feature> accepted, double lookAlikeBelow) {
    if (original.usesOnly(accepted)) {
      return new Relaxation(original, 1);
    } else if (original.has(Feature.CAPS) && !accepted.contains(Feature.CAPS)) {
      return of(CapRemoval.loosely(original, accepted), accepted, lookAlikeBelow, original.root());
    }
    return of(original, accepted, lookAlikeBelow, null);
  }

  /** The caps that were taken from the program, if any, still bound a count of its edits. */
  private static @Nullable Relaxation of(
      Program original, Set<Feature> accepted, double lookAlikeBelow, @Nullable Node capped) {
    Node root = Simplifier.simplify(loosen(original.root(), accepted));
    double budget = original.budget();
    Costs costs = straighten(original, accepted);
    if (costs == null) {
      return null;
    }
    double unit = 1;
    if (!accepted.containsAll(Feature.ofCosts(costs, budget))) {
      boolean swaps = original.has(Feature.SWAPS) && accepted.contains(Feature.SWAPS);
      double below = accepted.contains(Feature.CLASSES) ? lookAlikeBelow : 0;
      CheapestEdit edit = cheapestEdit(costs, budget, swaps ? 1 : 2, below);
      if (edit.price() == 0) {
        return null;
      }
      root = edit.lookAlikes().isEmpty() ? root : widen(root, edit.lookAlikes(), new HashMap<>());
      costs = swaps ? Costs.builder().transpose(1).build() : Costs.UNIT;
      budget = edit.mostWithin(budget);
      if (capped != null) {
        int editsPerSwap = original.has(Feature.SWAPS) && !swaps ? 2 : 1;
        budget = Math.min(budget, CapTotals.mostEdits(capped, editsPerSwap));
      }
      unit = budget == 0 ? 1 : edit.price();
    }
    Program relaxed = original.derive(root, costs, budget);
    return relaxed.usesOnly(accepted) ? new Relaxation(relaxed, unit) : null;
  }

  private static Node loosen(Node node, Set<Feature> accepted) {
    Feature feature = Feature.of(node);
    if (feature != null && !accepted.contains(feature)) {
      if (node instanceof Node.Wrapper wrapper) {
        return loosen(wrapper.body(), accepted);
      } else if (node.longest() == 0) {
        return Node.empty();
      } else if (node instanceof Node.Repeat repeat && repeat.min() < repeat.max()) {
        return new Node.Repeat(loosen(repeat.body(), accepted), repeat.min(), Node.UNBOUNDED);
      }
    }
    return node.map(child -> loosen(child, accepted));
  }

  /** Costs whose gap functions are accepted; null if a step of a run would have to be free. */
  private static @Nullable Costs straighten(Program program, Set<Feature> accepted) {
    Costs costs = program.costs();
    boolean affine = accepted.contains(Feature.GAPS) && accepted.containsAll(Feature.STEP_COSTS);
    if (!costs.hasGaps() || (affine && accepted.contains(Feature.CURVED_GAPS))) {
      return costs;
    }
    double budget = program.budget();
    int inserts = costs.mostInserts(budget);
    int deletes = Math.min(costs.mostDeletes(budget), program.root().longest());
    Costs.Builder straight = costs.toBuilder();
    if (affine) {
      chord(costs.insertGap(), inserts, straight::insert);
      chord(costs.deleteGap(), deletes, straight::delete);
    } else if (!spread(costs.insertGap(), inserts, straight::insert)
        || !spread(costs.deleteGap(), deletes, straight::delete)) {
      return null;
    }
    return straight.build();
  }

  /** The line from a run of one to the longest run, which a concave function never falls below. */
  private static void chord(@Nullable Gap gap, int longest, Consumer<Gap> setGap) {
    if (gap != null && !(gap instanceof Gap.Affine)) {
      int last = Math.max(2, longest);
      double slope = (gap.cost(last) - gap.cost(1)) / (last - 1);
      setGap.accept(new Gap.Affine(gap.cost(1), Math.max(0, Math.min(slope, gap.cost(1)))));
    }
  }

  /** Spreads the longest run's cost over its steps; false if they would be free. */
  private static boolean spread(@Nullable Gap gap, int longest, DoubleConsumer setPrice) {
    if (gap == null) {
      return true;
    }
    double price = gap.leastPerStep(longest);
    if (price >= Costs.SMALLEST) {
      setPrice.accept(price);
    }
    return price >= Costs.SMALLEST;
  }

  /** A listed substitution is a look-alike if counting it would raise the edits noticeably. */
  private static CheapestEdit cheapestEdit(
      Costs costs, double budget, int editsPerSwap, double lookAlikeBelow) {
    Costs affordable =
        Costs.within(costs.transpose(), budget)
            ? costs
            : costs.toBuilder().transpose(Costs.NEVER).build();
    long edits = CheapestEdit.of(affordable, editsPerSwap, Costs.NEVER).mostWithin(budget);
    long tooMany = edits + edits / EDITS_PER_EXTRA_EDIT + 1;
    double noticeable = (budget + 2 * Costs.TOLERANCE) / tooMany;
    return CheapestEdit.of(affordable, editsPerSwap, Math.min(noticeable, lookAlikeBelow));
  }

  /** Adds to each set the text symbols that look like one of its members. */
  private static Node widen(Node node, List<Pair> lookAlikes, Map<CodePointSet, Node> known) {
    if (!(node instanceof Node.Symbol symbol)) {
      return node.map(child -> widen(child, lookAlikes, known));
    }
    return known.computeIfAbsent(
        symbol.set(),
        set -> {
          CodePointSet.Builder wider = new CodePointSet.Builder().add(set);
          for (Pair pair : lookAlikes) {
            if (set.contains(pair.pattern())) {
              wider.add(pair.text(), pair.text());
            }
          }
          return new Node.Symbol(wider.build());
        });
  }
}
