package org.fuzzyregexp.scan.choice;

import java.util.List;
import org.fuzzyregexp.automaton.Branches;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.chain.GramEngine;
import org.fuzzyregexp.scan.chain.LengthwiseEngine;
import org.jspecify.annotations.Nullable;

/**
 * The screens that go before any engine for a pattern with many edits, where a string engine cannot
 * skip text. They say only where a match may be, and pay only on much text.
 */
final class BulkScreens {
  /** With fewer edits, bit vectors step only one word and are as fast as counting grams. */
  private static final int FEWEST_EDITS_FOR_GRAMS = 24;

  /** With more symbols for each edit, a string engine skips text faster than grams are counted. */
  private static final int MOST_LETTERS_PER_EDIT = 10;

  private static final int MOST_BASES_PER_EDIT = 15;

  /** With fewer edits, a lazy automaton is as fast as lengthwise bit vectors. */
  private static final int FEWEST_EDITS_FOR_LENGTHWISE = 5;

  /** With more bases for each edit, a string engine is faster than they are. */
  private static final int MOST_BASES_PER_LENGTHWISE_EDIT = 30;

  /** So many of their rows take as long as counting grams does. */
  private static final int ROWS_AS_DEAR_AS_GRAMS = 288;

  private BulkScreens() {}

  /** Null if no kind is of use. */
  static @Nullable Screen best(Program program) {
    if (!Crowding.isLikeDna(program) || edits(program) < FEWEST_EDITS_FOR_LENGTHWISE) {
      return grams(program);
    }
    List<Program> branches = Branches.of(program);
    if (branches.stream().anyMatch(BulkScreens::skipsText)) {
      return null;
    }
    LengthwiseEngine lengthwise = LengthwiseEngine.counting(program);
    if (lengthwise == null) {
      boolean hasWeights = program.has(Feature.PAIRS) || program.has(Feature.GAPS);
      Engine weighing = hasWeights ? LengthwiseEngine.weighing(program) : null;
      return weighing != null ? inside(weighing) : grams(program);
    }
    if (lengthwise.rowCount() <= ROWS_AS_DEAR_AS_GRAMS * branches.size()) {
      return inside(lengthwise);
    }
    // Branches are better off with a screen each.
    Screen grams = grams(program);
    return grams != null || branches.size() > 1 ? grams : inside(lengthwise);
  }

  private static boolean skipsText(Program program) {
    return program.root().shortest() > MOST_BASES_PER_LENGTHWISE_EDIT * edits(program)
        && (Strategy.isLongString(program) || Screens.longRun(program) != null);
  }

  /** Counts of shared grams, whose time grows with neither the pattern nor the edits. */
  static @Nullable Screen grams(Program program) {
    long edits = edits(program);
    int perEdit = Crowding.isLikeDna(program) ? MOST_BASES_PER_EDIT : MOST_LETTERS_PER_EDIT;
    if (edits < FEWEST_EDITS_FOR_GRAMS || program.root().shortest() > perEdit * edits) {
      return null;
    }
    GramEngine grams = GramEngine.screen(program);
    return grams == null ? null : inside(grams);
  }

  /** The screen of an engine that reports some offset inside each match. */
  static Screen inside(Engine engine) {
    return new Screen(engine, 1, /* endsEarly= */ true);
  }

  /** The most edits, apart from substitutions at under half the usual price. */
  private static long edits(Program program) {
    Costs costs = program.costs();
    return CheapestEdit.of(costs, 1, costs.ordinaryEdit() / 2).mostWithin(program.budget());
  }
}
