package org.fuzzyregexp.scan.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * What a match can do to the grams of a chain.
 *
 * @param alphabet tells apart all the symbols that are named here
 * @param light cheap substitutions, of which a gram bears one unspoiled
 * @param wild nothing is known of a match that has one of these symbols
 * @param edits the most edits that each spoil the grams at one place, with the chain's slack
 * @param longestRun the most symbols that one of those edits can delete
 * @param drift how far apart the diagonals of a match can lie
 */
record Spoilage(
    ChainEngine chain,
    Alphabet alphabet,
    List<Pair> light,
    CodePointSet wild,
    double edits,
    int longestRun,
    int drift) {

  /** Counts every edit alike. Null if the program has no chain. */
  static @Nullable Spoilage counted(Program program) {
    ChainEngine chain = new ChainFinder(program).strongest();
    if (chain == null) {
      return null;
    }
    int edits = chain.editsWithSlack();
    return new Spoilage(
        chain, chain.program.alphabet(), List.of(), CodePointSet.of(), edits, 1, edits);
  }

  /**
   * Takes two cheap substitutions, such as the transitions of DNA, for one edit, and likewise a
   * whole run of inserts or deletes. A cheap stand-in that the pattern never names, such as N, is
   * taken to be rare. Null if the program has no chain that keeps all symbols.
   */
  static @Nullable Spoilage weighed(Program program) {
    Costs costs = program.costs();
    double price = costs.ordinaryEditOrSwap();
    List<Pair> light = new ArrayList<>();
    CodePointSet.Builder wild = new CodePointSet.Builder();
    for (Pair pair : costs.pairs()) {
      if (pair.isInsert() || pair.isDelete() || !costs.isCheap(pair)) {
        price = Math.min(price, pair.cost());
      } else if (names(program.automaton(), pair.text())) {
        light.add(pair);
        price = Math.min(price, 2 * pair.cost());
      } else {
        wild.add(pair.text(), pair.text());
      }
    }
    double edits = (program.budget() + 2 * Costs.TOLERANCE) / price;
    int drift = Math.max(costs.mostInserts(program.budget()), costs.mostDeletes(program.budget()));
    if (program.has(Feature.CAPS) || Math.max(edits, drift) >= program.root().shortest()) {
      return null;
    }
    Costs unit = program.has(Feature.SWAPS) ? Costs.builder().transpose(1).build() : Costs.UNIT;
    ChainEngine chain =
        new ChainFinder(program.derive(program.root(), unit, Math.ceil(edits))).strongest();
    if (chain == null || !chain.erased.isEmpty()) {
      return null;
    }
    int slack = (int) chain.chain.slack();
    int longestRun = costs.deleteGap() == null ? 1 : costs.mostDeletes(program.budget());
    return new Spoilage(
        chain,
        program.alphabet(),
        List.copyOf(light),
        wild.build(),
        edits + slack,
        longestRun,
        drift + slack);
  }

  private static boolean names(Automaton automaton, int symbol) {
    return IntStream.range(0, automaton.size())
        .anyMatch(state -> automaton.isSymbol(state) && automaton.label(state).contains(symbol));
  }

  List<CodePointSet> sets() {
    return chain.chain.sets();
  }

  /**
   * The most grams of a length that a match can lack. A run's cost is concave, so for its price
   * either the shortest or the longest run spoils the most. The budget pays for fewer than two of
   * the longest.
   */
  long spoiled(int length) {
    int perEdit = length + (chain.program.has(Feature.SWAPS) ? 1 : 0);
    double byLongestRuns = 2.0 * (length + longestRun - 1) + length * chain.chain.slack();
    return (long) Math.max(perEdit * edits, longestRun > 1 ? byLongestRuns : 0);
  }

  /** The symbols outside a set that a light substitution puts in its place. */
  CodePointSet standIns(CodePointSet set) {
    CodePointSet.Builder standIns = new CodePointSet.Builder();
    for (Pair pair : light) {
      if (set.contains(pair.pattern()) && !set.contains(pair.text())) {
        standIns.add(pair.text(), pair.text());
      }
    }
    return standIns.build();
  }
}
