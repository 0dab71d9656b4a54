package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.dsl.CostsSyntax;
import org.fuzzyregexp.harness.Corpus;

/** What fifty listed substitutions at odd costs add to the time of a {@code fuzzy_phrase}. */
final class LearntCostsPart {
  private static final double TARGET = 5;
  private static final List<String> PHRASES =
      List.of(
          "Lisbon",
          "Thatcher",
          "subsidiarity",
          "advisory board",
          "European Parliament",
          "human rights violations",
          "the common agricultural policy",
          "the free movement of goods, persons, services and capital");

  private LearntCostsPart() {}

  static void run(Indices indices) {
    String index = indices.ensure("europarl", Indices.FUZZY_TEXT, Corpus.europarl(), 1);
    Map<String, Object> costs = CostsSyntax.write(CostModels.learnt(new Random(1)));
    List<SearchCall> searches = new ArrayList<>();
    for (String phrase : PHRASES) {
      searches.add(SearchCall.of(index, "fuzzy_phrase", Map.of("value", phrase)));
      searches.add(SearchCall.of(index, "fuzzy_phrase", Map.of("value", phrase, "costs", costs)));
    }
    indices.warmUp(searches);
    Table table =
        new Table(
            "Phrases in Europarl: ms (hits)", "Phrase", "Unit costs", "Learnt costs", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (int row = 0; row < PHRASES.size(); row++) {
      List<Result> times = indices.timeInTurns(searches.subList(2 * row, 2 * row + 2));
      ratios.add(times.get(1).millis() / times.get(0).millis());
      table.row("`" + PHRASES.get(row) + "`", times.get(0), times.get(1), ratios.get(row));
    }
    Table.atMost("Learnt over unit costs", Timing.geometricMean(ratios), TARGET);
    Table.atMost("The same at worst", ratios.stream().max(Double::compare).orElseThrow(), TARGET);
  }
}
