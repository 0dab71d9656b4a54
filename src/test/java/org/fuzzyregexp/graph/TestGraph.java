package org.fuzzyregexp.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.fuzzyregexp.graph.codec.GraphDecoder;
import org.fuzzyregexp.graph.input.NodesBuilder;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;

/** A graph as plain collections, in the shape of the form with nodes and edges. */
public record TestGraph(Map<String, String> nodes, List<List<String>> edges) {
  /** Nodes named by their numbers, and edges as pairs of those. */
  public static TestGraph of(List<String> texts, int... pairs) {
    TestGraph graph = new TestGraph(new LinkedHashMap<>(), new ArrayList<>());
    texts.forEach(text -> graph.nodes.put(Integer.toString(graph.nodes.size()), text));
    for (int i = 0; i < pairs.length; i += 2) {
      graph.join(pairs[i], pairs[i + 1]);
    }
    return graph;
  }

  /** The text cut at random into a chain of so many nodes, some empty, declared in any order. */
  public static TestGraph chain(Random random, String text, int nodes) {
    int[] symbols = text.codePoints().toArray();
    int[] cuts = random.ints(nodes - 1L, 0, symbols.length + 1).sorted().toArray();
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    TestGraph graph = new TestGraph(new LinkedHashMap<>(), new ArrayList<>());
    for (int node = 0; node < nodes; node++) {
      int from = node == 0 ? 0 : cuts[node - 1];
      int to = node == nodes - 1 ? symbols.length : cuts[node];
      entries.add(Map.entry(Integer.toString(node), new String(symbols, from, to - from)));
      if (node > 0) {
        graph.join(node - 1, node);
      }
    }
    Collections.shuffle(entries, random);
    entries.forEach(entry -> graph.nodes.put(entry.getKey(), entry.getValue()));
    return graph;
  }

  /** A chain that spells the text, with more nodes and with edges between any, loops too. */
  public static TestGraph around(Random random, String text, int nodes, Supplier<String> others) {
    TestGraph graph = chain(random, text, 1 + random.nextInt(nodes));
    while (graph.nodes.size() < nodes) {
      graph.nodes.put(Integer.toString(graph.nodes.size()), others.get());
    }
    if (!graph.edges.isEmpty() && random.nextInt(4) == 0) {
      graph.edges.remove(random.nextInt(graph.edges.size()));
    }
    for (int left = random.nextInt(nodes + 2); left > 0; left--) {
      graph.join(random.nextInt(nodes), random.nextInt(nodes));
    }
    return graph;
  }

  private void join(int from, int to) {
    edges.add(List.of(Integer.toString(from), Integer.toString(to)));
  }

  public List<String> successors(String node) {
    return edges.stream()
        .filter(edge -> edge.get(0).equals(node))
        .map(edge -> edge.get(1))
        .toList();
  }

  public List<String> predecessors(String node) {
    return edges.stream()
        .filter(edge -> edge.get(1).equals(node))
        .map(edge -> edge.get(0))
        .toList();
  }

  public byte[] encode() {
    NodesBuilder builder = new NodesBuilder(Limits.DEFAULT);
    edges.forEach(edge -> builder.edge(edge.get(0), edge.get(1)));
    nodes.forEach(builder::node);
    return builder.encode();
  }

  public Graph build() {
    return GraphDecoder.decode(encode(), 0, Meter.unlimited());
  }
}
