package org.fuzzyregexp.lucene.plan;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.WordEdges;
import org.fuzzyregexp.piece.Slot;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Gives the anchors at a pattern's two ends symbols that stand for {@link WordEdges}. No edit
 * removes an anchor, but an insert can part it from its letter, just as with an exact symbol.
 */
final class EdgeSlots {
  /** Not a code point, so that no pattern can forge it. */
  private static final CodePointSet EDGE =
      new CodePointSet.Builder().add(Grams.ANY_DIGIT + 1, Grams.ANY_DIGIT + 1).build();

  /** The anchors that never hold between two letters. */
  private static final Set<Anchor> AT_EDGES =
      EnumSet.of(
          Anchor.TEXT_START,
          Anchor.TEXT_END,
          Anchor.LINE_START,
          Anchor.LINE_END,
          Anchor.LAST_LINE_END,
          Anchor.WORD_BOUNDARY,
          Anchor.WORD_START,
          Anchor.WORD_END,
          Anchor.LOOSE_START,
          Anchor.LOOSE_END);

  private EdgeSlots() {}

  static boolean isEdge(Slot slot) {
    return slot.isExact() && slot.set().equals(EDGE);
  }

  /** A tree to plan with, and for nothing else. */
  static Node mark(Node root) {
    return mark(mark(root, true), false);
  }

  private static Node mark(Node node, boolean atStart) {
    if (isAnchored(node, atStart)) {
      Node edge = new Node.Exact(new Node.Symbol(EDGE));
      return Node.sequenceOf(atStart ? List.of(edge, node) : List.of(node, edge));
    }
    if (node instanceof Node.Group || node instanceof Node.Choice) {
      return node.map(child -> mark(child, atStart));
    }
    if (node instanceof Node.Sequence && !node.children().isEmpty()) {
      int outer = atStart ? 0 : node.children().size() - 1;
      Node item = node.children().get(outer);
      if (!(item instanceof Node.Symbol)) {
        List<Node> items = new ArrayList<>(node.children());
        items.set(outer, mark(item, atStart));
        return node.withChildren(items);
      }
    }
    return node;
  }

  private static boolean isAnchored(Node node, boolean atStart) {
    List<Node> children = node.children();
    if ((node instanceof Node.Sequence || node instanceof Node.Wrapper) && !children.isEmpty()) {
      return isAnchored(children.get(atStart ? 0 : children.size() - 1), atStart);
    }
    return node instanceof Node.Assertion assertion && AT_EDGES.contains(assertion.anchor());
  }
}
