package org.fuzzyregexp.scan.strings;

import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.PlainString;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.CheapestEdit;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.jspecify.annotations.Nullable;

/** Picks the engine for a plain string. docs/engine-performance.md has the measured crossovers. */
public final class StringEngines {
  public static final Set<Feature> ACCEPTS =
      Feature.union(Feature.STEP_COSTS, Set.of(Feature.CASE_FOLDING));

  /** With no more than this, counting edits gives the cost, and nothing need be priced after. */
  public static final Set<Feature> COUNTED = Set.of(Feature.CASE_FOLDING);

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
    PlainString string = program.plainString(ACCEPTS);
    if (string == null) {
      return null;
    }
    int length = string.symbols().length;
    if (program.usesOnly(COUNTED)) {
      int edits = (int) (program.budget() + Costs.TOLERANCE);
      return new Needle(string, List.of(), Math.min(edits, length));
    }
    Costs costs = program.costs();
    double usual = Math.min(costs.ordinaryEdit(), costs.transpose() / 2);
    CheapestEdit cheapest = CheapestEdit.of(costs, 2, usual / 2);
    int edits = cheapest.mostWithin(program.budget());
    return 2L * edits < length ? new Needle(string, cheapest.lookAlikes(), edits) : null;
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

  /** Whether a break of this length seldom occurs by chance. */
  private static boolean areBreaksRare(Needle needle, int breakLength) {
    double spellings = Math.pow(needle.lettersByChance(), breakLength);
    return spellings >= Math.max(FEWEST_SPELLINGS, FEWEST_SPELLINGS_PER_EDIT * needle.edits());
  }
}
