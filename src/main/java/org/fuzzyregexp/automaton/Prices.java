package org.fuzzyregexp.automaton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.function.ToDoubleFunction;
import org.fuzzyregexp.automaton.Automaton.Arc;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.text.CodePointSet;

/**
 * A cost model applied to an automaton: the cost of each step at each state, {@link Costs#NEVER}
 * where it is not allowed. Under a gap function, an insert or a delete is priced as a run of one.
 */
public final class Prices {
  private final Automaton automaton;
  private final Costs costs;
  private final double[] deletes;
  private final BitSet outsideMatch;

  /** The listed costs, and the text symbol of each, ascending. Deletes have none and come first. */
  private final Pair[] pairs;

  private final int[] pairTexts;

  public Prices(Automaton automaton, Costs costs) {
    this(automaton, costs, /* isReverse= */ false);
  }

  /** For an automaton that {@link Automaton#reverse} made. */
  public static Prices ofReverse(Automaton reverse, Costs costs) {
    return new Prices(reverse, costs, /* isReverse= */ true);
  }

  private Prices(Automaton automaton, Costs costs, boolean isReverse) {
    this.outsideMatch = MatchBorders.statesOutside(automaton, isReverse);
    this.automaton = automaton;
    this.costs = costs;
    this.pairs = costs.pairs().toArray(Pair[]::new);
    this.pairTexts = Arrays.stream(pairs).mapToInt(Pair::text).toArray();
    this.deletes = new double[automaton.size()];
    IdentityHashMap<CodePointSet, Double> byLabel = new IdentityHashMap<>();
    ToDoubleFunction<CodePointSet> ofLabel =
        pairs.length == 0
            ? this::deleteLabel
            : label -> byLabel.computeIfAbsent(label, this::deleteLabel);
    for (int state = 0; state < deletes.length; state++) {
      if (automaton.isSymbol(state)) {
        deletes[state] =
            automaton.isExact(state) && automaton.arc(state) != Arc.DELETE
                ? Costs.NEVER
                : ofLabel.applyAsDouble(automaton.label(state));
      }
    }
  }

  public Costs costs() {
    return costs;
  }

  /** Pairing a SYMBOL state with a text symbol: zero for a match, else the substitution's cost. */
  public double pair(int state, int symbol) {
    CodePointSet label = automaton.label(state);
    Arc arc = automaton.arc(state);
    if (arc != Arc.NONE) {
      return pairByArc(arc, label, symbol);
    }
    if (label.contains(symbol)) {
      return 0;
    }
    return automaton.isExact(state) ? Costs.NEVER : cheapest(label, symbol, costs.substitute());
  }

  private double pairByArc(Arc arc, CodePointSet label, int symbol) {
    if (arc == Arc.SUBSTITUTE && !label.contains(symbol)) {
      return cheapest(label, symbol, costs.substitute());
    }
    return arc == Arc.INSERT ? insert(symbol) : Costs.NEVER;
  }

  /** Entering a state without reading text: a delete for a SYMBOL, and zero for any other. */
  public double delete(int state) {
    return deletes[state];
  }

  /** Deleting a symbol with this label, outside an exact part. */
  public double deleteLabel(CodePointSet label) {
    return cheapest(label, Pair.NONE, costs.delete());
  }

  /** Reading a text symbol while resting on a state that {@link #allowsInsert}. */
  public double insert(int symbol) {
    int first = firstPair(symbol);
    boolean listed = first < pairs.length && pairTexts[first] == symbol && pairs[first].isInsert();
    return listed ? pairs[first].cost() : costs.insert();
  }

  public boolean allowsInsert(int state) {
    return !automaton.isExact(state) && !outsideMatch.get(state);
  }

  /**
   * A swap of two neighbouring SYMBOL states with no anchor between them. Each must {@link #swaps}
   * with the text symbol that stands in the other's place.
   */
  public double transpose() {
    return costs.transpose();
  }

  /** Whether a SYMBOL state can take this text symbol as its half of a transposition. */
  public boolean swaps(int state, int symbol) {
    return allowsSwap(state) && automaton.label(state).contains(symbol);
  }

  /** Whether a SYMBOL state can be half of a transposition at all. */
  public boolean allowsSwap(int state) {
    return !automaton.isExact(state) || automaton.arc(state) == Arc.SWAP;
  }

  /** The cheapest member counts; the default applies as long as one member is not listed. */
  private double cheapest(CodePointSet label, int text, double unlisted) {
    double cheapest = Costs.NEVER;
    int listed = 0;
    for (int i = firstPair(text); i < pairs.length && pairTexts[i] == text; i++) {
      if (label.contains(pairs[i].pattern())) {
        cheapest = Math.min(cheapest, pairs[i].cost());
        listed++;
      }
    }
    return listed < label.size() ? Math.min(cheapest, unlisted) : cheapest;
  }

  /** The index of the first pair whose text symbol is not below this one. */
  private int firstPair(int text) {
    int low = 0;
    int high = pairTexts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pairTexts[middle] < text) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
