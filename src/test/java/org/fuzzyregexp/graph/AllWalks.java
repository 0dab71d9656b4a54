package org.fuzzyregexp.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.Reference;

/**
 * Brute force: spells out the walks of a graph, shortest first, and asks the {@link Reference}
 * about every span of each. Where cycles make too many it stops, and its costs are then upper
 * bounds.
 */
final class AllWalks {
  private static final int MOST_WALKS = 80;

  /** How often the reference may be asked, for each symbol of the graph. */
  private static final int STARTS_PER_SYMBOL = 8;

  /** An anchor looks at no more than CR, LF and what follows. */
  private static final int LOOKAHEAD = 3;

  /** Stands for what is beyond a cycle of empty nodes: no symbol, and no edge of the text. */
  private static final String VOID = " ";

  record Walk(String first, String last, String text) {}

  private record Start(String text, int offset) {}

  private final TestGraph graph;
  private final Reference reference;
  private final boolean anchored;
  private final Map<String, Set<String>> behinds = new HashMap<>();
  private final Map<String, Set<String>> aheads = new HashMap<>();
  private final Map<Start, double[]> spanCosts = new HashMap<>();

  /** By node, the cheapest non-empty match that ends in it. */
  final Map<String, Double> costs = new HashMap<>();

  double lowest = Costs.NEVER;
  final boolean complete;

  AllWalks(TestGraph graph, Program program) {
    this.graph = graph;
    this.reference = new Reference(program);
    this.anchored = program.automaton().hasAnchors();
    for (String node : graph.nodes().keySet()) {
      behinds.put(node, behind(node));
      aheads.put(node, ahead(node, LOOKAHEAD));
    }
    int graphText = graph.nodes().values().stream().mapToInt(String::length).sum();
    Queue<Walk> walks = new ArrayDeque<>();
    graph.nodes().forEach((node, text) -> walks.add(new Walk(node, node, text)));
    for (int done = 0; done < MOST_WALKS && !walks.isEmpty(); done++) {
      if (spanCosts.size() > STARTS_PER_SYMBOL * graphText && done >= graph.nodes().size()) {
        break;
      }
      Walk walk = walks.remove();
      search(walk);
      String beyondFirst = walk.text().substring(text(walk.first()).length());
      if (!walk.text().isEmpty()
          && beyondFirst.codePointCount(0, beyondFirst.length()) < program.longestMatch()) {
        for (String next : neighbours(walk.last(), graph::successors)) {
          walks.add(new Walk(walk.first(), next, walk.text() + text(next)));
        }
      }
    }
    complete = walks.isEmpty();
  }

  /** By offset in a walk's text, the cost of the span up to there, however the walk goes on. */
  double[] endCosts(Walk walk, int start) {
    double[] cheapest = new double[walk.text().length() + 1];
    Arrays.fill(cheapest, Costs.NEVER);
    for (String behind : anchored ? behinds.get(walk.first()) : Set.of("")) {
      for (String ahead : anchored ? aheads.get(walk.last()) : Set.of("")) {
        Start key = new Start(behind + walk.text() + ahead, behind.length() + start);
        double[] ends =
            spanCosts.computeIfAbsent(key, unused -> reference.spanCosts(key.text(), key.offset()));
        Arrays.setAll(cheapest, end -> Math.min(cheapest[end], ends[behind.length() + end]));
      }
    }
    return cheapest;
  }

  /** The spans that start in the first node and end in the last. */
  private void search(Walk walk) {
    String text = walk.text();
    int lastStart = text.length() - text(walk.last()).length();
    for (int start = 0; start <= text(walk.first()).length(); start++) {
      if (start < text.length() && Character.isLowSurrogate(text.charAt(start))) {
        continue;
      }
      double[] ends = endCosts(walk, start);
      for (int end = Math.max(start, lastStart); end <= text.length(); end++) {
        lowest = Math.min(lowest, ends[end]);
        if (end > Math.max(start, lastStart) && ends[end] < Costs.NEVER) {
          costs.merge(walk.last(), ends[end], Math::min);
        }
      }
    }
  }

  private Set<String> behind(String node) {
    Set<String> texts = new LinkedHashSet<>(beyondAllText(node, graph::predecessors));
    for (String previous : neighbours(node, graph::predecessors)) {
      texts.add(Character.toString(text(previous).codePointBefore(text(previous).length())));
    }
    return texts;
  }

  private Set<String> ahead(String node, int symbols) {
    Set<String> texts = new LinkedHashSet<>(beyondAllText(node, graph::successors));
    for (String next : neighbours(node, graph::successors)) {
      int[] start = text(next).codePoints().limit(symbols).toArray();
      int missing = symbols - start.length;
      for (String rest : missing == 0 ? Set.of("") : ahead(next, missing)) {
        texts.add(new String(start, 0, start.length) + rest);
      }
    }
    return texts;
  }

  /** What a walk sees that goes from a node through nothing but empty ones. */
  private Set<String> beyondAllText(String node, Function<String, List<String>> step) {
    Set<String> texts = new LinkedHashSet<>();
    for (String reached : throughEmpty(node, step)) {
      if (step.apply(reached).isEmpty()) {
        texts.add("");
      } else if (neighbours(reached, step).isEmpty()
          && throughEmpty(reached, step).stream().noneMatch(end -> step.apply(end).isEmpty())) {
        texts.add(VOID);
      }
    }
    return texts;
  }

  /** The nodes with text that come next, perhaps after empty ones. */
  private List<String> neighbours(String node, Function<String, List<String>> step) {
    return throughEmpty(node, step).stream()
        .flatMap(reached -> step.apply(reached).stream())
        .filter(next -> !text(next).isEmpty())
        .distinct()
        .toList();
  }

  /** The node, and the empty ones that it reaches through empty ones. */
  private List<String> throughEmpty(String node, Function<String, List<String>> step) {
    List<String> reached = new ArrayList<>(List.of(node));
    for (int i = 0; i < reached.size(); i++) {
      for (String next : step.apply(reached.get(i))) {
        if (text(next).isEmpty() && !reached.contains(next)) {
          reached.add(next);
        }
      }
    }
    return reached;
  }

  private String text(String node) {
    return graph.nodes().get(node);
  }
}
