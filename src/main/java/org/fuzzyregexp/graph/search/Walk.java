package org.fuzzyregexp.graph.search;

import java.util.List;

/**
 * The stretch of a walk that a match covers.
 *
 * @param visits the nodes in order, junctions too; the first and the last each give a symbol
 * @param behind a text that anchors cannot tell from the one before the match
 * @param ahead the same for the text after it
 */
public record Walk(List<Visit> visits, String behind, String ahead) {
  /** One pass through a node, between two offsets of the graph's bytes. */
  public record Visit(int node, int from, int to) {}
}
