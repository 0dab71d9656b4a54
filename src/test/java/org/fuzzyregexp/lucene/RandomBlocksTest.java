package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.PatternReport;
import org.fuzzyregexp.ReportSession;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.RandomTexts;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Long documents in tiny blocks, so that matches cross many borders, against the library's scan of
 * each whole value. Other tests hold that scan to the naive reference.
 */
@ExtendWith(Seeded.class)
class RandomBlocksTest {
  private static final List<String> JOINTS =
      List.of(".*", "(?s:.*)", "\\s*", "\\S*", ".{0,30}", "");

  private final List<Integer> blockSizesLeft = new ArrayList<>();
  private int hits;
  private int ruledOut;
  private int narrowedReports;

  @Test
  void patternsFindWhatAFullScanFinds(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(20); round++) {
      RandomSearches searches = new RandomSearches(random);
      List<FuzzyRegexp> regexps =
          List.of(searches.regexp(), searches.regexp(), searches.regexp(12));
      Supplier<String> value =
          () -> {
            StringBuilder text = new StringBuilder();
            for (int pieces = random.nextInt(5); pieces > 0; pieces--) {
              text.append(
                  switch (random.nextInt(4)) {
                    case 0 -> searches.text(random.nextInt(60));
                    case 1 -> (random.nextBoolean() ? "·" : "w").repeat(random.nextInt(700));
                    default -> searches.textNear(regexps.get(random.nextInt(regexps.size())));
                  });
            }
            return text.toString();
          };
      check(tinyBlocks(Rewriter.DEFAULT, random), documents(value, random), regexps, random);
    }
    assertEnoughToTell(60, 40);
  }

  @Test
  void everyIgnoreListFindsWhatAFullScanFinds(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(32); round++) {
      int mask = round;
      Rewriter rewriter =
          Rewriter.of(
              Arrays.stream(Ignore.values())
                  .filter(kind -> (mask & Rewriter.of(List.of(kind)).mask()) != 0)
                  .toList());
      List<List<String>> documents =
          documents(() -> RandomTexts.text(random, random.nextInt(90)), random);
      List<FuzzyRegexp> regexps = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        Rewriter ofQuery = i < 7 ? rewriter : i < 9 ? Rewriter.NONE : RandomTexts.rewriter(random);
        List<String> values = documents.get(random.nextInt(documents.size()));
        regexps.add(cutFrom(values.get(random.nextInt(values.size())), ofQuery, random));
      }
      TextFormat format = round % 9 == 8 ? TextFormat.FIRST : tinyBlocks(rewriter, random);
      check(format, documents, regexps, random);
    }
    assertEnoughToTell(200, 500);
  }

  private void assertEnoughToTell(int leastHits, int leastRuledOut) {
    assertTrue(narrowedReports > 0, "no report started from blocks");
    assertTrue(hits > Seeded.rounds(leastHits), "too few hits to tell: " + hits);
    assertTrue(
        ruledOut > Seeded.rounds(leastRuledOut), "too little filtering to tell: " + ruledOut);
  }

  /** Cut from the rewritten text, so it may begin or end inside a ligature, say, or an entity. */
  private static FuzzyRegexp cutFrom(String value, Rewriter rewriter, Random random) {
    String text = rewriter.rewrite(value);
    int[] symbols = (text.isEmpty() ? "empty" : text).codePoints().toArray();
    int from = random.nextInt(symbols.length);
    int to = Math.min(symbols.length, from + 2 + random.nextInt(20));
    boolean words = random.nextBoolean();
    while (words && from > 0 && Character.isLetterOrDigit(symbols[from - 1])) {
      from--;
    }
    while (words && to < symbols.length && Character.isLetterOrDigit(symbols[to])) {
      to++;
    }
    int edits = random.nextInt(3);
    for (int edit = 0; edit < edits; edit++) {
      int at = random.nextInt(from, to);
      int next = Math.min(at + 1, to - 1);
      int symbol = symbols[at];
      symbols[at] = random.nextBoolean() ? symbols[next] : 'q';
      symbols[next] = symbols[at] == 'q' ? symbols[next] : symbol;
    }
    String pattern = quoted(symbols, from, to);
    if (random.nextInt(3) == 0) {
      int later = random.nextInt(to, symbols.length + 1);
      pattern += JOINTS.get(random.nextInt(JOINTS.size()));
      pattern += quoted(symbols, later, Math.min(symbols.length, later + random.nextInt(14)));
    }
    return FuzzyRegexp.builder(pattern)
        .ignore(rewriter.kinds())
        .wholeWords(words)
        .caseInsensitive(random.nextBoolean())
        .transpositions(random.nextBoolean())
        .fuzziness(edits)
        .compile();
  }

  private static String quoted(int[] symbols, int from, int to) {
    return "\\Q" + new String(symbols, from, to - from) + "\\E";
  }

  /** Every eight formats have each size once, since only the smallest ones narrow a report. */
  private TextFormat tinyBlocks(Rewriter rewriter, Random random) {
    if (blockSizesLeft.isEmpty()) {
      blockSizesLeft.addAll(List.of(4, 8, 16, 32, 64, 128, 256, 512));
    }
    int size = blockSizesLeft.remove(random.nextInt(blockSizesLeft.size()));
    return new TextFormat(TextFormat.NEWEST_VERSION, rewriter, size);
  }

  private static List<List<String>> documents(Supplier<String> value, Random random) {
    List<List<String>> documents = new ArrayList<>();
    while (documents.size() < 20) {
      List<String> values = new ArrayList<>();
      for (int left = random.nextInt(3) == 0 ? random.nextInt(6) : 0; left >= 0; left--) {
        values.add(value.get());
      }
      documents.add(values);
    }
    return documents;
  }

  private void check(
      TextFormat format, List<List<String>> documents, List<FuzzyRegexp> regexps, Random random)
      throws IOException {
    try (TestIndex index = new TestIndex(format)) {
      for (List<String> values : documents) {
        index.add(values, random.nextInt(12) > 0);
        if (random.nextInt(15) == 0) {
          index.writer.flush();
        }
      }
      IndexSearcher searcher = index.searcher();
      checkValues(searcher, documents);
      for (FuzzyRegexp regexp : regexps) {
        Map<Integer, Float> expected = new TreeMap<>();
        for (int number = 0; number < documents.size(); number++) {
          for (String value : documents.get(number)) {
            float score = (float) (1 / (1 + regexp.cost(value).orElse(Double.POSITIVE_INFINITY)));
            if (score > 0) {
              expected.merge(number, score, Math::max);
            }
          }
        }
        FuzzyRegexpQuery.Builder builder =
            TestIndex.filtered(regexp).expected(format).fallback(index.source(new ArrayList<>()));
        FuzzyRegexpQuery filtered = builder.build();
        checkReports(searcher, filtered);
        for (Query query : List.of(filtered, builder.alwaysFilter(false).build())) {
          String label = query + " " + regexp.costs() + " in " + format;
          RandomQueryTest.assertScores(expected, TestIndex.scores(searcher, query), label);
          assertEquals(expected.size(), searcher.count(query), label);
        }
        RandomQueryTest.checkBest(searcher, filtered, expected, 1 + random.nextInt(3));
        RandomQueryTest.checkBesideAnotherClause(searcher, filtered, expected, random);
        hits += expected.size();
        ruledOut += documents.size() - TestIndex.candidates(searcher, filtered);
      }
    }
  }

  private void checkReports(IndexSearcher searcher, FuzzyRegexpQuery query) throws IOException {
    Meter meter = Meter.unlimited();
    ReportSession session = query.regexp().newSession(ReportOptions.DEFAULT, meter);
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      FuzzyTextField.Values values = FuzzyTextField.values(segment.reader(), TestIndex.FIELD);
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        int[] windows = MatchWindows.of(query, segment.reader(), doc, meter);
        if (windows != null) {
          String text = values.get(doc).get(0);
          List<PatternReport> expected = session.reports(text);
          assertEquals(expected, session.reports(text, text.length(), windows), query.toString());
          narrowedReports += expected.size();
        }
      }
    }
  }

  private static void checkValues(IndexSearcher searcher, List<List<String>> documents)
      throws IOException {
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      FuzzyTextField.Values values = FuzzyTextField.values(segment.reader(), TestIndex.FIELD);
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        List<String> read = values.get(doc);
        assertTrue(read == null || documents.contains(read), "values were not read back whole");
      }
    }
  }
}
