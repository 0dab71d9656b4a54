package org.fuzzyregexp.lucene.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.GraphSession;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Pangenome;
import org.fuzzyregexp.graph.TestGraph;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.graph.input.SlotsBuilder;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.sequence.RandomDna;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class FuzzyGraphQueryTest {
  private static final String FIELD = "graph";
  private static final List<String> ALPHABETS = List.of("ACGT", "acgtUN", "abc012", "abcdefghé日🙂");

  @Test
  void theFilterLosesNothingThatAFullScanFinds(Random random) throws IOException {
    int dropped = 0;
    int found = 0;
    for (int round = 0; round < Seeded.rounds(25); round++) {
      RandomInputs inputs =
          random.nextInt(3) == 0
              ? RandomInputs.mixed(random, Ingredient.GAPS)
              : new RandomInputs(random, Set.of(), ALPHABETS.get(random.nextInt(ALPHABETS.size())));
      List<FuzzyRegexp> regexps = new ArrayList<>();
      List<List<byte[]>> documents = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        FuzzyRegexp regexp = regexp(random, inputs);
        regexps.add(regexp);
        documents.add(List.of(graphNear(random, inputs, regexp)));
        documents.add(
            List.of(graphNear(random, inputs, regexp), graphNear(random, inputs, regexp)));
      }
      try (DirectoryReader reader = index(documents)) {
        for (FuzzyRegexp regexp : regexps) {
          Map<Integer, Float> expected = scan(documents, regexp);
          assertEquals(expected, scores(reader, regexp), regexp.toString());
          assertEquals(expected.size(), searcher(reader).count(query(regexp)), regexp.toString());
          found += expected.size();
          dropped += documents.size() - candidates(reader, regexp).size();
        }
      }
    }
    assertTrue(found > 0 && dropped > 0, found + " found, " + dropped + " dropped");
  }

  @Test
  void gramsFollowEdgesAndOnlyEdges() throws IOException {
    List<String> texts = List.of("mo", "", "d", "ern");
    byte[] joined = TestGraph.of(texts, 0, 1, 1, 1, 1, 2, 2, 3).encode();
    byte[] broken = TestGraph.of(texts, 0, 1, 2, 1, 2, 3).encode();
    try (DirectoryReader reader = index(List.of(List.of(joined), List.of(broken)))) {
      assertEquals(List.of(0), candidates(reader, exact("modern")));
    }
  }

  @Test
  void aGraphThatBranchesTooMuchIsAlwaysVerified() throws IOException {
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT);
    for (int slot = 0; slot < 3; slot++) {
      for (int symbol = 0; symbol < 200; symbol++) {
        slots.alternative(Character.toString('一' + symbol));
      }
      slots.endAlternatives();
    }
    byte[] plain = TestGraph.of(List.of("plain text")).encode();
    byte[] branching = slots.text("the end").encode();
    try (DirectoryReader reader =
        index(List.of(List.of(plain), List.of(plain, branching, plain)))) {
      assertEquals(List.of(1), candidates(reader, exact("elsewhere")));
      assertEquals(Map.of(), scores(reader, exact("elsewhere")));
      String lastWalk = Character.toString('一' + 199).repeat(3) + "the end";
      assertEquals(Map.of(1, 1f), scores(reader, exact(lastWalk)));
      assertEquals(Map.of(0, 1f, 1, 1f), scores(reader, exact("plain")));
    }
  }

  @Test
  void theGraphsOfADocumentShareOneBoundOnTheWork() {
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT);
    for (int slot = 0; slot < 6; slot++) {
      List.of("A", "C", "G", "T").forEach(slots::alternative);
      slots.endAlternatives();
    }
    byte[] encoded = slots.encode();
    FuzzyGraphField field = new FuzzyGraphField(FIELD, encoded);
    assertFalse(field.alwaysVerify());
    assertTrue(field.add(encoded).add(encoded).alwaysVerify());
  }

  @Test
  void realGraphsAreFiltered(Random random) throws IOException {
    assumeTrue(Pangenome.isAvailable(), "no graphs in " + Pangenome.FOLDER);
    List<Pangenome> pangenomes =
        List.of(Pangenome.read(Pangenome.DRB1), Pangenome.read(Pangenome.C4));
    List<List<byte[]>> documents =
        pangenomes.stream()
            .map(each -> List.of(GfaParser.encode(each.gfa(), Limits.DEFAULT)))
            .toList();
    for (List<byte[]> document : documents) {
      assertFalse(new FuzzyGraphField(FIELD, document.get(0)).alwaysVerify());
    }
    try (DirectoryReader reader = index(documents)) {
      for (int round = 0; round < Seeded.rounds(20); round++) {
        String stretch = pangenomes.get(round % 2).stretch(random, 150);
        String strand = random.nextBoolean() ? stretch : Pangenome.reverseComplement(stretch);
        String read = Pangenome.edit(random, strand, 2);
        FuzzyRegexp regexp = FuzzyRegexp.builder(read).fuzziness(2).compile();
        assertTrue(scores(reader, regexp).containsKey(round % 2), read);
      }
    }
  }

  @Test
  void aListHasTheHitsOfItsPatterns(Random random) throws IOException {
    for (int round = 0; round < Seeded.rounds(10); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, RandomInputs.Ingredient.GAPS);
      List<String> patterns =
          Stream.generate(() -> regexp(random, inputs).pattern() + inputs.text(5))
              .limit(2 + random.nextInt(20))
              .toList();
      FuzzyRegexp list = FuzzyRegexp.builder(patterns).costs(inputs.costs()).compile();
      List<List<byte[]>> documents =
          Stream.generate(() -> list.single(random.nextInt(patterns.size())))
              .limit(12)
              .map(one -> List.of(graphNear(random, inputs, one)))
              .toList();
      Map<Integer, Float> expected = new TreeMap<>();
      for (int pattern = 0; pattern < patterns.size(); pattern++) {
        scan(documents, list.single(pattern))
            .forEach((doc, score) -> expected.merge(doc, score, Math::max));
      }
      try (DirectoryReader reader = index(documents)) {
        assertEquals(expected, scores(reader, list), patterns + " " + list.costs());
      }
    }
  }

  @Test
  void dnaIsFoundOnBothStrandsOfAWalk(Random random) throws IOException {
    RandomDna dna = new RandomDna(random);
    for (int round = 0; round < Seeded.rounds(10); round++) {
      RandomDna.Pattern primer = dna.primer(8 + random.nextInt(16), 5);
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(primer.coded()).dna(Strand.BOTH).fuzziness(round % 2).compile();
      List<List<byte[]>> documents = new ArrayList<>();
      Map<Integer, Float> expected = new TreeMap<>();
      for (int doc = 0; doc < 12; doc++) {
        int number = doc;
        String text = dna.textNear(primer, 2, 4);
        TestGraph chain = TestGraph.chain(random, text, 1 + random.nextInt(6));
        documents.add(List.of(chain.encode()));
        regexp.cost(text).ifPresent(cost -> expected.put(number, (float) (1 / (1 + cost))));
        for (GraphReport report :
            new GraphSession(regexp, Meter.unlimited())
                .reports(chain.build(), ReportOptions.DEFAULT)
                .values()) {
          Match match = report.matches().get(0).match();
          FuzzyRegexp ofStrand =
              FuzzyRegexp.builder(primer.coded()).dna(match.strand()).fuzziness(1).compile();
          assertEquals(match.cost(), ofStrand.cost(match.text()).orElseThrow(), text);
        }
      }
      try (DirectoryReader reader = index(documents)) {
        assertEquals(expected, scores(reader, regexp), regexp.toString());
      }
    }
  }

  private static FuzzyRegexp regexp(Random random, RandomInputs inputs) {
    int length = 1 + random.nextInt(30);
    String pattern = random.nextBoolean() ? inputs.text(length) : inputs.pattern(1 + length / 2);
    return FuzzyRegexp.builder(pattern)
        .costs(inputs.costs())
        .fuzziness(random.nextInt(3))
        .compile();
  }

  private static byte[] graphNear(Random random, RandomInputs inputs, FuzzyRegexp regexp) {
    String text = inputs.textNear(regexp.program().pattern().root(), 2, 2);
    return TestGraph.around(
            random, text, 1 + random.nextInt(16), () -> inputs.text(random.nextInt(3)))
        .encode();
  }

  private static FuzzyRegexp exact(String pattern) {
    return FuzzyRegexp.builder(pattern).fuzziness(0).compile();
  }

  private static Map<Integer, Float> scan(List<List<byte[]>> documents, FuzzyRegexp regexp) {
    Meter meter = Meter.unlimited();
    GraphSearcher searcher = new GraphSearcher(regexp.program(), regexp.engine(), meter);
    Map<Integer, Float> scores = new TreeMap<>();
    for (int doc = 0; doc < documents.size(); doc++) {
      for (byte[] encoded : documents.get(doc)) {
        double cost = searcher.lowestCost(GraphDecoder.decode(encoded, 0, meter));
        if (cost < Costs.NEVER) {
          scores.merge(doc, (float) (1 / (1 + cost)), Math::max);
        }
      }
    }
    return scores;
  }

  /** One segment, in which documents keep their numbers. */
  private static DirectoryReader index(List<List<byte[]>> documents) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      for (List<byte[]> graphs : documents) {
        FuzzyGraphField field = new FuzzyGraphField(FIELD, graphs.get(0));
        graphs.subList(1, graphs.size()).forEach(field::add);
        writer.addDocument(List.of(field));
      }
      return DirectoryReader.open(writer);
    }
  }

  private static Query query(FuzzyRegexp regexp) {
    return new FuzzyGraphQuery(FIELD, regexp, true, searcher -> Meter.unlimited());
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private static Map<Integer, Float> scores(DirectoryReader reader, FuzzyRegexp regexp)
      throws IOException {
    Map<Integer, Float> scores = new TreeMap<>();
    for (ScoreDoc hit : searcher(reader).search(query(regexp), reader.maxDoc()).scoreDocs) {
      scores.put(hit.doc, hit.score);
    }
    return scores;
  }

  private static List<Integer> candidates(DirectoryReader reader, FuzzyRegexp regexp)
      throws IOException {
    Scorer scorer =
        searcher(reader)
            .createWeight(query(regexp), ScoreMode.COMPLETE, 1)
            .scorer(reader.leaves().get(0));
    DocIdSetIterator docs =
        scorer == null ? DocIdSetIterator.empty() : scorer.twoPhaseIterator().approximation();
    List<Integer> candidates = new ArrayList<>();
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      candidates.add(docs.docID());
    }
    return candidates;
  }
}
