package org.fuzzyregexp.automaton;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CaseFolding;
import org.jspecify.annotations.Nullable;

/**
 * Something that a program asks of an engine beyond finding one string with edits that each cost 1.
 * A program states its features and every engine and fast path lists those it accepts, so one that
 * has never heard of a feature is never given it. No list may be written as "all but".
 */
public enum Feature {
  GROUPS,
  /** A symbol that stands for one letter in all its cases. */
  CASE_FOLDING,
  /** A symbol that stands for any other set of code points, perhaps an empty one. */
  CLASSES,
  CHOICES,
  /** A repeat with an upper bound, of which a few passes at most are optional. */
  COUNTED_REPEATS,
  /** A repeat with an upper bound and many optional passes, such as {@code .{0,200}}. */
  WIDE_REPEATS,
  /** A repeat without an upper bound. */
  LOOPS,
  ANCHORS,
  LOOKAROUND,
  EXACT_PARTS,
  /** Caps on the edits in a part, outside which the pattern is exact. */
  CAPS,
  /** A default substitute, insert, delete or affordable swap that does not cost 1. */
  WEIGHTS,
  PAIRS,
  /** A transposition that the budget can pay for. */
  SWAPS,
  /** Any gap function. */
  GAPS,
  /** A gap function that is not affine. */
  CURVED_GAPS;

  /** What any finite automaton can express. This set never grows. */
  public static final Set<Feature> REGULAR =
      Set.of(GROUPS, CASE_FOLDING, CLASSES, CHOICES, COUNTED_REPEATS, WIDE_REPEATS, LOOPS);

  /** Prices of single steps. This set never grows. */
  public static final Set<Feature> STEP_COSTS = Set.of(WEIGHTS, PAIRS, SWAPS);

  /** With more optional passes than this, the ways to count them crowd a lazy automaton. */
  private static final int MOST_NARROW_PASSES = 8;

  @SafeVarargs
  public static Set<Feature> union(Set<Feature>... sets) {
    Set<Feature> all = EnumSet.noneOf(Feature.class);
    for (Set<Feature> set : sets) {
      all.addAll(set);
    }
    return Collections.unmodifiableSet(all);
  }

  static Set<Feature> allIn(Node root, Costs costs, double budget) {
    Set<Feature> features = ofCosts(costs, budget);
    collect(root, features);
    return Collections.unmodifiableSet(features);
  }

  private static void collect(Node node, Set<Feature> features) {
    Feature own = of(node);
    if (own != null) {
      features.add(own);
    }
    for (Node child : node.children()) {
      collect(child, features);
    }
  }

  /** The feature of a node itself, whatever is below it; null for a sequence or a code point. */
  public static @Nullable Feature of(Node node) {
    if (node instanceof Node.Symbol symbol) {
      return symbol.set().size() == 1
          ? null
          : CaseFolding.isOneLetter(symbol.set()) ? CASE_FOLDING : CLASSES;
    } else if (node instanceof Node.Sequence) {
      return null;
    } else if (node instanceof Node.Choice) {
      return CHOICES;
    } else if (node instanceof Node.Repeat repeat) {
      return repeat.max() == Node.UNBOUNDED
          ? LOOPS
          : repeat.max() - repeat.min() > MOST_NARROW_PASSES ? WIDE_REPEATS : COUNTED_REPEATS;
    } else if (node instanceof Node.Assertion) {
      return ANCHORS;
    } else if (node instanceof Node.Lookaround) {
      return LOOKAROUND;
    } else if (node instanceof Node.Group) {
      return GROUPS;
    } else if (node instanceof Node.Exact) {
      return EXACT_PARTS;
    } else if (node instanceof Node.Capped || node instanceof Node.ExactOutsideCaps) {
      return CAPS;
    }
    throw new IllegalStateException("no feature stands for " + node.getClass().getSimpleName());
  }

  static Set<Feature> ofCosts(Costs costs, double budget) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    boolean swaps = Costs.within(costs.transpose(), budget);
    if (swaps) {
      features.add(SWAPS);
    }
    if (costs.substitute() != 1
        || costs.insert() != 1
        || costs.delete() != 1
        || (swaps && costs.transpose() != 1)) {
      features.add(WEIGHTS);
    }
    if (!costs.pairs().isEmpty()) {
      features.add(PAIRS);
    }
    if (costs.hasGaps()) {
      features.add(GAPS);
    }
    if (isCurved(costs.insertGap()) || isCurved(costs.deleteGap())) {
      features.add(CURVED_GAPS);
    }
    return features;
  }

  private static boolean isCurved(@Nullable Gap gap) {
    return gap != null && !(gap instanceof Gap.Affine);
  }
}
