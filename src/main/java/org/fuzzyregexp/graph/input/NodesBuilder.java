package org.fuzzyregexp.graph.input;

import org.fuzzyregexp.graph.codec.GraphEncoder;
import org.fuzzyregexp.limit.Limits;

/**
 * Encodes any directed graph from its nodes and edges, given in any order. Each method throws an
 * {@link IllegalArgumentException} that names what is wrong.
 */
public final class NodesBuilder {
  private final GraphEncoder encoder;
  private final NodeNames names;
  private int edgeCount;

  public NodesBuilder(Limits limits) {
    encoder = new GraphEncoder(GraphEncoder.NODES, limits);
    names = new NodeNames(encoder);
  }

  public NodesBuilder node(String id, String text) {
    if (!names.declare(id, text)) {
      throw new IllegalArgumentException(
          "the node " + Quotes.of(id) + " is in [nodes] twice; give each its own id");
    }
    return this;
  }

  /** Adds an edge; one that is given twice counts once. */
  public NodesBuilder edge(String from, String to) {
    encoder.addEdge(names.handle(from, edgeCount), names.handle(to, edgeCount));
    edgeCount++;
    return this;
  }

  /** The bytes for {@code GraphDecoder}. Call it once. */
  public byte[] encode() {
    NodeNames.Unknown unknown = names.firstUnknown();
    if (unknown != null) {
      throw new IllegalArgumentException(
          "[edges]["
              + unknown.place()
              + "] names the unknown node "
              + Quotes.of(unknown.id())
              + "; add it to [nodes] or remove the edge");
    }
    return encoder.finishWithEdges(names::numberOf, names.declared());
  }
}
