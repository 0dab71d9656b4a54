package org.fuzzyregexp.scan.choice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Parts;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Cover;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * The screens that cut a pattern up and seek any one of its parts, with one edit or none. They read
 * text as fast as a search for a word, however many edits the whole may have.
 */
final class PartScreens {
  private static final double MOST_PIECES_PER_SYMBOL = 0.001;

  /** A shorter part, and one with an edit, turns up all over the text. */
  private static final int FEWEST_LETTERS = 5;

  private static final int LETTERS_PER_EDIT = 2;
  private static final int FEWEST_BASES = 9;
  private static final int BASES_PER_EDIT = 2;

  /** Further symbols would make more states, and hardly a rarer part. */
  private static final int MOST_SPARE_SYMBOLS = 4;

  /** With more parts times levels of cost, the automaton meets too many states. */
  private static final int MOST_PART_LEVELS = 36;

  private static final int MOST_PART_LEVELS_IN_DNA = 20;

  private PartScreens() {}

  /** Null if neither kind is of use. The counting screens are as for {@link #withEdits}. */
  static @Nullable Screen best(Program program, List<Screen> counting) {
    Screen pieces = program.has(Feature.GAPS) ? pieces(program) : null;
    return pieces != null ? pieces : withEdits(program, counting);
  }

  /** An exact search for pieces of which every match keeps one whole, where those are rare. */
  static @Nullable Screen pieces(Program program) {
    Meter meter = Meter.unlimited();
    double letters = program.alphabet().isTiny() ? 2 : Cover.LETTERS_OF_PROSE;
    double perSymbol = 0;
    List<Node> pieces = new ArrayList<>();
    for (CodePointSet[] piece : Cover.of(program, new Charges(program, meter), meter)) {
      perSymbol += Math.pow(letters, -piece.length);
      pieces.add(Node.sequenceOf(Stream.of(piece).<Node>map(Node.Symbol::new).toList()));
    }
    if (pieces.isEmpty() || perSymbol > MOST_PIECES_PER_SYMBOL) {
      return null;
    }
    Node any = pieces.size() == 1 ? pieces.get(0) : new Node.Choice(pieces);
    return new Screen(Strategy.exact(program.derive(any, Costs.UNIT, 0)), 1, /* endsEarly= */ true);
  }

  /**
   * A lazy automaton for {@link Parts} that have at most one ordinary edit each. Under a curved gap
   * function they have only cheaper steps, since a run of any length would crowd the automaton.
   *
   * @param counting the first of these takes over if the automaton is crowded after all
   */
  static @Nullable Screen withEdits(Program program, List<Screen> counting) {
    int edits = program.has(Feature.CURVED_GAPS) ? 0 : 1;
    double tooDear = (edits + 1) * program.costs().ordinaryEdit();
    double count = Math.floor((program.budget() + Costs.TOLERANCE) / tooDear) + 1;
    boolean isDna = program.alphabet().isTiny();
    int mostPartLevels = isDna ? MOST_PART_LEVELS_IN_DNA : MOST_PART_LEVELS;
    if (count < 2 || count > mostPartLevels / 2.0) {
      return null;
    }
    int shortest =
        isDna ? FEWEST_BASES + BASES_PER_EDIT * edits : FEWEST_LETTERS + LETTERS_PER_EDIT * edits;
    // Where no other screen serves, even a weak one is a gain.
    int tolerated = counting.isEmpty() ? shortest - 1 : shortest;
    Program parts = Parts.of(program, (int) count, tolerated, shortest + MOST_SPARE_SYMBOLS);
    Rounding rounding = parts == null ? null : Rounding.of(parts.simplified());
    if (rounding == null || count * rounding.tables().levels() > mostPartLevels) {
      return null;
    }
    Engine lazy =
        new LazyEngine(
            rounding.columns(), () -> counting.isEmpty() ? null : counting.get(0).engine());
    // The two engines count in different units, so neither's costs are used.
    return new Screen(lazy, /* unit= */ 0, /* endsEarly= */ true);
  }
}
