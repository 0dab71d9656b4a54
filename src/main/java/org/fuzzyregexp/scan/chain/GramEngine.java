package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.CodePointSet;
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

  /** Grams recur in text about as often as random ones do over alphabets of these sizes. */
  private static final int LETTERS_OF_DNA = 4;

  private static final int LETTERS_OF_OTHER_TEXT = 6;

  /** A match must have so many standard deviations more grams than a band has by chance. */
  private static final double DEVIATIONS = 5;

  /** Where a symbol of the text finds more grams than this by chance, bit vectors are as fast. */
  private static final double MOST_FOUND_PER_SYMBOL = 0.5;

  final ChainEngine chain;
  final int gramLength;

  /** Every match has at least this many of the table's grams in one band. */
  final int threshold;

  private GramEngine(ChainEngine chain, int gramLength, int threshold) {
    this.chain = chain;
    this.gramLength = gramLength;
    this.threshold = threshold;
  }

  /** The screen for any program, with the longest grams that serve, or null if none do. */
  public static @Nullable GramEngine screen(Program program) {
    ChainEngine chain = new ChainFinder(program).strongest();
    if (chain == null) {
      return null;
    }
    Program counted = chain.program;
    List<CodePointSet> sets = chain.chain.sets();
    int longest = Math.min(LONGEST_GRAM, ChainGrams.longestGram(counted.alphabet()));
    for (int length = longest; length >= SHORTEST_GRAM; length--) {
      long spoiled = (length + (counted.has(Feature.SWAPS) ? 1L : 0)) * chain.editsWithSlack();
      if (standsOut(chain, length, sets.size() - length + 1 - spoiled)) {
        // The table is large, so the engine does not keep it. Each scanner reserves its own.
        long kept =
            new ChainGrams(sets, counted.alphabet(), length, Meter.unlimited()).sought() - spoiled;
        return standsOut(chain, length, kept) ? new GramEngine(chain, length, (int) kept) : null;
      }
    }
    return null;
  }

  /** Whether unrelated text seldom has so many grams in a band. They come in clumps. */
  private static boolean standsOut(ChainEngine chain, int length, long kept) {
    Alphabet alphabet = chain.program.alphabet();
    int letters =
        alphabet.isTiny() ? Math.min(LETTERS_OF_DNA, alphabet.size() - 1) : LETTERS_OF_OTHER_TEXT;
    double perSymbol = chain.chain.sets().size() / Math.pow(letters, length);
    double byChance = perSymbol * GramScanner.bandWidth(chain.editsWithSlack());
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
