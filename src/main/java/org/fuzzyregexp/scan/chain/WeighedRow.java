package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * The longest run of symbols in a pattern, with prices rounded down to halves of an ordinary edit,
 * its <em>weights</em>. Every match of the pattern holds a match of the run within the budget.
 *
 * @param program symbols in a row, of which symbol i is state i + 1
 * @param levels one more than the highest total weight within the budget
 * @param drift the most diagonals between two cells of an alignment
 */
record WeighedRow(Program program, int levels, RunWeights inserts, RunWeights deletes, int drift) {
  /** What a substitution weighs at least, unless {@link #classesWithin} a lower weight has it. */
  static final int ORDINARY = 2;

  private static final int MOST_LEVELS = 13;

  /** A price that falls short of a whole weight by this share does so only through rounding. */
  private static final double ROUNDING = 1e-14;

  /** A shorter run turns up all over DNA, and one that is half as long again hardly ever. */
  private static final int FEWEST_SYMBOLS_PER_LEVEL = 2;

  private static final int MOST_SYMBOLS_PER_LEVEL = 3;

  /** The weights of the first step of a run of inserts or deletes, and of each further one. */
  record RunWeights(int open, int extend) {}

  /** Null if the run is too short, or the costs have no such weights. */
  static @Nullable WeighedRow of(Program original) {
    Costs costs = original.costs();
    int levels = weigh(original.budget() + 2 * Costs.TOLERANCE, costs) + 1;
    if (levels > MOST_LEVELS
        || original.has(Feature.SWAPS)
        || original.has(Feature.CURVED_GAPS)
        || costs.pairs().stream().anyMatch(pair -> pair.isInsert() || pair.isDelete())) {
      return null;
    }
    List<Node> run = longestRun(original.root().items());
    RunWeights inserts = weigh(costs.insert(), costs.insertGap(), costs);
    RunWeights deletes = weigh(costs.delete(), costs.deleteGap(), costs);
    if (run.size() < FEWEST_SYMBOLS_PER_LEVEL * levels
        || inserts.extend == 0
        || deletes.extend == 0) {
      return null;
    }
    Node row =
        Node.sequenceOf(run.subList(0, Math.min(run.size(), MOST_SYMBOLS_PER_LEVEL * levels)));
    Program program = original.derive(row, costs, original.budget());
    int drift =
        Math.max(costs.mostInserts(original.budget()), costs.mostDeletes(original.budget()));
    return program.alphabet().isTiny()
        ? new WeighedRow(program, levels, inserts, deletes, drift)
        : null;
  }

  private static List<Node> longestRun(List<Node> items) {
    List<Node> longest = List.of();
    for (int item = 0, first = 0; item < items.size(); item++) {
      if (!(items.get(item) instanceof Node.Symbol)) {
        first = item + 1;
      } else if (item + 1 - first > longest.size()) {
        longest = items.subList(first, item + 1);
      }
    }
    return longest;
  }

  private static RunWeights weigh(double first, @Nullable Gap gap, Costs costs) {
    return new RunWeights(
        weigh(first, costs), weigh(gap == null ? first : gap.cost(2) - first, costs));
  }

  private static int weigh(double price, Costs costs) {
    double halves = price * (1 + ROUNDING) * ORDINARY / costs.ordinaryEdit();
    return (int) Math.min(halves, MOST_LEVELS);
  }

  int length() {
    return program.root().shortest();
  }

  /** A bit for each class that a symbol of the run, counted from 0, pairs with for this weight. */
  int classesWithin(int symbol, int weight) {
    Alphabet alphabet = program.alphabet();
    int classes = 0;
    for (int each = 0; each < alphabet.size(); each++) {
      double price = program.prices().pair(symbol + 1, alphabet.representative(each));
      classes |= weigh(price, program.costs()) <= weight ? 1 << each : 0;
    }
    return classes;
  }
}
