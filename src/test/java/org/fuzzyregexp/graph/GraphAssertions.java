package org.fuzzyregexp.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.fuzzyregexp.graph.report.GraphMatch;

final class GraphAssertions {
  private GraphAssertions() {}

  /** The path follows edges, skips no text, starts and ends with a symbol, and spells the match. */
  static void assertSpellsItsText(GraphMatch match, TestGraph graph, String message) {
    List<GraphMatch.NodeSpan> path = match.path();
    StringBuilder covered = new StringBuilder();
    StringBuilder whole = new StringBuilder();
    for (int i = 0; i < path.size(); i++) {
      GraphMatch.NodeSpan step = path.get(i);
      String text = graph.nodes().get(step.node());
      covered.append(text, step.start(), step.end());
      whole.append(text);
      boolean first = i == 0;
      boolean last = i == path.size() - 1;
      assertTrue(first || step.start() == 0, message);
      assertTrue(last || step.end() == text.length(), message);
      assertTrue(!(first || last) || step.start() < step.end(), message);
      assertTrue(
          first || graph.edges().contains(List.of(path.get(i - 1).node(), step.node())), message);
    }
    assertEquals(covered.toString(), match.match().text(), message);
    assertEquals(whole.toString(), match.pathText(), message);
  }
}
