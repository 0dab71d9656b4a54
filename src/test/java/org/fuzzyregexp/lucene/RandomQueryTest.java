package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Every route through an index, against the naive reference. */
@ExtendWith(Seeded.class)
class RandomQueryTest {
  private int hits;
  private int ruledOut;

  @Test
  void everyRouteGivesTheHitsAndScoresOfTheReference(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(12); round++) {
      RandomSearches searches = new RandomSearches(random);
      List<FuzzyRegexp> regexps = List.of(searches.regexp(), searches.regexp(), searches.regexp());
      TextFormat format =
          round % 2 == 0 ? TextFormat.FIRST : new TextFormat(2, Rewriter.DEFAULT, 16);
      try (TestIndex index = new TestIndex(format)) {
        Set<Integer> indexed = new HashSet<>();
        Map<Integer, List<String>> live = fill(index, indexed, searches, regexps, random);
        for (FuzzyRegexp regexp : regexps) {
          check(index, indexed, regexp, expectedScores(regexp, live), random);
        }
      }
    }

    assertTrue(hits > Seeded.rounds(50), "too few hits to tell: " + hits);
    assertTrue(ruledOut > Seeded.rounds(50), "too little filtering to tell: " + ruledOut);
  }

  private static Map<Integer, List<String>> fill(
      TestIndex index,
      Set<Integer> indexed,
      RandomSearches searches,
      List<FuzzyRegexp> regexps,
      Random random)
      throws IOException {
    Map<Integer, List<String>> live = new TreeMap<>();
    boolean mixed = random.nextBoolean();
    for (int left = 30 + random.nextInt(60); left > 0; left--) {
      List<String> values = new ArrayList<>();
      for (int count = random.nextInt(4) == 0 ? random.nextInt(4) : 1; count > 0; count--) {
        String near = searches.textNear(regexps.get(random.nextInt(regexps.size())));
        if (random.nextInt(6) == 0) {
          near = searches.text(random.nextInt(40)) + near + "·".repeat(random.nextInt(30));
        }
        values.add(random.nextInt(8) == 0 ? searches.text(random.nextInt(4)) : near);
      }
      boolean hasField = !mixed || random.nextInt(3) > 0;
      int number = index.add(values, hasField);
      if (hasField && !values.isEmpty()) {
        indexed.add(number);
      }
      if (random.nextInt(15) == 0) {
        index.writer.deleteDocuments(TestIndex.number(number));
      } else {
        live.put(number, values);
      }
      if (random.nextInt(40) == 0) {
        index.writer.flush();
      }
    }
    if (random.nextInt(3) == 0) {
      index.writer.forceMerge(1);
    }
    return live;
  }

  private static Map<Integer, Float> expectedScores(
      FuzzyRegexp regexp, Map<Integer, List<String>> documents) {
    Reference reference = new Reference(regexp.program());
    Map<Integer, Float> scores = new TreeMap<>();
    documents.forEach(
        (number, values) -> {
          double cost =
              values.stream().mapToDouble(reference::lowestCost).min().orElse(Costs.NEVER);
          if (cost != Costs.NEVER) {
            scores.put(number, (float) (1 / (1 + cost)));
          }
        });
    return scores;
  }

  private void check(
      TestIndex index,
      Set<Integer> indexed,
      FuzzyRegexp regexp,
      Map<Integer, Float> expected,
      Random random)
      throws IOException {
    IndexSearcher searcher = index.searcher();
    List<Integer> loaded = new ArrayList<>();
    ValueSource source = index.source(loaded);
    Query filtered = TestIndex.filtered(regexp).fallback(source).build();
    Query chosen = TestIndex.filtered(regexp).alwaysFilter(false).fallback(source).build();
    for (Query query : List.of(filtered, chosen)) {
      String label = query + " " + regexp.costs();
      assertScores(expected, TestIndex.scores(searcher, query), label);
      assertEquals(expected.size(), searcher.count(query), label);
      checkBest(searcher, query, expected, 1 + random.nextInt(5));
      checkBesideAnotherClause(searcher, query, expected, random);
    }
    assertTrue(Collections.disjoint(indexed, loaded), "indexed documents are never loaded");
    Query scan = FuzzyRegexpQuery.builder(regexp).fallback(source).build();
    assertScores(expected, TestIndex.scores(searcher, scan), scan.toString());

    hits += expected.size();
    ruledOut += searcher.getIndexReader().maxDoc() - TestIndex.candidates(searcher, filtered);
  }

  static void assertScores(Map<Integer, Float> expected, Map<Integer, Float> actual, String label) {
    assertEquals(expected.keySet(), actual.keySet(), label);
    expected.forEach((number, score) -> assertEquals(score, actual.get(number), 1e-6, label));
  }

  /** With no hits to count, the budget tightens as soon as the queue is full. */
  static void checkBest(IndexSearcher searcher, Query query, Map<Integer, Float> expected, int size)
      throws IOException {
    List<Float> best = new ArrayList<>(expected.values());
    best.sort(Collections.reverseOrder());
    ScoreDoc[] top = searcher.search(query, new TopScoreDocCollectorManager(size, 0)).scoreDocs;
    assertEquals(Math.min(size, best.size()), top.length, query.toString());
    for (int rank = 0; rank < top.length; rank++) {
      assertEquals(best.get(rank), top[rank].score, 1e-6, query.toString());
      Explanation explanation = searcher.explain(query, top[rank].doc);
      assertEquals(top[rank].score, explanation.getValue().floatValue(), query.toString());
    }
  }

  static void checkBesideAnotherClause(
      IndexSearcher searcher, Query query, Map<Integer, Float> expected, Random random)
      throws IOException {
    BooleanQuery.Builder some = new BooleanQuery.Builder();
    Map<Integer, Float> picked = new TreeMap<>();
    int oneIn = 1 + random.nextInt(10);
    for (int number = 0; number < 90; number++) {
      if (random.nextInt(oneIn) == 0) {
        some.add(new TermQuery(TestIndex.number(number)), Occur.SHOULD);
        picked.put(number, expected.get(number));
      }
    }
    picked.values().removeIf(score -> score == null);
    Query both =
        new BooleanQuery.Builder().add(query, Occur.MUST).add(some.build(), Occur.FILTER).build();
    assertScores(picked, TestIndex.scores(searcher, both), both.toString());
    Query without =
        new BooleanQuery.Builder().add(query, Occur.MUST_NOT).add(some.build(), Occur.MUST).build();
    assertEquals(searcher.count(some.build()) - picked.size(), searcher.count(without));
  }
}
