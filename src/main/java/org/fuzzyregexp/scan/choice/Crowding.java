package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.scan.column.BitTables;

/**
 * Foresees whether a lazy automaton would meet new states faster than it can reuse them. A wrong
 * guess costs little, since an automaton that turns out crowded soon hands over to its fallback.
 */
final class Crowding {
  /** The budgets from which bit vectors beat a new lazy automaton on megabytes of text. */
  private static final int TOO_MANY_EDITS = 8;

  private static final int TOO_MANY_EDITS_IN_DNA = 6;

  /** Four bases, N, and all other symbols. */
  private static final int MOST_CLASSES_OF_DNA = 6;

  private static final int MOST_LEVELS = 12;

  /** Branches are all alive at once, so their states multiply. */
  private static final int MOST_WORDS_OF_BRANCHES = 4;

  private Crowding() {}

  static boolean isCertain(Program program, BitTables tables) {
    boolean likeDna = program.alphabet().size() <= MOST_CLASSES_OF_DNA;
    int tooMany = likeDna ? TOO_MANY_EDITS_IN_DNA : TOO_MANY_EDITS;
    return program.affords(tooMany * program.costs().ordinaryEdit())
        || tables.levels() > MOST_LEVELS
        || (program.has(Feature.WIDE_REPEATS) && tables.words() > 1)
        || (program.has(Feature.CHOICES) && tables.words() > MOST_WORDS_OF_BRANCHES);
  }
}
