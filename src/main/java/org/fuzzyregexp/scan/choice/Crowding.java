package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.syntax.Node;

/**
 * Foresees whether a lazy automaton would meet new states faster than it can reuse them. A wrong
 * guess costs little, since an automaton that turns out crowded soon hands over to its fallback.
 */
final class Crowding {
  /** The budgets from which bit vectors beat a new lazy automaton on megabytes of text. */
  private static final int TOO_MANY_EDITS = 8;

  private static final int TOO_MANY_EDITS_IN_DNA = 6;

  /** A swap that may have begun is part of the state too. */
  private static final int TOO_MANY_EDITS_WITH_SWAPS = 5;

  /** With so many, not even texts that are much alike lead to the same state. */
  private static final int HOPELESS_EDITS = 32;

  private static final int MOST_LEVELS = 12;

  /** By the number of edits, the most words of branches, whose states multiply. */
  private static final int[] MOST_WORDS_OF_BRANCHES = {32, 8, 4};

  /** Short branches crowd it sooner than their words tell: with one edit, and with more. */
  private static final int MOST_BRANCHES_WITH_ONE_EDIT = 32;

  private static final int MOST_BRANCHES = 9;

  /** A shorter pattern may have few letters just because it is short. */
  private static final int SHORTEST_DNA = 16;

  private Crowding() {}

  /** Whether the states are so few that even slow columns soon have them all worked out. */
  static boolean isUnlikely(Program program) {
    return !program.affords(2 * program.costs().ordinaryEdit())
        && !program.has(Feature.WIDE_REPEATS)
        && program.automaton().size() <= Long.SIZE;
  }

  static boolean isCertain(Program program, BitTables tables) {
    int edits = Math.min(tables.levels(), MOST_WORDS_OF_BRANCHES.length) - 1;
    return hasManyEdits(program)
        || tables.levels() > MOST_LEVELS
        || (program.has(Feature.WIDE_REPEATS) && tables.words() > 1)
        || (program.has(Feature.CHOICES) && tables.words() > MOST_WORDS_OF_BRANCHES[edits])
        || (tables.words() > 2 && hasManyBranches(program));
  }

  private static boolean hasManyBranches(Program program) {
    double edit = program.costs().ordinaryEdit();
    int most = program.affords(2 * edit) ? MOST_BRANCHES : MOST_BRANCHES_WITH_ONE_EDIT;
    return program.affords(edit)
        && program.root().items().stream()
            .anyMatch(item -> item instanceof Node.Choice && item.children().size() > most);
  }

  /** Whether a cache would gain nothing even on the few windows that a screen passes. */
  static boolean isHopeless(Program program) {
    return !program.has(Feature.CAPS)
        && program.affords(HOPELESS_EDITS * program.costs().ordinaryEdit());
  }

  /**
   * Whether the pattern is long and yet has few letters. Its text is then so much like it that a
   * screen must not let any step be free.
   */
  static boolean isLikeDna(Program program) {
    return program.alphabet().isTiny() && program.root().shortest() >= SHORTEST_DNA;
  }

  static boolean hasManyEdits(Program program) {
    int tooMany =
        program.has(Feature.SWAPS)
            ? TOO_MANY_EDITS_WITH_SWAPS
            : program.alphabet().isTiny() ? TOO_MANY_EDITS_IN_DNA : TOO_MANY_EDITS;
    return program.affords(tooMany * program.costs().ordinaryEdit());
  }
}
