package org.fuzzyregexp.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.GfaParser;
import org.fuzzyregexp.graph.report.GraphMatch;
import org.fuzzyregexp.graph.report.GraphReport;
import org.fuzzyregexp.graph.report.GraphReporter;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads cut from the paths of real graphs. Skipped where the files are absent. */
@ExtendWith(Seeded.class)
class PangenomeTest {
  @BeforeEach
  void needTheFiles() {
    assumeTrue(Pangenome.isAvailable(), "no graphs in " + Pangenome.FOLDER);
  }

  @ParameterizedTest
  @ValueSource(strings = {Pangenome.DRB1, Pangenome.C4})
  void editedStretchesAreFoundOnBothStrands(String file, Random random) throws IOException {
    Pangenome pangenome = Pangenome.read(file);
    for (int round = 0; round < Seeded.rounds(6); round++) {
      String stretch = pangenome.stretch(random, 60 + random.nextInt(300));
      int edits = random.nextInt(7);
      find(pangenome, Pangenome.edit(random, stretch, edits), edits);
      find(pangenome, Pangenome.edit(random, Pangenome.reverseComplement(stretch), edits), edits);
    }
  }

  @Test
  void aStretchIsFoundAcrossTheEdgeThatClosesTheCycle(Random random) throws IOException {
    Pangenome c4 = Pangenome.read(Pangenome.C4);
    List<String> path = pathWithCycle(c4);
    int again = firstReturn(path);
    String before = c4.spell(path.subList(0, again));
    String stretch = c4.spell(path).substring(before.length() - 75, before.length() + 75);
    find(c4, Pangenome.edit(random, stretch, 4), 4);
    find(c4, Pangenome.edit(random, Pangenome.reverseComplement(stretch), 4), 4);
    List<String> found =
        find(c4, stretch, 0).path().stream().map(GraphMatch.NodeSpan::node).toList();
    assertTrue(found.containsAll(path.subList(again - 1, again + 1)), found.toString());
  }

  @Test
  void aStretchIsFoundAllTheWayRoundTheCycle(Random random) throws IOException {
    Pangenome c4 = Pangenome.read(Pangenome.C4);
    List<String> path = pathWithCycle(c4);
    int again = firstReturn(path);
    String lap = c4.spell(path.subList(path.indexOf(path.get(again)), again + 8));
    List<GraphMatch.NodeSpan> steps = find(c4, Pangenome.edit(random, lap, 3), 3).path();
    assertTrue(steps.stream().map(GraphMatch.NodeSpan::node).distinct().count() < steps.size());
  }

  private static List<String> pathWithCycle(Pangenome pangenome) {
    return pangenome.paths().stream().filter(path -> firstReturn(path) > 0).findAny().orElseThrow();
  }

  /** The index at which a path first comes to a node again, or -1. */
  private static int firstReturn(List<String> path) {
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < path.size(); i++) {
      if (seen.put(path.get(i), i) != null) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the best match. */
  private static GraphMatch find(Pangenome pangenome, String read, int edits) {
    Meter meter = Meter.unlimited();
    Graph graph = GraphDecoder.decode(GfaParser.encode(pangenome.gfa(), Limits.DEFAULT), 0, meter);
    FuzzyRegexp regexp = FuzzyRegexp.builder(read).fuzziness(edits).compile();
    GraphReport report =
        new GraphReporter(regexp.program(), regexp.engine(), meter)
            .report(graph, ReportOptions.builder().maxMatches(3).build());
    assertNotNull(report, read);
    assertTrue(report.cost() <= edits, read);
    assertEquals(report.cost(), report.matches().get(0).match().cost(), read);
    for (GraphMatch match : report.matches()) {
      GraphAssertions.assertSpellsItsText(match, pangenome.graph(), read);
      assertEquals(match.match().cost(), match.match().edits().size(), read);
      assertTrue(regexp.cost(match.match().text()).orElseThrow() <= match.match().cost(), read);
    }
    return report.matches().get(0);
  }
}
