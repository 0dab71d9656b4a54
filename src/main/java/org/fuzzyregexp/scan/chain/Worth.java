package org.fuzzyregexp.scan.chain;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Guesses how well sets in a row tell a match from other text. Their <em>worth</em> is about how
 * many letters they have to spare after the edits.
 */
final class Worth {
  /** With less, a screen passes too much to be of use. */
  static final int LEAST = 2;

  /** An edit lets about as much more text through as so many letters fewer would. */
  private static final double LETTERS_PER_EDIT = 1.5;

  private static final double BASES_PER_EDIT = 2.3;

  private final Alphabet alphabet;
  private final double lettersPerEdit;
  private final Map<CodePointSet, Double> lettersBySet = new HashMap<>();

  /** The classes of the written pattern's small sets. */
  private final BitSet named = new BitSet();

  /**
   * Rates the sets of a relaxed program. A look-alike that the pattern as written never names, such
   * as N in DNA, is taken to be rare in the text.
   */
  Worth(Program written, Program relaxed) {
    this.alphabet = written.alphabet();
    this.lettersPerEdit = relaxed.alphabet().isTiny() ? BASES_PER_EDIT : LETTERS_PER_EDIT;
    Automaton automaton = written.automaton();
    IntStream.range(0, automaton.size())
        .filter(automaton::isSymbol)
        .mapToObj(automaton::label)
        .filter(CodePointSet::isRare)
        .distinct()
        .forEach(set -> set.stream().map(alphabet::classOf).forEach(named::set));
  }

  double of(List<CodePointSet> sets, double edits) {
    double worth = -lettersPerEdit * edits;
    for (CodePointSet set : sets) {
      worth += lettersBySet.computeIfAbsent(set, this::letters);
    }
    return worth;
  }

  /** How much a set tells: 1 for a letter, and less the more of the pattern's alphabet it holds. */
  private double letters(CodePointSet set) {
    if (!set.isRare()) {
      return 0;
    }
    long classes = set.stream().map(alphabet::classOf).filter(named::get).distinct().count();
    // Prose has more letters than the pattern names, and DNA does not.
    int all = named.cardinality() + (alphabet.isTiny() ? 0 : 1);
    return classes <= 1 ? 1 : 1 - Math.log((double) classes) / Math.log(all);
  }
}
