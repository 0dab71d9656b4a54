package org.fuzzyregexp.lucene;

import static org.fuzzyregexp.lucene.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.GramField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.stored.StoredText;
import org.junit.jupiter.api.Test;

class FuzzyRegexpQueryTest {
  private static final FuzzyRegexp INVOICE = FuzzyRegexp.compile("invoice \\d{6}");
  private static final Query QUERY = TestIndex.filtered(INVOICE).build();

  @Test
  void scoresAndExplainsByTheCheapestValue() throws IOException {
    try (TestIndex index = new TestIndex()) {
      index.add(List.of("see lnvoice 12345O, paid"), true);
      index.add(List.of("lnvoice 12345O", "invoice 12345"), true);
      index.add(List.of("invoice ", "123456"), true);
      IndexSearcher searcher = index.searcher();
      Query boosted = new BoostQuery(QUERY, 3);
      assertEquals(Map.of(0, 1f, 1, 1.5f), TestIndex.scores(searcher, boosted));
      Explanation explanation = searcher.explain(boosted, 0);
      assertEquals(1f, explanation.getValue());
      assertEquals(2.0, explanation.getDetails()[1].getValue());
      assertFalse(searcher.explain(boosted, 2).isMatch());
    }
  }

  @Test
  void findsMatchesInValuesOfEveryLength() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int length : new int[] {0, 30, 40, 32_752, 32_753, 32_754, 100_000}) {
      texts.add("x".repeat(length) + " invoice 12345");
      texts.add("x".repeat(length) + "xinvoice 12345");
    }
    try (TestIndex index = TestIndex.of(texts)) {
      IndexSearcher searcher = index.searcher();
      assertEquals(14, searcher.count(QUERY));
      for (String pattern : List.of("\\binvoice 12345$", "\\bin.oi.e")) {
        FuzzyRegexp anchored = FuzzyRegexp.builder(pattern).fuzziness(0).compile();
        assertEquals(7, searcher.count(new FuzzyRegexpQuery(FIELD, anchored)));
      }
    }
  }

  @Test
  void givesValuesBackAsTheyCame() throws IOException {
    List<String> odd = List.of("", "\0", "\udc00\ud800", "🙂", "");
    try (TestIndex index = new TestIndex()) {
      index.add(odd, true);
      index.add(List.of(), true);
      index.add(List.of(""), true);
      LeafReaderContext segment = index.searcher().getIndexReader().leaves().get(0);
      FuzzyTextField.Values values = FuzzyTextField.values(segment.reader(), FIELD);
      assertEquals(List.of(""), values.get(2));
      assertNull(values.get(1));
      assertEquals(odd, values.get(0));
      assertNull(FuzzyTextField.values(segment.reader(), "absent").get(0));
    }
  }

  @Test
  void refusesANewerFormatEvenWhereNoGramMatches() throws IOException {
    BytesRef marker = new BytesRef(new byte[] {(byte) 0xFF, FuzzyTextFields.FORMAT_VERSION + 1});
    assertRefused(marker, "format version 3");
  }

  @Test
  void refusesAnotherKindOfField() throws IOException {
    assertRefused(new BytesRef("invoice 123456"), "holds no fuzzy-regexp n-grams");
  }

  private static void assertRefused(BytesRef term, String reason) throws IOException {
    try (TestIndex index = new TestIndex()) {
      index.writer.addDocument(List.of(new StringField(FIELD, term, Field.Store.NO)));
      IndexSearcher searcher = index.searcher();
      Exception refusal = assertThrows(IllegalArgumentException.class, () -> searcher.count(QUERY));
      assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
    }
  }

  @Test
  void aDocumentWithoutItsGramsCanAskToBeVerified() throws IOException {
    try (TestIndex index = new TestIndex(TextFormat.FIRST)) {
      index.add(List.of("receipt"), true);
      index.add(List.of("invoice 123456"), true);
      for (String text : List.of("invoice 654321", "nothing")) {
        index.writer.addDocument(
            List.of(
                new GramField(FIELD, TextFormat.FIRST) {
                  @Override
                  public BytesRef binaryValue() {
                    return StoredText.encode(List.of(text));
                  }

                  @Override
                  protected List<BlockedText> forms() {
                    return List.of(BlockedText.inOneBlock(new BytesRef()));
                  }

                  @Override
                  protected boolean alwaysVerify() {
                    return true;
                  }
                }));
      }
      assertEquals(3, TestIndex.candidates(index.searcher(), QUERY));
      assertEquals(2, index.searcher().count(QUERY));
    }
  }

  @Test
  void saysBeforeAnySearchWhetherItWouldReadEverything() throws IOException {
    try (TestIndex index = new TestIndex()) {
      IndexSearcher searcher = index.searcher();
      assertTrue(TestIndex.filtered(INVOICE).build().usesIndex(searcher));
      assertFalse(TestIndex.filtered(FuzzyRegexp.compile("\\w+")).build().usesIndex(searcher));
      ValueSource source = index.source(new ArrayList<>());
      assertFalse(FuzzyRegexpQuery.builder(INVOICE).fallback(source).build().usesIndex(searcher));
    }
    assertTrue(QUERY.toString().contains("plan=ngrams(may lack 2: \"inv\""), QUERY.toString());
    assertTrue(QUERY.toString().endsWith("engine=" + INVOICE.engine().name() + ")"));
  }

  @Test
  void isEqualWhereTheHitsAreAndCacheableWhereItsSourcesAre() throws IOException {
    Query metered = TestIndex.filtered(INVOICE).meters(searcher -> Meter.unlimited()).build();
    assertEquals(QUERY, metered);
    assertEquals(QUERY.hashCode(), metered.hashCode());
    assertNotEquals(QUERY, TestIndex.filtered(INVOICE).field("other").build());
    assertNotEquals(QUERY, TestIndex.filtered(FuzzyRegexp.compile("invoice")).build());
    try (TestIndex index = TestIndex.of(List.of("indexed"))) {
      index.writer.flush();
      index.add(List.of("not indexed"), false);
      Query mixed = TestIndex.filtered(INVOICE).fallback(index.source(new ArrayList<>())).build();
      assertNotEquals(QUERY, mixed);
      IndexSearcher searcher = index.searcher();
      assertEquals(
          List.of(true, false),
          searcher.getIndexReader().leaves().stream()
              .map(searcher.createWeight(mixed, ScoreMode.COMPLETE_NO_SCORES, 1)::isCacheable)
              .toList());
      Query large = TestIndex.filtered(FuzzyRegexp.compile("whale ".repeat(1000))).build();
      assertFalse(
          searcher
              .createWeight(large, ScoreMode.COMPLETE_NO_SCORES, 1)
              .isCacheable(searcher.getIndexReader().leaves().get(0)));
    }
  }

  @Test
  void segmentsCanBeSearchedAtOnce() throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (TestIndex index = new TestIndex()) {
      index.writer.getConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      for (int doc = 0; doc < 2000; doc++) {
        index.add(List.of("see invoice " + 7 * doc * doc), true);
        if (doc % 250 == 0) {
          index.writer.flush();
        }
      }
      IndexSearcher alone = index.searcher();
      Map<Integer, Float> expected = TestIndex.scores(alone, QUERY);
      IndexSearcher together = new IndexSearcher(alone.getIndexReader(), threads);
      assertTrue(together.getSlices().length > 1);
      for (int round = 0; round < 5; round++) {
        assertEquals(expected, TestIndex.scores(together, QUERY));
      }
    } finally {
      threads.shutdown();
    }
  }
}
