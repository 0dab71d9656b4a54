package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Clauses that share the grams of small segments, against the naive reference. */
@ExtendWith(Seeded.class)
class SmallSegmentsTest {
  /** A symbol of no pattern, which makes a document long enough to be worth filtering. */
  private static final String PADDING = "·".repeat(200);

  @Test
  void eachClauseScoresItsOwnHitsInEverySegment(Random random) throws IOException {
    int hits = 0;
    int ruledOut = 0;
    for (int round = 0; round < Seeded.rounds(4) || hits == 0 || ruledOut == 0; round++) {
      assertTrue(round < Seeded.rounds(4) + 50, hits + " hits, and " + ruledOut + " ruled out");
      RandomSearches searches = new RandomSearches(random);
      List<FuzzyRegexp> regexps = Stream.generate(searches::regexp).limit(3).toList();
      List<String> texts = new ArrayList<>();
      try (TestIndex index = new TestIndex()) {
        for (int documents : new int[] {70, 1 + random.nextInt(30)}) {
          for (int i = 0; i < documents; i++) {
            texts.add(searches.textNear(regexps.get(random.nextInt(regexps.size()))) + PADDING);
            index.add(List.of(texts.get(texts.size() - 1)), true);
          }
          index.writer.flush();
        }
        IndexSearcher searcher = index.searcher();
        BooleanQuery.Builder any = new BooleanQuery.Builder();
        Map<Integer, Float> expected = new TreeMap<>();
        for (FuzzyRegexp regexp : regexps) {
          Query clause = new FuzzyRegexpQuery(TestIndex.FIELD, regexp);
          any.add(clause, Occur.SHOULD);
          addScores(regexp, texts, expected);
          ruledOut += texts.size() - TestIndex.candidates(searcher, clause);
        }
        Map<Integer, Float> actual = TestIndex.scores(searcher, any.build());
        assertEquals(expected.keySet(), actual.keySet(), regexps.toString());
        expected.forEach((doc, score) -> assertEquals(score, actual.get(doc), 1e-5));
        hits += expected.size();
      }
    }
  }

  private static void addScores(FuzzyRegexp regexp, List<String> texts, Map<Integer, Float> sums) {
    Reference reference = new Reference(regexp.program());
    for (int doc = 0; doc < texts.size(); doc++) {
      double cost = reference.lowestCost(texts.get(doc));
      if (cost != Costs.NEVER) {
        sums.merge(doc, (float) (1 / (1 + cost)), Float::sum);
      }
    }
  }
}
