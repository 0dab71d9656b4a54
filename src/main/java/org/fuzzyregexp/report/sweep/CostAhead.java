package org.fuzzyregexp.report.sweep;

import java.util.Set;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;

/**
 * A lower bound on what the rest of a large pattern will cost from each state: each of its {@link
 * MissingPieces} on the way needs an edit. A sweep that sets this much of its budget aside keeps a
 * band as wide as the budget that the match leaves over, not as the whole budget, and drops the
 * branches of a choice that the text is far from. Finding it takes time linear in the automaton and
 * in the stretch of text that holds the matches.
 */
public final class CostAhead {
  /** The bound for any other pattern, which is zero. */
  public static final CostAhead NOTHING = new CostAhead(new int[0], new int[0], 0);

  /** None of these makes an alignment cheaper than the edits in it. */
  private static final Set<Feature> ACCEPTS =
      Feature.union(
          Feature.REGULAR,
          Feature.STEP_COSTS,
          Set.of(
              Feature.ANCHORS,
              Feature.LOOKAROUND,
              Feature.EXACT_PARTS,
              Feature.GAPS,
              Feature.CURVED_GAPS));

  /** Below this, finding the bound costs more than it saves. */
  private static final int FEWEST_STATES = 64;

  /** By state, the fewest missing pieces on a path from the start, and on one to the end. */
  private final int[] missingBefore;

  private final int[] missingAfter;
  private final double pricePerPiece;

  private CostAhead(int[] missingBefore, int[] missingAfter, double pricePerPiece) {
    this.missingBefore = missingBefore;
    this.missingAfter = missingAfter;
    this.pricePerPiece = pricePerPiece;
  }

  /** The bound for matches that end in {@code [firstEnd, lastEnd]}. The moves are the program's. */
  public static CostAhead of(
      Program program, Moves moves, String text, int firstEnd, int lastEnd, Meter meter) {
    Automaton automaton = program.automaton();
    if (automaton.size() < FEWEST_STATES || !program.usesOnly(ACCEPTS)) {
      return NOTHING;
    }
    double price = cheapestBreak(program.costs());
    if (price == 0 || price == Costs.NEVER) {
      return NOTHING;
    }
    int from = (int) Math.max(0, firstEnd - 2L * program.longestMatch());
    MissingPieces missing = new MissingPieces(program, moves.inLine(), text, from, lastEnd, meter);
    if (missing.isEmpty()) {
      return NOTHING;
    }
    boolean[] inLine = moves.inLine();
    int[] before = new int[automaton.size()];
    int[] after = new int[automaton.size()];
    for (int state = 1; state < before.length; state++) {
      int earlier = inLine[state] ? before[state - 1] : fewestBefore(automaton, state, before);
      before[state] = earlier + (missing.endsAt(state) ? 1 : 0);
    }
    for (int state = after.length - 2; state >= 0; state--) {
      after[state] =
          inLine[state + 1]
              ? after[state + 1] + (missing.startsAt(state + 1) ? 1 : 0)
              : fewestAfter(automaton, state, after, missing);
    }
    return new CostAhead(before, after, price);
  }

  /** Going round a loop only adds pieces to a path, so back edges are left out. */
  private static int fewestBefore(Automaton automaton, int state, int[] before) {
    int fewest = Integer.MAX_VALUE;
    for (int other : automaton.predecessors(state)) {
      fewest = other < state ? Math.min(fewest, before[other]) : fewest;
    }
    return fewest;
  }

  private static int fewestAfter(
      Automaton automaton, int state, int[] after, MissingPieces missing) {
    int fewest = Integer.MAX_VALUE;
    for (int other : automaton.successors(state)) {
      if (other > state) {
        fewest = Math.min(fewest, after[other] + (missing.startsAt(other) ? 1 : 0));
      }
    }
    return fewest;
  }

  /** The bound for a path at a state. */
  double from(int state, boolean backward) {
    return pricePerPiece == 0
        ? 0
        : pricePerPiece * (backward ? missingBefore : missingAfter)[state];
  }

  /** The least that breaking a piece costs. A swap can break two, a run of deletes any number. */
  private static double cheapestBreak(Costs costs) {
    return costs.deleteGap() == null ? CheapestEdit.of(costs, 2, 0).price() : 0;
  }
}
