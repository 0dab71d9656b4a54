package org.fuzzyregexp.lookaround;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.GraphSession;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.SlotsBuilder;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class LookaroundTest {
  @Test
  void takesNoEditsButAnEditCanMoveIt() {
    FuzzyRegexp titled = builder("(?<=Mr )Gladstone").fuzziness(1).compile();
    assertEquals(List.of("Gladstane"), marked(titled, "Ms Gladstone, Mr Gladstane"));
    FuzzyRegexp person = builder("Gladstone(?! Street)").fuzziness(1).compile();
    assertEquals(1, person.cost("Gladstone Street").orElseThrow());
    assertEquals(List.of("Gladstone "), marked(person, "Gladstone Street"));
  }

  @Test
  void seesPastTheEndOfACutReport() {
    FuzzyRegexp regexp = builder("a(?!.{0,20}z)").compile();
    var session = regexp.newSession(ReportOptions.DEFAULT, Meter.unlimited());
    assertEquals(List.of(), session.reports("a..........z", 3));
    assertEquals(1, session.reports("a..........y", 3).size());
  }

  @Test
  void itsLiteralsAreRewrittenLikeTheText() {
    FuzzyRegexp regexp =
        FuzzyRegexp.phrase("(?<=Procédé  ﬁnal )x(?=\\Rß)").literal(false).fuzziness(0).compile();
    assertEquals(List.of("x"), marked(regexp, "proce-\ndé\nfinal x\r\nss"));
    assertFalse(regexp.matches("procede initial x ss"));
  }

  @Test
  void turnsRoundOnTheReverseStrand() {
    FuzzyRegexp guide = builder("ACCTTG(?=NGG)").dna(Strand.BOTH).compile();
    assertEquals(List.of("ACCTTG"), marked(guide, "TTACCTTGAGGTT"));
    assertEquals(List.of("CAAGGT"), marked(guide, "AACCTCAAGGTAA"));
    assertFalse(guide.matches("AAAACAAGGTCCT"));
  }

  @Test
  void aGraphRefusesItButTakesTheEscapes() {
    byte[] stored = new SlotsBuilder(Limits.DEFAULT).text("a ").text("\nb").encode();
    Graph graph = GraphDecoder.decode(stored, 0, Meter.unlimited());
    FuzzyRegexp regexp = builder("a(?=b)").compile();
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () ->
                    new GraphSession(regexp, Meter.unlimited())
                        .lowestCost(graph, pattern -> true, 0))
            .getMessage();
    assertTrue(message.startsWith("a graph cannot be searched with lookaround"), message);
    FuzzyRegexp escapes = builder("a\\h\\Rb\\Z").compile();
    assertEquals(
        0, new GraphSession(escapes, Meter.unlimited()).lowestCost(graph, pattern -> true, 0));
  }

  @Test
  void anUnboundedOneShowsTheQueryToUse() {
    String message =
        assertThrows(IllegalArgumentException.class, () -> FuzzyRegexp.compile("a(?!.*b)"))
            .getMessage();
    assertTrue(message.contains("{\"bool\": {\"must\": ") && message.contains("must_not"), message);
  }

  @Test
  void theBodiesAreHeldToTheLimitOnStates() {
    String wide = "(?=(?:" + "a|bc|".repeat(200) + "d){100})";
    String message =
        assertThrows(IllegalArgumentException.class, () -> FuzzyRegexp.compile("x" + wide))
            .getMessage();
    assertTrue(message.contains("states"), message);
  }

  /** A table over their combinations would have 2 to the 80th rows. */
  @Test
  void eightyConditionsNeedLittleMemory(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefgh");
    String pattern =
        IntStream.range(0, 80)
            .mapToObj(i -> "(?!.{" + i % 40 + "}" + inputs.text(2) + ")" + (i % 10 == 9 ? "." : ""))
            .collect(Collectors.joining());
    String text = inputs.text(3000);
    long expected = Pattern.compile("(?=" + pattern + ")").matcher(text).results().count();
    Costs curved = Costs.builder().delete(new Gap.Log(1, 0.5)).build();
    for (Costs costs : List.of(Costs.UNIT, curved)) {
      long[] held = {0};
      Meter meter = new Meter(() -> {}, bytes -> assertTrue((held[0] += bytes) < 8 << 20));
      long[] exactEnds = {0};
      builder(pattern)
          .costs(costs)
          .fuzziness(1)
          .compile()
          .engine()
          .newScanner(meter)
          .scan(Stretch.of(text), (end, cost) -> (exactEnds[0] += cost == 0 ? 1 : 0) >= 0);
      assertEquals(expected, exactEnds[0]);
    }
  }

  /** Without remembered answers, each position would take 20 to the 8th steps. */
  @Test
  void nestingAddsToTheWorkAndDoesNotMultiplyIt() {
    String pattern = "a" + "(?=.{0,20}".repeat(8) + "z" + ")".repeat(8);
    int[] checks = {0};
    Meter meter = new Meter(() -> assertTrue(++checks[0] < 500, "too much work"), bytes -> {});
    FuzzyRegexp regexp = builder(pattern).compile();
    assertFalse(regexp.engine().newScanner(meter).matches(Stretch.of("a🙂".repeat(100))));
    assertTrue(regexp.matches("a" + "🙂".repeat(160) + "z"));
    assertFalse(regexp.matches("a" + "🙂".repeat(161) + "z"));
  }

  private static FuzzyRegexp.Builder builder(String pattern) {
    return FuzzyRegexp.builder(pattern).fuzziness(0);
  }

  private static List<String> marked(FuzzyRegexp regexp, String text) {
    return regexp.report(text).orElseThrow().matches().stream().map(Match::text).toList();
  }
}
