package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.junit.jupiter.api.Test;

/** That each long piece of work can be stopped, and that memory is asked for and given back. */
class MeteringTest {
  private final List<Meter> meters = new ArrayList<>();
  private boolean cancelled;
  private long limit = Long.MAX_VALUE;
  private long reserved;
  private long peak;

  private FuzzyRegexpQuery.Builder query(String pattern) {
    return TestIndex.filtered(FuzzyRegexp.compile(pattern)).meters(searcher -> newMeter());
  }

  private Meter newMeter() {
    Meter meter = new Meter(this::checkCancelled, this::account);
    meters.add(meter);
    return meter;
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  private void account(long bytes) {
    if (reserved + bytes > limit) {
      throw new IllegalStateException("too much");
    }
    reserved += bytes;
    peak = Math.max(peak, reserved);
  }

  private void assertStops(TestIndex index, FuzzyRegexpQuery query) throws IOException {
    IndexSearcher searcher = index.searcher();
    assertEquals(0, searcher.count(query));
    cancelled = true;
    assertThrows(CancellationException.class, () -> searcher.count(query));
    cancelled = false;
    meters.forEach(Meter::close);
    assertEquals(0, reserved);
  }

  @Test
  void stopsWhilePlanning() throws IOException {
    cancelled = true;
    FuzzyRegexpQuery query = query("whale ".repeat(3000)).build();
    try (TestIndex index = new TestIndex()) {
      IndexSearcher searcher = index.searcher();
      assertThrows(CancellationException.class, () -> query.usesIndex(searcher));
    }
  }

  @Test
  void stopsInsideOneValue() throws IOException {
    String text = "hum rights " + "x".repeat(400_000) + " human";
    try (TestIndex index = TestIndex.of(List.of(text))) {
      assertStops(index, query("\\d[a-f]").build());
    }
    try (TestIndex index = new TestIndex(TextFormat.FIRST)) {
      index.add(List.of(text), true);
      assertStops(index, query("(?-f:human rights)|(?-f:rights xy)|(?-f:xxx hum rig)").build());
    }
  }

  @Test
  void stopsInASegmentWithNoHits() throws IOException {
    try (TestIndex index = TestIndex.of(Collections.nCopies(4000, "nothing to see here at all"))) {
      assertStops(index, query("\\d").build());
      assertStops(
          index, query("\\d").field(null).fallback(index.source(new ArrayList<>())).build());
    }
  }

  @Test
  void droppedScorersAndWeightsHoldNoMoreThanOne() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(300, "invoice 1"));
    texts.add("ab cd ".repeat(50_000));
    try (TestIndex index = TestIndex.of(texts)) {
      IndexSearcher searcher = index.searcher();
      LeafReaderContext segment = searcher.getIndexReader().leaves().get(0);
      FuzzyRegexpQuery query = query("invoice").build();
      Query beside =
          new BooleanQuery.Builder()
              .add(query, Occur.MUST)
              .add(new TermQuery(new Term("other", "word")), Occur.SHOULD)
              .build();
      long afterFirst = 0;
      for (int doc = 0; doc < 40; doc++) {
        assertTrue(searcher.explain(beside, doc).isMatch());
        Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
        assertTrue(weight.scorerSupplier(segment).cost() > 0);
        assertNotNull(weight.matches(segment, doc));
        assertEquals(doc, weight.scorer(segment).iterator().advance(doc));
        afterFirst = doc == 0 ? reserved : afterFirst;
        if (doc == 20) {
          System.gc();
        }
      }
      assertTrue(reserved > 0 && reserved <= afterFirst, reserved + " after " + afterFirst);
    }
  }

  @Test
  void aScorerThatWasTakenForDroppedGoesOn() throws IOException {
    List<String> texts = List.of("whale", "wheel", "a whale", "hay", "whole", "whale");
    try (TestIndex index = TestIndex.of(texts)) {
      IndexSearcher searcher = index.searcher();
      LeafReaderContext segment = searcher.getIndexReader().leaves().get(0);
      FuzzyRegexpQuery query = query("whale").build();
      Scorer scorer = searcher.createWeight(query, ScoreMode.COMPLETE, 1).scorer(segment);
      TwoPhaseIterator phases = scorer.twoPhaseIterator();
      List<String> hits = new ArrayList<>();
      while (phases.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        assertEquals(4, searcher.count(query));
        if (phases.matches()) {
          hits.add(scorer.docID() + ":" + scorer.score());
        }
      }
      assertEquals(List.of("0:1.0", "2:1.0", "4:0.5", "5:1.0"), hits);
    }
  }

  @Test
  void readsOnlyALittleOfALongValueWithBlocks() throws IOException {
    String hay = "nothing but hay by a white\nwall ".repeat(40_000);
    try (TestIndex index = TestIndex.of(List.of(hay + "a humpbäck whale " + hay))) {
      IndexSearcher searcher = index.searcher();
      for (FuzzyRegexp regexp :
          List.of(
              FuzzyRegexp.compile("humpback whale"),
              FuzzyRegexp.builder("humpback.*whale").fuzziness(1).compile(),
              FuzzyRegexp.phrase("Humpback Whale").compile())) {
        Query query = TestIndex.filtered(regexp).meters(each -> newMeter()).build();
        assertEquals(1, searcher.count(query), regexp.toString());
        assertTrue(peak < hay.length() / 2, regexp + " took " + peak);
        meters.forEach(Meter::close);
      }
    }
  }

  @Test
  void asksForALongValueBeforeReadingItAndGivesItBackAfterTheSegment() throws IOException {
    try (TestIndex index = new TestIndex(TextFormat.FIRST)) {
      index.add(List.of("x".repeat(600_000) + "humpback whale"), true);
      IndexSearcher searcher = index.searcher();
      FuzzyRegexpQuery query = query("humpback whale").build();
      assertEquals(1, searcher.count(query));
      assertTrue(peak - reserved > 600_000, "peak " + peak + ", still reserved " + reserved);
      limit = 600_000;
      assertThrows(IllegalStateException.class, () -> searcher.count(query));
      meters.forEach(Meter::close);
      assertEquals(0, reserved);
    }
  }
}
