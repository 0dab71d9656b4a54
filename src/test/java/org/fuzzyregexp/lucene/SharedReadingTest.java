package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Several clauses on one {@link ValueSource}: their hits, and how often a document is loaded. */
@ExtendWith(Seeded.class)
class SharedReadingTest {
  private final List<Integer> loaded = new ArrayList<>();
  private final List<Meter> meters = new ArrayList<>();
  private final AtomicLong reserved = new AtomicLong();

  private ValueSource shareable(TestIndex index) {
    ValueSource source = index.source(loaded);
    return new ValueSource() {
      @Override
      public Leaf open(LeafReaderContext segment, Meter meter) throws IOException {
        return source.open(segment, meter);
      }

      @Override
      public boolean isShareable() {
        return true;
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private Query clause(FuzzyRegexp regexp, ValueSource source) {
    return FuzzyRegexpQuery.builder(regexp)
        .field(TestIndex.FIELD)
        .fallback(source)
        .meters(
            searcher -> {
              meters.add(new Meter(() -> {}, reserved::addAndGet));
              return meters.get(meters.size() - 1);
            })
        .build();
  }

  private static String word(Random random, String letters, int length) {
    StringBuilder word = new StringBuilder();
    random.ints(length, 0, letters.length()).forEach(at -> word.append(letters.charAt(at)));
    return word.toString();
  }

  private static Query all(Occur occur, List<Query> clauses) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    clauses.forEach(clause -> query.add(clause, occur));
    return query.build();
  }

  @Test
  void eachDocumentIsLoadedOnceHoweverLuceneScoresTheClauses(Random random) throws IOException {
    int documents = 5000;
    try (TestIndex index = new TestIndex()) {
      ValueSource source = shareable(index);
      List<Query> clauses = new ArrayList<>();
      List<String> names = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        names.add(word(random, "ABCDEFGHIJKLMNOP", 9));
        clauses.add(clause(FuzzyRegexp.builder(names.get(i)).fuzziness(1).compile(), source));
      }
      Set<Integer> named = new HashSet<>();
      for (int doc = 0; doc < documents; doc++) {
        // Half of the names are nowhere, so their clauses look to the end for their first match.
        String name = random.nextInt(40) == 0 ? names.get(2 * random.nextInt(4)) : "";
        index.add(List.of(word(random, "abc ", doc % 1000 == 0 ? 70_000 : 40) + name), false);
        if (!name.isEmpty()) {
          named.add(doc);
        }
      }
      Query conjunction = all(Occur.MUST, clauses);
      for (Query query :
          List.of(all(Occur.SHOULD, clauses), conjunction, new DisjunctionMaxQuery(clauses, 0))) {
        for (int way = 0; way < 3; way++) {
          IndexSearcher searcher = index.searcher();
          loaded.clear();
          switch (way) {
            case 0 -> searcher.count(query);
            case 1 -> searcher.search(query, 1000);
            default -> TestIndex.scores(searcher, query);
          }
          Set<Integer> distinct = new HashSet<>();
          List<Integer> again = loaded.stream().filter(doc -> !distinct.add(doc)).toList();
          if (query.equals(conjunction)) {
            // Lucene 10 asks the second clause about the first one's hits a window later.
            again = again.stream().filter(doc -> !named.contains(doc)).toList();
          }
          assertEquals(List.of(), again, query.getClass() + " in way " + way);
          assertEquals(documents, distinct.size());
        }
      }
    }
  }

  @Test
  void aClauseThatIsSeldomAskedDoesLittleWorkAhead(Random random) throws IOException {
    try (TestIndex index = new TestIndex()) {
      for (int doc = 0; doc < 20_000; doc++) {
        index.add(List.of(word(random, "abc ", 50) + (doc % 1000 == 0 ? "NEEDLE" : "")), false);
      }
      ValueSource source = shareable(index);
      List<Meter> ofOptional = new ArrayList<>();
      Query optional =
          FuzzyRegexpQuery.builder(FuzzyRegexp.builder("cabbage").fuzziness(1).compile())
              .fallback(source)
              .meters(
                  searcher -> {
                    ofOptional.add(Meter.unlimited());
                    return ofOptional.get(ofOptional.size() - 1);
                  })
              .build();
      TestIndex.scores(index.searcher(), optional);
      long alone = ofOptional.stream().mapToLong(Meter::spent).max().orElseThrow();
      long scanning = ofOptional.stream().mapToLong(Meter::spent).sum() - alone;
      ofOptional.clear();
      Query needle = clause(FuzzyRegexp.builder("NEEDLE").fuzziness(0).compile(), source);
      TestIndex.scores(
          index.searcher(),
          new BooleanQuery.Builder().add(needle, Occur.MUST).add(optional, Occur.SHOULD).build());
      long beside = ofOptional.stream().mapToLong(Meter::spent).sum();
      assertTrue(beside < scanning / 2, beside + " steps against " + scanning);
    }
  }

  @Test
  void hitsAndScoresAreThoseOfEachClauseByItself(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(12); round++) {
      try (TestIndex index = new TestIndex()) {
        List<List<String>> documents = new ArrayList<>();
        for (int left = random.nextInt(1500); left >= 0; left--) {
          List<String> values = new ArrayList<>();
          for (int more = random.nextInt(3); more > 0; more--) {
            values.add(
                word(random, "abcé ", random.nextInt(random.nextInt(500) == 0 ? 60_000 : 30)));
          }
          documents.add(values);
          index.add(values, random.nextInt(10) == 0);
          if (random.nextInt(700) == 0) {
            index.writer.flush();
          }
        }
        ValueSource source = shareable(index);
        for (int queries = 0; queries < 3; queries++) {
          Scored scored = draw(random, 2, documents, source);
          Map<Integer, Float> found = TestIndex.scores(index.searcher(), scored.query);
          assertEquals(scored.scores.keySet(), found.keySet(), scored.query::toString);
          found.forEach((doc, score) -> assertEquals(scored.scores.get(doc), score, 1e-4));
          List<Float> best =
              scored.scores.values().stream().sorted((a, b) -> Float.compare(b, a)).toList();
          ScoreDoc[] top = index.searcher().search(scored.query, 5).scoreDocs;
          assertEquals(Math.min(5, best.size()), top.length);
          for (int rank = 0; rank < top.length; rank++) {
            assertEquals(best.get(rank), top[rank].score, 1e-4);
          }
          meters.forEach(Meter::close);
          meters.clear();
          assertEquals(0, reserved.get());
        }
      }
    }
  }

  private record Scored(Query query, Map<Integer, Float> scores) {}

  private Scored draw(Random random, int depth, List<List<String>> documents, ValueSource source) {
    Map<Integer, Float> scores = new TreeMap<>();
    if (depth == 0 || (depth == 1 && random.nextBoolean())) {
      String text = word(random, "abcé", 3 + random.nextInt(6));
      FuzzyRegexp regexp =
          (random.nextInt(4) == 0 ? FuzzyRegexp.phrase(text) : FuzzyRegexp.builder(text))
              .fuzziness(random.nextInt(2))
              .compile();
      for (int doc = 0; doc < documents.size(); doc++) {
        for (String value : documents.get(doc)) {
          double cost = regexp.cost(value).orElse(-1);
          if (cost >= 0) {
            scores.merge(doc, (float) (1 / (1 + cost)), Math::max);
          }
        }
      }
      return new Scored(clause(regexp, source), scores);
    }
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    Map<Integer, Float> required = null;
    if (random.nextInt(3) == 0) {
      // A filter makes the clauses under it skip.
      BooleanQuery.Builder some = new BooleanQuery.Builder();
      required = new HashMap<>();
      for (int doc : random.ints(100, 0, documents.size()).toArray()) {
        some.add(new TermQuery(TestIndex.number(doc)), Occur.SHOULD);
        required.put(doc, 0f);
      }
      query.add(some.build(), Occur.FILTER);
    }
    List<Integer> excluded = new ArrayList<>();
    for (int left = 2 + random.nextInt(3); left > 0; left--) {
      Scored inner = draw(random, depth - 1, documents, source);
      int kind = random.nextInt(8);
      query.add(inner.query, kind == 0 ? Occur.MUST_NOT : kind == 1 ? Occur.MUST : Occur.SHOULD);
      if (kind == 0) {
        excluded.addAll(inner.scores.keySet());
        continue;
      }
      inner.scores.forEach((doc, score) -> scores.merge(doc, score, Float::sum));
      if (kind == 1) {
        required = required == null ? new HashMap<>(inner.scores) : required;
        required.keySet().retainAll(inner.scores.keySet());
      }
    }
    if (required != null) {
      required.keySet().forEach(doc -> scores.putIfAbsent(doc, 0f));
      scores.keySet().retainAll(required.keySet());
    }
    excluded.forEach(scores::remove);
    return new Scored(query.build(), scores);
  }
}
