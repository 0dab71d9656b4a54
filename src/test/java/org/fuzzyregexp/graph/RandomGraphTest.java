package org.fuzzyregexp.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.layout.Parts;
import org.fuzzyregexp.graph.report.GraphMatch;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.graph.search.GraphSearcher;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.Case;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Holds the search and the report against {@link AllWalks} from both sides: no walk is cheaper than
 * what is reported, and what is reported is a walk of that cost.
 */
@ExtendWith(Seeded.class)
class RandomGraphTest {
  private static final double CLOSE = 1e-7;

  @Test
  void anyPatternEqualsBruteForce(Random random) {
    int complete = 0;
    int rounds = Seeded.rounds(500);
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.GAPS);
      String pattern = inputs.pattern(1 + random.nextInt(6));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      complete += check(pattern, program, graphFor(random, inputs, program, 1, 2)) ? 1 : 0;
    }
    assertTrue(complete >= rounds / 4, "too few graphs had all their walks spelled out");
  }

  @Test
  void capsEqualBruteForce(Random random) {
    int complete = 0;
    int rounds = Seeded.rounds(250);
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random).withCaps();
      String pattern = inputs.pattern(1 + random.nextInt(5));
      FuzzyRegexp.Builder builder = FuzzyRegexp.builder(pattern).costs(inputs.costs());
      Program program =
          (random.nextBoolean() ? builder : builder.fuzziness(inputs.budget())).compile().program();
      complete += check(pattern, program, graphFor(random, inputs, program, 1, 2)) ? 1 : 0;
    }
    assertTrue(complete >= rounds / 4, "too few graphs had all their walks spelled out");
  }

  @Test
  void plainStringsEqualBruteForce(Random random) {
    for (int round = 0; round < Seeded.rounds(500); round++) {
      RandomInputs inputs = new RandomInputs(random, EnumSet.noneOf(Ingredient.class));
      String pattern = (random.nextBoolean() ? "(?i)" : "") + inputs.text(1 + random.nextInt(9));
      Program program = RandomInputs.compile(pattern, Costs.UNIT, random.nextInt(4));
      check(pattern, program, graphFor(random, inputs, program, 2, 3));
    }
  }

  @Test
  void anchorsSeeAcrossEdges(Random random) {
    List<String> anchors = List.of("^", "$", "\\z", "\\b", "\\B", "(?m:^)", "(?m:$)", "");
    for (int round = 0; round < Seeded.rounds(700); round++) {
      RandomInputs inputs = new RandomInputs(random, EnumSet.noneOf(Ingredient.class), "a \n\n\r");
      StringBuilder pattern = new StringBuilder(anchors.get(random.nextInt(anchors.size())));
      for (int left = random.nextInt(3); left > 0; left--) {
        pattern.append(inputs.text(1)).append(anchors.get(random.nextInt(anchors.size())));
      }
      Program program =
          RandomInputs.compile(pattern.toString(), Costs.UNIT, random.nextInt(3) == 0 ? 1 : 0);
      check(pattern.toString(), program, graphFor(random, inputs, program, 2, 2));
    }
  }

  @Test
  void wholeWordsSeeAcrossEdges(Random random) {
    for (int round = 0; round < Seeded.rounds(300); round++) {
      RandomInputs inputs = RandomInputs.ofWords(random, Ingredient.GAPS);
      String pattern = inputs.pattern(1 + random.nextInt(4));
      Program program =
          RandomInputs.asWholeWords(RandomInputs.compile(pattern, inputs.costs(), inputs.budget()));
      check(pattern, program, graphFor(random, inputs, program, 2, 2));
    }
  }

  @Test
  void longNodesEqualBruteForce(Random random) {
    int cut = 0;
    int rounds = Seeded.rounds(150);
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.GAPS);
      String pattern = random.nextBoolean() ? inputs.text(5) : inputs.pattern(4);
      Program program = RandomInputs.compile(pattern, inputs.costs(), random.nextInt(2));
      TestGraph graph = graphFor(random, inputs, program, 1, 2);
      graph.nodes().replaceAll((node, text) -> lengthen(random, inputs, program, text));
      Parts parts =
          new Parts(graph.build(), program.longestMatch(), false, node -> -1, Meter.unlimited());
      if (parts.longNodes().size() > 0) {
        cut++;
        check(pattern, program, graph);
      }
    }
    assertTrue(cut >= rounds / 10, "too few graphs had a node that goes to the engine");
  }

  @Test
  void aChainCostsWhatItsTextDoes(Random random) {
    for (int round = 0; round < Seeded.rounds(400); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.GAPS);
      String pattern =
          random.nextInt(3) == 0 ? inputs.text(30) : inputs.pattern(1 + random.nextInt(12));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      String text = inputs.textNear(program.pattern().root(), 4, random.nextBoolean() ? 2 : 80);
      TestGraph chain = TestGraph.chain(random, text, 1 + random.nextInt(12));
      GraphSearcher searcher =
          new GraphSearcher(program, Strategy.choose(program), Meter.unlimited());
      assertEquals(
          new Reference(program).lowestCost(text),
          searcher.lowestCost(chain.build()),
          CLOSE,
          () -> describe(pattern, program, chain));
    }
  }

  @Test
  void aChainCostsWhatTheCaseFilesSay(Random random) {
    for (Case each : Case.all()) {
      FuzzyRegexp regexp = each.regexp();
      if (!regexp.costs().hasGaps()) {
        Graph chain = TestGraph.chain(random, each.text(), 1 + random.nextInt(8)).build();
        GraphSearcher searcher =
            new GraphSearcher(regexp.program(), regexp.engine(), Meter.unlimited());
        assertEquals(each.cost(), searcher.lowestCost(chain), 1e-5, each.name());
      }
    }
  }

  private static TestGraph graphFor(
      Random random, RandomInputs inputs, Program program, int padding, int longestOther) {
    String text = inputs.textNear(program.pattern().root(), 3, padding);
    return TestGraph.around(
        random, text, 1 + random.nextInt(5), () -> inputs.text(random.nextInt(longestOther + 1)));
  }

  /** Keeps the node's text at both ends, so that matches still cross its edges. */
  private static String lengthen(Random random, RandomInputs inputs, Program program, String text) {
    return random.nextBoolean()
        ? text
        : text + inputs.textNear(program.pattern().root(), 2, 30) + text;
  }

  /** Returns whether brute force saw every walk that matters. */
  private static boolean check(String pattern, Program program, TestGraph graph) {
    String message = describe(pattern, program, graph);
    AllWalks walks = new AllWalks(graph, program);
    Engine engine = Strategy.choose(program);
    AtomicLong reserved = new AtomicLong();
    double lowest;
    GraphReport report;
    try (Meter meter = new Meter(() -> {}, reserved::addAndGet)) {
      lowest = new GraphSearcher(program, engine, meter).lowestCost(graph.build());
      report =
          new GraphReporter(program, engine, meter).report(graph.build(), ReportOptions.DEFAULT);
    } catch (RuntimeException e) {
      throw new AssertionError(message, e);
    }
    assertEquals(0, reserved.get(), message);
    assertEquals(lowest, report == null ? Costs.NEVER : report.cost(), CLOSE, message);

    Map<String, Double> reported = new HashMap<>();
    double previous = 0;
    for (GraphMatch match : report == null ? List.<GraphMatch>of() : report.matches()) {
      checkIsReal(match, program, graph, walks, message + " " + match);
      String last = match.path().get(match.path().size() - 1).node();
      assertEquals(null, reported.put(last, match.match().cost()), message);
      assertTrue(match.match().cost() >= previous - CLOSE, message);
      previous = match.match().cost();
    }
    walks.costs.forEach(
        (node, cost) ->
            assertTrue(
                reported.getOrDefault(node, Costs.NEVER) <= cost + CLOSE, message + " in " + node));
    double cheapestReal = reported.values().stream().reduce(walks.lowest, Math::min);
    assertEquals(cheapestReal, lowest, CLOSE, message);
    if (walks.complete) {
      assertEquals(walks.costs.keySet(), reported.keySet(), message);
      assertEquals(walks.lowest, lowest, CLOSE, message);
    }
    return walks.complete;
  }

  private static void checkIsReal(
      GraphMatch found, Program program, TestGraph graph, AllWalks walks, String message) {
    GraphAssertions.assertSpellsItsText(found, graph, message);
    List<GraphMatch.NodeSpan> path = found.path();
    Match match = found.matchInPathText();
    AllWalks.Walk walk =
        new AllWalks.Walk(path.get(0).node(), path.get(path.size() - 1).node(), found.pathText());
    assertEquals(walks.endCosts(walk, match.start())[match.end()], match.cost(), CLOSE, message);
    if (program.costs().equals(Costs.UNIT)) {
      assertEquals(match.cost(), match.edits().size(), message);
    } else {
      assertTrue(match.cost() == 0 || !match.edits().isEmpty(), message);
    }
    for (GroupMatch group : found.match().groups()) {
      assertEquals(group.text(), match.text().substring(group.start(), group.end()), message);
    }
  }

  private static String describe(String pattern, Program program, TestGraph graph) {
    String text =
        pattern + " within " + program.budget() + " at " + program.costs() + " on " + graph;
    return text.replace("\n", "\\n").replace("\r", "\\r");
  }
}
