package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomRequests.Request;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Draws all features together, and holds the library, the index and the slow route to what is
 * {@link Expected}. Matches lie across the borders of blocks and chunks of their real size, in
 * arrays, beside deleted documents and after merges.
 */
@ExtendWith(Seeded.class)
class AllFeaturesTest {
  private static final int BLOCK_BYTES = TextFormat.newest(Rewriter.NONE).blockBytes();

  /** Mostly wide symbols, since blocks count bytes and a plain scan pays by the symbol. */
  private static final List<String> FILLERS = List.of("🜁", "·", "𐌰", "𠀀", "𝐳🜁🜁");

  private static final QueryCachingPolicy CACHE_ALL =
      new QueryCachingPolicy() {
        @Override
        public void onUse(Query query) {}

        @Override
        public boolean shouldCache(Query query) {
          return true;
        }
      };

  private int hits;
  private int ruledOut;

  @Test
  void everyRouteAgreesWithTheReference(Random random) throws IOException {
    int rounds = Seeded.rounds(12);
    for (int round = 0; round < rounds; round++) {
      playRound(random);
    }
    assertTrue(hits > 2 * rounds, "too few hits to tell: " + hits);
    assertTrue(ruledOut > rounds, "too little filtering to tell: " + ruledOut);
  }

  void playRound(Random random) throws IOException {
    RandomRequests requests = new RandomRequests(random);
    Request first = requests.request();
    List<Expected> both = List.of(new Expected(first), new Expected(requests.neighbour(first)));
    List<List<String>> documents = documents(requests, both.get(0).regexp, random);
    TextFormat format =
        switch (random.nextInt(8)) {
          case 0 -> TextFormat.FIRST;
          case 1 -> TextFormat.newest(Rewriter.DEFAULT);
          case 2, 3 -> new TextFormat(2, first.ignore(), 4 << random.nextInt(6));
          default -> TextFormat.newest(first.ignore());
        };
    try (TestIndex index = new TestIndex(format)) {
      Map<Integer, List<String>> live = fill(index, documents, random);
      IndexSearcher searcher = index.searcher();
      searcher.setQueryCache(new LRUQueryCache(100, 1 << 24, segment -> true, Float.MAX_VALUE));
      searcher.setQueryCachingPolicy(CACHE_ALL);
      ValueSource source = index.source(new ArrayList<>());
      for (Expected expected : both) {
        documents.stream()
            .flatMap(List::stream)
            .distinct()
            .forEach(value -> checkLibrary(expected, value, random));
        checkRoutes(expected, searcher, source, live, format, random);
      }
      checkSideBySide(both, searcher, source, live);
    }
    if (format.hasBlocks()) {
      documents.stream().limit(6).forEach(values -> checkPercolated(both.get(0), values, format));
    }
  }

  private static List<List<String>> documents(
      RandomRequests requests, FuzzyRegexp regexp, Random random) {
    String filler = FILLERS.get(random.nextInt(FILLERS.size()));
    List<String> others = List.of("", requests.text(3), fill(filler, 40), fill(filler, 700));
    List<List<String>> documents = new ArrayList<>();
    for (int left = 16; left > 0; left--) {
      String value = requests.textNear(regexp);
      if (left <= 4) {
        value = acrossABorder(value, filler, left == 1 ? 4 : 1, random);
      } else if (left <= 6) {
        value += fill(filler, random.nextInt(BLOCK_BYTES)) + requests.textNear(regexp);
      } else if (left == 7) {
        value = requests.text(random.nextInt(100)) + value + requests.text(random.nextInt(100));
      }
      documents.add(List.of(value));
      List<String> array = new ArrayList<>(List.of(value));
      for (int more = random.nextInt(1 << random.nextInt(8)); more > 0; more--) {
        array.add(others.get(random.nextInt(others.size())));
      }
      Collections.shuffle(array, random);
      documents.add(array);
    }
    others.forEach(other -> documents.add(List.of(other)));
    documents.add(List.of());
    Collections.shuffle(documents, random);
    return documents;
  }

  /** A value in which so many blocks end within the text or just beside it. */
  private static String acrossABorder(String text, String filler, int blocks, Random random) {
    int overhang = random.nextInt(Utf8.encodedLength(text) + 8) - 4;
    String before = fill(filler, blocks * BLOCK_BYTES - overhang);
    String after = fill(filler, random.nextInt(4) == 0 ? 0 : blocks * BLOCK_BYTES * 3 / 4);
    if (random.nextInt(4) > 0) {
      return before + text + after;
    }
    // A loop in the pattern may bridge the two halves, however far apart they lie.
    int half =
        text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length()) + 1));
    return text.substring(0, half) + before + text.substring(half) + after;
  }

  /** Just so many bytes, or none if that is negative. */
  private static String fill(String filler, int bytes) {
    int width = Utf8.encodedLength(filler);
    return bytes < 0 ? "" : "~".repeat(bytes % width) + filler.repeat(bytes / width);
  }

  /** Adds the documents, and returns by number those that it has not deleted again. */
  private static Map<Integer, List<String>> fill(
      TestIndex index, List<List<String>> documents, Random random) throws IOException {
    Map<Integer, List<String>> live = new TreeMap<>();
    boolean allIndexed = random.nextBoolean();
    for (List<String> values : documents) {
      live.put(index.add(values, allIndexed || random.nextInt(6) > 0), values);
      if (random.nextInt(12) == 0) {
        int victim = random.nextInt(documents.size());
        index.writer.deleteDocuments(TestIndex.number(victim));
        live.remove(victim);
      }
      if (random.nextInt(20) == 0) {
        index.writer.flush();
      }
      if (random.nextInt(40) == 0) {
        index.writer.forceMerge(1);
      }
    }
    return live;
  }

  private static void checkLibrary(Expected expected, String value, Random random) {
    FuzzyRegexp regexp = expected.regexp;
    String label = expected.request + " by " + regexp.engine().name() + " on \"" + value + "\"";
    List<Double> costs = expected.costs(value);
    assertEquals(Collections.min(costs), regexp.cost(value).orElse(Costs.NEVER), 1e-9, label);
    assertEquals(Collections.min(costs) != Costs.NEVER, regexp.matches(value), label);
    if (!Expected.isShort(value) && (regexp.costs().hasGaps() || random.nextBoolean())) {
      return; // Reports on long values take most of the time.
    }
    Select select = List.of(Select.values()).get(random.nextInt(Select.values().length));
    ReportOptions options = ReportOptions.builder().select(select).maxMatches(2).build();
    List<PatternReport> reports = regexp.reports(value, options);
    assertEquals(
        IntStream.range(0, costs.size()).filter(i -> costs.get(i) != Costs.NEVER).boxed().toList(),
        reports.stream().map(PatternReport::pattern).toList(),
        label);
    for (PatternReport each : reports) {
      assertEquals(costs.get(each.pattern()), each.report().cost(), 1e-9, label);
      for (Match match : each.report().matches()) {
        assertEquals(value.substring(match.start(), match.end()), match.text(), label);
        if (regexp.ignore().isEmpty() && Expected.isShort(value)) {
          double cost = expected.costOf(each.pattern(), value, match);
          assertEquals(cost, match.cost(), 1e-9, match + " with " + select + " for " + label);
        }
      }
    }
  }

  private void checkRoutes(
      Expected expected,
      IndexSearcher searcher,
      ValueSource source,
      Map<Integer, List<String>> live,
      TextFormat format,
      Random random)
      throws IOException {
    Map<Integer, Float> scores = expected.scores(live);
    FuzzyRegexpQuery.Builder builder =
        TestIndex.filtered(expected.regexp).expected(format).fallback(source);
    FuzzyRegexpQuery filtered = builder.build();
    Query chosen = builder.alwaysFilter(false).build();
    for (Query query : List.of(filtered, chosen, builder.field(null).build())) {
      String label = expected.request + " as " + query + " in " + format;
      RandomQueryTest.assertScores(scores, TestIndex.scores(searcher, query), label);
      Query cached = new ConstantScoreQuery(query);
      assertEquals(scores.keySet(), TestIndex.scores(searcher, cached).keySet(), label);
      RandomQueryTest.checkBest(searcher, query, scores, 1 + random.nextInt(3));
    }
    if (!expected.regexp.costs().hasGaps()) {
      checkReportsFromBlocks(filtered, searcher);
    }
    hits += scores.size();
    ruledOut += searcher.getIndexReader().maxDoc() - TestIndex.candidates(searcher, filtered);
  }

  /** Coverage shows any match that the windows of the index leave out, selected or not. */
  private static void checkReportsFromBlocks(FuzzyRegexpQuery query, IndexSearcher searcher)
      throws IOException {
    ReportOptions options = ReportOptions.builder().coverage(true).maxMatches(1).build();
    ReportSession session = query.regexp().newSession(options, Meter.unlimited());
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      FuzzyTextField.Values values = FuzzyTextField.values(segment.reader(), TestIndex.FIELD);
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        int[] windows = MatchWindows.of(query, segment.reader(), doc, Meter.unlimited());
        if (windows != null) {
          String text = values.get(doc).get(0);
          assertEquals(
              session.reports(text),
              session.reports(text, text.length(), windows),
              () -> query + " on \"" + text + "\"");
        }
      }
    }
  }

  /** The percolator puts a document into an index that is not one of Lucene's usual kind. */
  private static void checkPercolated(Expected expected, List<String> values, TextFormat format) {
    List<Field> fields = FuzzyTextFields.of(TestIndex.FIELD, values, format);
    MemoryIndex index =
        MemoryIndex.fromDocument(fields, new StandardAnalyzer(), /* storeOffsets= */ true, false);
    assertEquals(
        expected.scores(Map.of(0, values)).getOrDefault(0, 0f),
        index.search(TestIndex.filtered(expected.regexp).build()),
        1e-6,
        expected.request + " on " + values);
  }

  /** Two clauses of one search score as each does alone. */
  private static void checkSideBySide(
      List<Expected> both,
      IndexSearcher searcher,
      ValueSource source,
      Map<Integer, List<String>> live)
      throws IOException {
    BooleanQuery.Builder either = new BooleanQuery.Builder();
    Map<Integer, Float> sums = new TreeMap<>();
    for (Expected expected : both) {
      either.add(TestIndex.filtered(expected.regexp).fallback(source).build(), Occur.SHOULD);
      expected.scores(live).forEach((number, score) -> sums.merge(number, score, Float::sum));
    }
    Query query = either.build();
    RandomQueryTest.assertScores(sums, TestIndex.scores(searcher, query), query.toString());
    RandomQueryTest.checkBest(searcher, query, sums, 2);
  }
}
