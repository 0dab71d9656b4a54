package org.fuzzyregexp.graph;

import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/** Directed edges, grouped by the vertex that they leave. Immutable. */
public final class Adjacency {
  private final int[] firsts;
  private final int[] targets;

  private Adjacency(int[] firsts, int[] targets) {
    this.firsts = firsts;
    this.targets = targets;
  }

  /** Groups edges given as pairs: from, to, from, to. O(vertices + edges). */
  public static Adjacency of(int vertices, IntList pairs, Meter meter) {
    int edges = pairs.size() / 2;
    meter.reserve((long) Integer.BYTES * (vertices + 1 + edges));
    int[] firsts = new int[vertices + 1];
    int[] targets = new int[edges];
    for (int edge = 0; edge < edges; edge++) {
      firsts[pairs.get(2 * edge)]++;
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      firsts[vertex + 1] += firsts[vertex];
    }
    for (int edge = edges - 1; edge >= 0; edge--) {
      meter.spend(2);
      targets[--firsts[pairs.get(2 * edge)]] = pairs.get(2 * edge + 1);
    }
    return new Adjacency(firsts, targets);
  }

  /** The first edge that leaves a vertex. Its edges are numbered from here to {@link #end}. */
  public int first(int vertex) {
    return firsts[vertex];
  }

  /** The number after that of the last edge that leaves a vertex. */
  public int end(int vertex) {
    return firsts[vertex + 1];
  }

  public int degree(int vertex) {
    return end(vertex) - first(vertex);
  }

  /** The vertex that an edge enters. */
  public int target(int edge) {
    return targets[edge];
  }

  public int edgeCount() {
    return targets.length;
  }

  /** The same edges, each turned round. */
  public Adjacency reverse(Meter meter) {
    int vertices = firsts.length - 1;
    IntList pairs = new IntList(meter);
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int edge = first(vertex); edge < end(vertex); edge++) {
        pairs.add(targets[edge], vertex);
      }
    }
    Adjacency reversed = of(vertices, pairs, meter);
    pairs.free();
    return reversed;
  }
}
