package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A segment with several windows of documents, in which statistics decide how to filter. */
@ExtendWith(Seeded.class)
class LargeSegmentTest {
  private static final int DOCUMENTS = 36_000;
  private static final String LETTERS = "aaaabbbccdefé01 ";
  private static final List<String> texts = new ArrayList<>();
  private static TestIndex index;
  private static IndexSearcher searcher;

  @BeforeAll
  static void createIndex(Random random) throws IOException {
    RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
    for (int doc = 0; doc < DOCUMENTS; doc++) {
      String text = inputs.text(doc % 40 == 0 ? 500 : 12);
      // Rare words lie further apart than a window is long.
      texts.add(text + (doc % 17_000 == 5 ? "zwxyq" : doc % 9 == 0 ? "humpbuck" : ""));
    }
    texts.set(30_000, "humpback");
    index = TestIndex.of(texts);
    index.writer.forceMerge(1);
    searcher = index.searcher();
  }

  @AfterAll
  static void closeIndex() throws IOException {
    index.close();
    texts.clear();
  }

  private static Query query(String pattern, int budget) {
    return new FuzzyRegexpQuery(
        TestIndex.FIELD, FuzzyRegexp.builder(pattern).fuzziness(budget).compile());
  }

  @Test
  void theFilterFindsWhatAFullScanDoes(Random random) throws IOException {
    List<Stretch> values = texts.stream().map(Stretch::of).toList();
    int filtered = 0;
    for (int round = 0; round < Seeded.rounds(16); round++) {
      String source = texts.get(40 * random.nextInt(700));
      String pattern = source.substring(0, 6 + random.nextInt(20));
      pattern = round % 3 == 0 ? pattern.replace("c", "[cde]") : pattern;
      pattern = round % 4 == 0 ? "(?:zwxyq|" + pattern.replace("1", "\\d") + ")" : pattern;
      FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(random.nextInt(3)).compile();
      Scanner scanner = regexp.engine().newScanner(Meter.unlimited());
      Map<Integer, Float> expected = new TreeMap<>();
      for (int doc = 0; doc < DOCUMENTS; doc++) {
        double cost = scanner.lowestCost(values.get(doc));
        if (cost != Costs.NEVER) {
          expected.put(doc, (float) (1 / (1 + cost)));
        }
      }
      Query query = TestIndex.filtered(regexp).alwaysFilter(round % 2 == 0).build();
      assertEquals(expected, TestIndex.scores(searcher, query), query.toString());
      filtered += TestIndex.candidates(searcher, query) < DOCUMENTS / 4 ? 1 : 0;
    }

    assertTrue(filtered > Seeded.rounds(16) / 3, "too little filtering to tell: " + filtered);
  }

  @Test
  void theRarestPieceLeads() throws IOException {
    assertEquals(3, TestIndex.candidates(searcher, query("aaa.*zwxyq|zwxyq", 0)));
    assertEquals(3, searcher.count(query("zwxyq", 1)));
    assertEquals(0, TestIndex.candidates(searcher, query("aaaabbbbqqq", 0)));
  }

  @Test
  void scansWhereThatIsCheaper() throws IOException {
    Query query = query("humpback", 1);
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE, 1);
    LeafReaderContext segment = searcher.getIndexReader().leaves().get(0);
    for (long leadCost : new long[] {2, DOCUMENTS}) {
      TwoPhaseIterator phases = weight.scorerSupplier(segment).get(leadCost).twoPhaseIterator();
      assertEquals(leadCost == 2 ? 1 : 9, phases.approximation().advance(1));
    }
    try (TestIndex tiny = TestIndex.of(List.of("humpback", "minke"))) {
      assertEquals(2, TestIndex.candidates(tiny.searcher(), query));
    }
  }

  @Test
  void aFullQueueTightensTheBudget() throws IOException {
    Query query = query("humpback", 1);
    assertEquals(DOCUMENTS / 9 + 1, searcher.count(query));
    TopDocs best = searcher.search(query, new TopScoreDocCollectorManager(5, 5));
    assertEquals(30_000, best.scoreDocs[0].doc);
    assertEquals(0.5f, best.scoreDocs[4].score);
    // The count is of the hits that the collector was shown.
    assertTrue(best.totalHits.toString().matches("\\d\\+ hits"), best.totalHits.toString());
  }
}
