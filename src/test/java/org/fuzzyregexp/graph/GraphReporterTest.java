package org.fuzzyregexp.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.NodesBuilder;
import org.fuzzyregexp.graph.input.SlotsBuilder;
import org.fuzzyregexp.graph.report.GraphMatch;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class GraphReporterTest {
  @Test
  void offsetsCountUtf16UnitsOfTheNodeOrOfTheMatch() {
    Graph graph = TestGraph.of(List.of("🙂 in", "", "v🙂ice 12, é"), 0, 1, 1, 2).build();
    GraphMatch match = report("invoice (?<n>\\d\\d)", 1, graph).matches().get(0);
    assertEquals("0[3,5) 1[0,0) 2[0,9)", path(match));
    assertEquals(List.of(new Edit(Edit.Type.SUBSTITUTE, 3, 5)), match.match().edits());
    assertEquals(List.of(new GroupMatch(1, "n", 9, 11, "12")), match.match().groups());
    assertEquals(List.of(new GroupMatch(1, "n", 12, 14, "12")), match.matchInPathText().groups());
  }

  @Test
  void eachNodeHasItsCheapestMatchAndTheCheapestComeFirst() {
    Graph graph = TestGraph.of(List.of("the ", "modem", "modern"), 0, 1, 0, 2).build();
    assertEquals(List.of("the modern", "the modem"), texts(report("the modern", 2, graph)));
    FuzzyRegexp regexp = FuzzyRegexp.builder("the modern").fuzziness(2).compile();
    GraphReport first =
        reporter(regexp, Meter.unlimited())
            .report(graph, ReportOptions.builder().maxMatches(1).build());
    assertEquals(List.of("the modern"), texts(first));
  }

  @Test
  void ofEquallyCheapMatchesTheWholeOneIsShown() {
    assertEquals(List.of("lnvoicc"), texts(report("invoice", 2, single("a lnvoicc."))));
    assertEquals(List.of("12345"), texts(report("\\d+", 0, single("no. 12345."))));
  }

  @Test
  void aPathMayGoRoundACycle() {
    Graph graph = TestGraph.of(List.of("ba", "na"), 0, 1, 1, 1).build();
    assertEquals("0[0,2) 1[0,2) 1[0,2) 1[0,1)", path(report("bananan", 0, graph).matches().get(0)));
  }

  /** The inserts go round a loop whose nodes are numbered against its direction. */
  @Test
  void insertsArePropagatedAroundCycles() {
    Graph graph =
        TestGraph.of(List.of("def", "z", "y", "x", "abc"), 4, 3, 3, 2, 2, 1, 1, 3, 1, 0).build();
    Costs onlyInserts = Costs.builder().substitute(Costs.NEVER).delete(Costs.NEVER).build();
    FuzzyRegexp regexp = FuzzyRegexp.builder("abczxdef").costs(onlyInserts).fuzziness(4).compile();
    GraphReport report = reporter(regexp, Meter.unlimited()).report(graph, ReportOptions.DEFAULT);
    assertEquals(List.of("abcxyzxyzdef"), texts(report));
    assertEquals(4, report.cost());
  }

  /**
   * The engine leaves the last three symbols to the rows, which must reach that much further in.
   */
  @Test
  void aMatchIsFoundAtEveryOffsetOfALongNode() {
    String padding = "é".repeat(40);
    for (int offset = 0; offset <= padding.length(); offset++) {
      String text = padding.substring(0, offset) + "abxcd" + padding.substring(offset);
      GraphMatch match = report("(?-f:ab)(?-f:cd)", 1, single(text)).matches().get(0);
      assertEquals("0[" + offset + "," + (offset + 5) + ")", path(match));
    }
  }

  @Test
  void theLastLineBreakMayLieInSeveralNodes() {
    List<String> nodes = List.of("a", "\r", "", "\n", "b");
    Graph ending = TestGraph.of(nodes, 0, 1, 1, 2, 2, 3).build();
    assertEquals(List.of("a"), texts(report("a$", 0, ending)));
    assertNull(report("\r$", 0, ending));
    assertNull(report("a$", 0, TestGraph.of(nodes, 0, 1, 1, 2, 2, 3, 3, 4).build()));
  }

  @Test
  void anEmptyMatchIsAHitWithNothingToList() {
    assertEquals(new GraphReport(0, List.of()), report("x*", 0, single("ab")));
    assertNull(report("x*", 0, TestGraph.of(List.of()).build()));
  }

  @Test
  void halvesOfASurrogatePairInTwoNodesStayTwoSymbols() {
    Graph graph = TestGraph.of(List.of("ab\uD83D", "\uDE42cd"), 0, 1).build();
    assertNull(report("ab🙂cd", 1, graph));
    GraphMatch match = report("ab(..)cx", 1, graph).matches().get(0);
    assertEquals(List.of(new Edit(Edit.Type.SUBSTITUTE, 5, 6)), match.match().edits());
    assertEquals("🙂", match.match().groups().get(0).text());
    assertEquals(List.of("🙂c"), texts(report("\\x{D83D}\\x{DE42}c", 0, graph)));
  }

  /** The engine of another program makes the search claim a cost that the walk does not have. */
  @Test
  void aMatchThatDoesNotAlignIsAnErrorAndNotAMatchWithoutEdits() {
    Program program = RandomInputs.compile("lantern", Costs.UNIT, 1);
    Costs cheap = Costs.builder().substitute(0.5).build();
    Engine wrong = Strategy.choose(RandomInputs.compile("lanxern", cheap, 1));
    Graph graph = TestGraph.of(List.of("-".repeat(50) + "lantern" + "-".repeat(50))).build();
    GraphReporter reporter = new GraphReporter(program, wrong, Meter.unlimited());
    Exception error =
        assertThrows(
            IllegalStateException.class, () -> reporter.report(graph, ReportOptions.DEFAULT));
    assertTrue(error.getMessage().contains("aligns at 0"), error.getMessage());
  }

  @Test
  void aLongRunOfEmptyNodesNeedsNoStack() {
    int nodes = 50_000;
    NodesBuilder builder = new NodesBuilder(Limits.DEFAULT);
    for (int node = 0; node < nodes; node++) {
      builder.node("n" + node, node == 0 ? "cd" : node == nodes - 1 ? "ab" : "");
      builder.edge("n" + node, "n" + Math.max(0, node - 1));
    }
    Graph graph = GraphDecoder.decode(builder.encode(), 0, Meter.unlimited());
    for (String pattern : List.of("abcd", "^ab\\Bc+d")) {
      assertEquals(nodes, report(pattern, 0, graph).matches().get(0).path().size());
    }
  }

  /** A table of all cells within the budget would take hundreds of bytes for each symbol. */
  @Test
  void tracingALongMatchTakesLinearMemory(Random random) {
    SlotsBuilder slots = new SlotsBuilder(Limits.DEFAULT);
    StringBuilder read = new StringBuilder();
    for (int slot = 0; slot < 1500; slot++) {
      String bases = random.nextBoolean() ? "AC" : "GT";
      slots.alternative(bases).alternative("TA").endAlternatives();
      read.append(slot % 25 == 0 ? "N" : bases);
    }
    Graph graph = GraphDecoder.decode(slots.encode(), 0, Meter.unlimited());
    AtomicLong held = new AtomicLong();
    AtomicLong most = new AtomicLong();
    Meter meter =
        new Meter(() -> {}, bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
    FuzzyRegexp regexp = FuzzyRegexp.builder(read.toString()).fuzziness(120).compile();
    GraphReport report =
        reporter(regexp, meter).report(graph, ReportOptions.builder().maxMatches(1).build());
    assertEquals(report.cost(), report.matches().get(0).match().edits().size());
    assertTrue(most.get() < 4 << 20, most + " bytes");
  }

  @Test
  void theMeterStopsEveryKindOfSearch() {
    List<String> texts = List.of("ab".repeat(50_000), "a");
    Graph graph = TestGraph.of(texts, 0, 1, 1, 0).build();
    for (String pattern : List.of("ab".repeat(20_000), "(a.*b)+c", "\\ba{200}")) {
      FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(3).compile();
      Runnable cancel =
          () -> {
            throw new CancellationException();
          };
      assertThrows(
          CancellationException.class,
          () ->
              reporter(regexp, new Meter(cancel, bytes -> {}))
                  .report(graph, ReportOptions.DEFAULT));
    }
  }

  private static Graph single(String text) {
    return TestGraph.of(List.of(text)).build();
  }

  private static GraphReport report(String pattern, int edits, Graph graph) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(edits).compile();
    return reporter(regexp, Meter.unlimited()).report(graph, ReportOptions.DEFAULT);
  }

  private static GraphReporter reporter(FuzzyRegexp regexp, Meter meter) {
    return new GraphReporter(regexp.program(), regexp.engine(), meter);
  }

  private static List<String> texts(GraphReport report) {
    return report.matches().stream().map(match -> match.match().text()).toList();
  }

  private static String path(GraphMatch match) {
    return String.join(
        " ",
        match.path().stream()
            .map(step -> step.node() + "[" + step.start() + "," + step.end() + ")")
            .toList());
  }
}
