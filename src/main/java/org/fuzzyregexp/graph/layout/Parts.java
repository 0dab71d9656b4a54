package org.fuzzyregexp.graph.layout;

import java.util.function.IntUnaryOperator;
import org.fuzzyregexp.graph.Graph;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Utf8;

/**
 * The stretches of a graph's text that the rows must cover, in node order and at least one for each
 * node. Of a long node that is only its two ends (the paper's section 6): a match that crosses an
 * edge, or has an anchor that looks across one, can reach no further in.
 */
public final class Parts {
  /** In place of a byte offset, for a node in which nothing more is to be kept. */
  public static final int NO_OFFSET = -1;

  private final Graph graph;
  private final boolean anchored;
  private final IntList nodes;
  private final IntList bounds;
  private final IntList firsts;
  private final IntList longNodes;

  /**
   * Cuts a graph.
   *
   * @param longestMatch in symbols; {@link Node#UNBOUNDED} keeps every node whole
   * @param anchored whether to set apart the positions near an edge, whose views vary
   * @param keptEnds for each node, the offset at which a match ends that must be covered too
   */
  public Parts(
      Graph graph, int longestMatch, boolean anchored, IntUnaryOperator keptEnds, Meter meter) {
    this.graph = graph;
    this.anchored = anchored;
    nodes = new IntList(meter);
    bounds = new IntList(meter);
    firsts = new IntList(meter);
    longNodes = new IntList(meter);
    long margin = (long) longestMatch + AnchorViews.LOOKAHEAD;
    for (int node = 0; node < graph.nodeCount(); node++) {
      firsts.add(count());
      int length = graph.end(node) - graph.start(node);
      meter.spend(1 + Math.min(length, margin));
      // Leaving out less than a margin would not repay scanning the node.
      if (length <= 3 * margin || !addEnds(node, (int) margin, keptEnds.applyAsInt(node))) {
        add(node, graph.start(node), graph.end(node));
      }
    }
    firsts.add(count());
  }

  int count() {
    return nodes.size();
  }

  int node(int part) {
    return nodes.get(part);
  }

  /** Where a part starts in the graph's bytes. */
  int from(int part) {
    return bounds.get(2 * part);
  }

  /** Where a part ends in the graph's bytes. */
  int to(int part) {
    return bounds.get(2 * part + 1);
  }

  /** The first part of a node; for the node count, the part count. */
  int first(int node) {
    return firsts.get(node);
  }

  /** The nodes whose middle is left out. */
  public IntList longNodes() {
    return longNodes;
  }

  /** Adds a long node's ends, and returns false if they would meet. */
  private boolean addEnds(int node, int margin, int keptEnd) {
    byte[] bytes = graph.bytes();
    int start = graph.start(node);
    int end = graph.end(node);
    int headEnd = Utf8.forward(bytes, start, margin, end);
    int tailStart = Utf8.back(bytes, end, margin, start);
    if (tailStart <= headEnd) {
      return false;
    }
    longNodes.add(node);
    add(node, start, headEnd);
    if (keptEnd > headEnd) {
      int keptStart = Utf8.back(bytes, keptEnd, margin, start);
      if (keptStart < tailStart) {
        add(node, Math.max(keptStart, headEnd), Math.min(keptEnd, tailStart));
      }
    }
    add(node, tailStart, end);
    return true;
  }

  private void add(int node, int from, int to) {
    int start = from;
    if (anchored && to - from > 4 * AnchorViews.LOOKAHEAD) {
      // Each view of a part is a copy of it, so the text that has only one view stands apart.
      int middleStart = Utf8.forward(graph.bytes(), from, 1, to);
      start = Utf8.back(graph.bytes(), to, AnchorViews.LOOKAHEAD, middleStart);
      addWhole(node, from, middleStart);
      addWhole(node, middleStart, start);
    }
    addWhole(node, start, to);
  }

  private void addWhole(int node, int from, int to) {
    nodes.add(node);
    bounds.add(from, to);
  }
}
