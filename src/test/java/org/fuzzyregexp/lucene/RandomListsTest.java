package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.sequence.RandomDna;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Lists, long alternations and DNA through the index, against each pattern by itself on each value.
 * Other tests hold a single pattern on a string against the naive reference.
 */
@ExtendWith(Seeded.class)
class RandomListsTest {
  private int hits;
  private int ruledOut;

  @Test
  void aListHasTheHitsOfItsPatterns(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(16); round++) {
      RandomSearches searches = new RandomSearches(random);
      FuzzyRegexp first = searches.regexp(8);
      List<String> patterns =
          listOf(2 + random.nextInt(20), i -> searches.regexp(12).pattern() + searches.text(6));
      boolean alternation = round % 4 == 3;
      boolean auto = round % 4 == 2;
      List<FuzzyRegexp.Builder> builders = new ArrayList<>();
      builders.add(
          alternation ? FuzzyRegexp.builder(anyOf(patterns)) : FuzzyRegexp.builder(patterns));
      boolean hasCaps = anyOf(patterns).matches("(?s).*\\{[eids][<,].*");
      Costs costs = hasCaps && first.costs().hasGaps() ? Costs.UNIT : first.costs();
      // Caps in one branch make all the others exact. A branch that never matches does that too.
      String capped = alternation && hasCaps ? "|[^\\s\\S]{e<=0}" : "";
      patterns.forEach(pattern -> builders.add(FuzzyRegexp.builder(pattern + capped)));
      for (FuzzyRegexp.Builder builder : builders) {
        builder.caseInsensitive(first.caseInsensitive()).costs(costs);
        // Caps in a loop leave a pattern with no budget, which is too much to ask for.
        double budget = first.budget() == Program.NO_BUDGET ? 2 : first.budget();
        builder.fuzziness(auto ? new Fuzziness.Auto(12, 24) : Fuzziness.of(budget));
      }
      List<FuzzyRegexp> all = builders.stream().map(FuzzyRegexp.Builder::compile).toList();
      List<FuzzyRegexp> each = all.subList(1, all.size());
      IntFunction<String> near =
          i ->
              "·".repeat(random.nextInt(40))
                  + searches.textNear(each.get(random.nextInt(each.size())))
                  + searches.text(random.nextInt(20));
      check(all.get(0), each, near, random);
    }
    assertEnoughToTell();
  }

  @Test
  void phrasesAreFoundInTheRewrittenText(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(6); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghéÉﬁß");
      List<String> phrases =
          listOf(2 + random.nextInt(9), i -> inputs.text(6) + " " + inputs.text(5));
      List<FuzzyRegexp> each =
          phrases.stream().map(one -> FuzzyRegexp.phrase(one).compile()).toList();
      IntFunction<String> near =
          i -> {
            String phrase = phrases.get(random.nextInt(phrases.size()));
            StringBuilder text = new StringBuilder(i == 0 ? phrase : "no such words");
            text.insert(1 + random.nextInt(5), random.nextBoolean() ? "-\n" : inputs.text(4));
            return "é ".repeat(random.nextInt(20)) + text + "   " + inputs.text(random.nextInt(30));
          };
      check(FuzzyRegexp.phrase(phrases).compile(), each, near, random);
    }
    assertEnoughToTell();
  }

  @Test
  void degeneratePrimersAreFoundBesideAmbiguousBases(Random random) throws IOException {
    RandomDna dna = new RandomDna(random);
    for (int round = 0; round < Seeded.rounds(16); round++) {
      int budget = random.nextInt(3);
      List<RandomDna.Pattern> primers =
          listOf(round % 2 == 0 ? 1 : 6, i -> dna.primer(5 + 7 * budget + random.nextInt(8), 5));
      List<String> coded = primers.stream().map(RandomDna.Pattern::coded).toList();
      List<FuzzyRegexp> each =
          coded.stream()
              .map(one -> FuzzyRegexp.builder(one).dna(Strand.BOTH).fuzziness(budget).compile())
              .toList();
      check(
          FuzzyRegexp.builder(coded).dna(Strand.BOTH).fuzziness(budget).compile(),
          each,
          i ->
              dna.textNear(primers.get(random.nextInt(primers.size())), 2 * budget + 3, i % 2 * 30),
          random);
    }
    assertEnoughToTell();
  }

  /** So many that the segment has several windows, and that the filter gives up on some. */
  @Test
  void aLargeSegmentHasTheSameHitsWhetherOrNotTheFilterPays(Random random) throws IOException {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijklmnop");
    List<String> names = listOf(40, i -> inputs.text(12));
    FuzzyRegexp list = FuzzyRegexp.builder(names).fuzziness(1).compile();
    List<String> texts =
        listOf(
            3000,
            i ->
                inputs.text(random.nextInt(400))
                    + (i / 1000 == 1 || i % 97 == 0 ? names.get(i % 40).substring(i % 3) : ""));
    Map<Integer, Float> expected = new TreeMap<>();
    try (TestIndex index = new TestIndex(new TextFormat(2, Rewriter.NONE, 16))) {
      for (String text : texts) {
        int number = index.add(List.of(text), true);
        list.cost(text).ifPresent(cost -> expected.put(number, (float) (1 / (1 + cost))));
      }
      IndexSearcher searcher = index.searcher();
      for (boolean always : List.of(true, false)) {
        Query query = TestIndex.filtered(list).alwaysFilter(always).build();
        RandomQueryTest.assertScores(expected, TestIndex.scores(searcher, query), "" + always);
      }
      assertTrue(TestIndex.candidates(searcher, TestIndex.filtered(list).build()) < 1500);
    }
  }

  @Test
  void aListUsesTheIndexOnlyIfEachOfItsPatternsCan() {
    FuzzyRegexp good = FuzzyRegexp.builder(List.of("Li", "Alexander Hamilton")).compile();
    FuzzyRegexp bad = FuzzyRegexp.builder(List.of("Alexander Hamilton", "sea")).compile();
    assertTrue(new FuzzyRegexpQuery("body", good).usesIndex());
    assertFalse(new FuzzyRegexpQuery("body", bad).usesIndex());
    assertTrue(new FuzzyRegexpQuery("body", bad).toString().contains("for alternative 1"));
  }

  @Test
  void aDegeneratePrimerIsLookedUpByItsBases() {
    FuzzyRegexp primer = FuzzyRegexp.builder("GACYNUCCA").dna(Strand.BOTH).fuzziness(0).compile();
    String plan = new FuzzyRegexpQuery("body", primer).toString();
    assertTrue(
        plan.contains("\"gac[ct][acgt]tcc\" \"ac[ct][acgt]tcca\" | \"tgga[acgt][ag]gt\""), plan);
  }

  private void check(
      FuzzyRegexp list, List<FuzzyRegexp> each, IntFunction<String> near, Random random)
      throws IOException {
    TextFormat format =
        random.nextInt(3) == 0 ? TextFormat.FIRST : new TextFormat(2, Rewriter.DEFAULT, 16);
    Map<Integer, Float> expected = new TreeMap<>();
    try (TestIndex index = new TestIndex(format)) {
      for (int left = 40; left > 0; left--) {
        List<String> values =
            listOf(
                random.nextInt(4) == 0 ? random.nextInt(3) : 1, i -> near.apply(random.nextInt(2)));
        int number = index.add(values, random.nextInt(8) > 0);
        double cost =
            values.stream()
                .flatMapToDouble(
                    value -> each.stream().flatMapToDouble(one -> one.cost(value).stream()))
                .min()
                .orElse(Costs.NEVER);
        if (cost != Costs.NEVER) {
          expected.put(number, (float) (1 / (1 + cost)));
        }
        if (random.nextInt(30) == 0) {
          index.writer.flush();
        }
      }
      IndexSearcher searcher = index.searcher();
      ValueSource source = index.source(new ArrayList<>());
      Query filtered = TestIndex.filtered(list).fallback(source).build();
      for (Query query :
          List.of(filtered, FuzzyRegexpQuery.builder(list).fallback(source).build())) {
        String label = list.patterns() + " " + query + " " + list.costs() + " " + format;
        RandomQueryTest.assertScores(expected, TestIndex.scores(searcher, query), label);
        assertEquals(expected.size(), searcher.count(query), label);
        RandomQueryTest.checkBest(searcher, query, expected, 1 + random.nextInt(3));
        RandomQueryTest.checkBesideAnotherClause(searcher, query, expected, random);
      }
      hits += expected.size();
      ruledOut += searcher.getIndexReader().maxDoc() - TestIndex.candidates(searcher, filtered);
    }
  }

  private void assertEnoughToTell() {
    assertTrue(hits > Seeded.rounds(20), "too few hits to tell: " + hits);
    assertTrue(ruledOut > Seeded.rounds(2), "too little filtering to tell: " + ruledOut);
  }

  private static String anyOf(List<String> patterns) {
    return "(?:" + String.join(")|(?:", patterns) + ")";
  }

  private static <T> List<T> listOf(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }
}
