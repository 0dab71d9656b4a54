package org.fuzzyregexp.scan.chain;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * A screen for a long {@link Chain} with many edits, whose time grows with neither. An edit spoils
 * only the few grams of the chain that it touches. So a match keeps all the others, and they lie
 * within k diagonals of each other. The screen counts the shared grams in each band of diagonals,
 * and reports an offset inside every match. Its costs are all zero.
 */
public final class GramEngine implements Engine {
  private static final int SHORTEST_GRAM = 3;
  private static final int LONGEST_GRAM = 16;

  /** Each further symbol adds a spelling with a light substitution to every gram. */
  private static final int LONGEST_LIGHT_GRAM = 11;

  /** Grams recur in text about as often as random ones do over alphabets of these sizes. */
  private static final int LETTERS_OF_DNA = 4;

  private static final int LETTERS_OF_OTHER_TEXT = 6;

  /** A match must have so many standard deviations more grams than a band has by chance. */
  private static final double DEVIATIONS = 5;

  /** Where a symbol of the text finds more grams than this by chance, bit vectors are as fast. */
  private static final double MOST_FOUND_PER_SYMBOL = 0.5;

  final Spoilage spoilage;
  final int gramLength;

  /** Every match has at least this many of the table's grams in one band. */
  final int threshold;

  private GramEngine(Spoilage spoilage, int gramLength, int threshold) {
    this.spoilage = spoilage;
    this.gramLength = gramLength;
    this.threshold = threshold;
  }

  /** The screen for any program, with the longest grams that serve, or null if none do. */
  public static @Nullable GramEngine screen(Program program) {
    // In a large alphabet, a gram has too many spellings with a cheap substitution.
    boolean weighs =
        program.alphabet().isTiny() && (program.has(Feature.PAIRS) || program.has(Feature.GAPS));
    GramEngine weighed = weighs ? of(Spoilage.weighed(program)) : null;
    return weighed != null ? weighed : of(Spoilage.counted(program));
  }

  private static @Nullable GramEngine of(@Nullable Spoilage spoilage) {
    if (spoilage == null) {
      return null;
    }
    int longest = Math.min(LONGEST_GRAM, ChainGrams.longestGram(spoilage.alphabet()));
    longest = spoilage.light().isEmpty() ? longest : Math.min(longest, LONGEST_LIGHT_GRAM);
    for (int length = longest; length >= SHORTEST_GRAM; length--) {
      long spoiled = spoilage.spoiled(length);
      if (standsOut(spoilage, length, spoilage.sets().size() - length + 1 - spoiled)) {
        // The table is large, so the engine does not keep it. Each scanner reserves its own.
        long kept = new ChainGrams(spoilage, length, Meter.unlimited()).sought() - spoiled;
        return standsOut(spoilage, length, kept)
            ? new GramEngine(spoilage, length, (int) kept)
            : null;
      }
    }
    return null;
  }

  /** Whether unrelated text seldom has so many grams in a band. They come in clumps. */
  private static boolean standsOut(Spoilage spoilage, int length, long kept) {
    Alphabet alphabet = spoilage.alphabet();
    int letters =
        alphabet.isTiny() ? Math.min(LETTERS_OF_DNA, alphabet.size() - 1) : LETTERS_OF_OTHER_TEXT;
    double perSymbol = ChainGrams.usualEntries(spoilage, length) / Math.pow(letters, length);
    double byChance = perSymbol * GramScanner.bandWidth(spoilage.drift());
    return perSymbol <= MOST_FOUND_PER_SYMBOL
        && kept >= byChance + DEVIATIONS * Math.sqrt(2 * byChance) + length;
  }

  @Override
  public String name() {
    return "counts of " + gramLength + "-grams";
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new GramScanner(this, meter);
  }
}
