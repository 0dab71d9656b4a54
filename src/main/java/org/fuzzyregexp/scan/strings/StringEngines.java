package org.fuzzyregexp.scan.strings;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.jspecify.annotations.Nullable;

/** Picks the engine for a plain string. docs/long-strings.md has the crossovers as measured. */
public final class StringEngines {
  /** Up to here the bit vector is one word, and no text can slow it down. */
  private static final int LONGEST_FOR_BIT_VECTOR = 64;

  /** Breaks that can be spelled in fewer ways, or in fewer for each edit, get votes by chance. */
  private static final int FEWEST_SPELLINGS = 4096;

  private static final int FEWEST_SPELLINGS_PER_EDIT = 16;

  /** On periodic text, a round of Landau and Vishkin costs as much as so many bit-vector rows. */
  private static final int ROWS_PER_ROUND = 150;

  private StringEngines() {}

  /**
   * The engine for a program, made in O(m) time for most strings and O(m log m) at worst. Null
   * unless the pattern is a plain string, no gap function applies, and either each edit costs 1 or
   * the budget pays for fewer edits than half the string.
   */
  public static @Nullable Engine choose(Program program) {
    Needle needle = needle(program);
    return needle == null
        ? null
        : new StringEngine(program, needle, algorithm(needle), GramSieve.of(needle));
  }

  /**
   * Section 10: a budget pays for no more edits than it does of the cheapest. A swap counts as two.
   * A substitution at under half the usual price counts as none, lest it make k large.
   */
  static @Nullable Needle needle(Program program) {
    PlainString string = program.plainString();
    Costs costs = program.costs();
    if (string == null || costs.hasGaps()) {
      return null;
    }
    double cheapest = Math.min(costs.substitute(), costs.transpose() / 2);
    cheapest = Math.min(cheapest, Math.min(costs.insert(), costs.delete()));
    double lookAlikeBelow = cheapest / 2;
    List<Pair> lookAlikes = new ArrayList<>();
    for (Pair pair : costs.pairs()) {
      if (!pair.isInsert() && !pair.isDelete() && pair.cost() < lookAlikeBelow) {
        lookAlikes.add(pair);
      } else {
        cheapest = Math.min(cheapest, pair.cost());
      }
    }
    int edits = (int) ((program.budget() + 2 * Costs.TOLERANCE) / cheapest);
    int length = string.symbols().length;
    if (costs.equals(Costs.UNIT)) {
      edits = program.affords(edits) ? edits : edits - 1;
      return new Needle(string, lookAlikes, Math.min(edits, length));
    }
    return 2L * edits < length ? new Needle(string, lookAlikes, edits) : null;
  }

  static BlockAlgorithm algorithm(Needle needle) {
    int breakLength = BlockAlgorithm.breakLength(needle);
    if (needle.length() <= LONGEST_FOR_BIT_VECTOR || !areBreaksRare(needle, breakLength)) {
      return BlockAlgorithm.bitVector(needle);
    }
    BlockAlgorithm algorithm = BlockAlgorithm.coleHariharan(needle, breakLength);
    if (algorithm != null) {
      return algorithm;
    }
    return needle.length() / ROWS_PER_ROUND > needle.edits()
        ? BlockAlgorithm.landauVishkin(needle)
        : BlockAlgorithm.bitVector(needle);
  }

  /**
   * Whether a break of this length seldom occurs by chance. Words recur in prose, so even a large
   * alphabet counts as only four symbols, and a small one as two.
   */
  private static boolean areBreaksRare(Needle needle, int breakLength) {
    double spellings = Math.pow(needle.alphabetSize() > 4 ? 4 : 2, breakLength);
    return spellings >= Math.max(FEWEST_SPELLINGS, FEWEST_SPELLINGS_PER_EDIT * needle.edits());
  }
}
