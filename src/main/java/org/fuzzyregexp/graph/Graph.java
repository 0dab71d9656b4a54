package org.fuzzyregexp.graph;

import java.util.function.IntFunction;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * A directed graph with a text, perhaps empty, in each node. Nodes are numbered from 0: first those
 * of the input, then any junctions, which are empty nodes without an id that stand between two sets
 * of alternatives so that edges need not join each to each. Immutable.
 */
public final class Graph {
  /** The version of the encoding that is written, and the newest that can be read. */
  public static final int FORMAT_VERSION = 1;

  /** Ids are read on demand, since only a report needs them. */
  public interface Ids {
    IntFunction<String> read(Meter meter);
  }

  private final byte[] text;
  private final int[] starts;
  private final Adjacency edges;
  private final int firstJunction;
  private final Ids ids;

  public Graph(byte[] text, int[] starts, Adjacency edges, int firstJunction, Ids ids) {
    this.text = text;
    this.starts = starts;
    this.edges = edges;
    this.firstJunction = firstJunction;
    this.ids = ids;
  }

  public int nodeCount() {
    return starts.length - 1;
  }

  /** The texts of all nodes, in {@link Utf8}. Do not change the array. */
  public byte[] bytes() {
    return text;
  }

  /** Where a node's text starts in {@link #bytes}. */
  public int start(int node) {
    return starts[node];
  }

  /** Where a node's text ends in {@link #bytes}. */
  public int end(int node) {
    return starts[node + 1];
  }

  public Adjacency edges() {
    return edges;
  }

  public boolean isEmpty(int node) {
    return start(node) == end(node);
  }

  public boolean isJunction(int node) {
    return node >= firstJunction;
  }

  /** The id of each node that is no junction. O(nodes). */
  public IntFunction<String> ids(Meter meter) {
    return ids.read(meter);
  }
}
