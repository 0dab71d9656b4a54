package org.fuzzyregexp.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * Spells out the lookbehind that a pattern starts with and the lookahead that it ends with, where
 * they are not negated: {@code (?<=EUR )\d+} becomes {@code (?-f:EUR )\d+}. They often say more
 * about where to look than the rest does.
 *
 * <p>Each match of the pattern, less any inserts outside those lookarounds, is a match too and lies
 * within one of the result that costs no more.
 */
public final class LookaroundText {
  private LookaroundText() {}

  /** Returns the tree itself if it has no such lookaround. */
  public static Node spellOut(Node root) {
    return spellOut(root, /* atStart= */ true, /* atEnd= */ true);
  }

  /** The most symbols that {@link #spellOut} adds at one end of a word. */
  public static int longestAdded(Node node, boolean behind) {
    if (node instanceof Node.Lookaround around) {
      return around.behind() == behind && !around.negated() ? around.body().longest() : 0;
    }
    List<Node> children = node instanceof Node.Repeat ? List.of() : node.children();
    if (node instanceof Node.Sequence && !children.isEmpty()) {
      return longestAdded(children.get(behind ? 0 : children.size() - 1), behind);
    }
    int longest = 0;
    for (Node child : children) {
      longest = Math.max(longest, longestAdded(child, behind));
    }
    return longest;
  }

  private static Node spellOut(Node node, boolean atStart, boolean atEnd) {
    boolean behind = atStart && longestAdded(node, true) > 0;
    boolean ahead = atEnd && longestAdded(node, false) > 0;
    if (!behind && !ahead) {
      return node;
    } else if (node instanceof Node.Lookaround around) {
      return new Node.Exact(around.body());
    }
    boolean inRow = node instanceof Node.Sequence;
    List<Node> children = new ArrayList<>(node.children());
    for (int i = 0; i < children.size(); i++) {
      boolean first = !inRow || i == 0;
      boolean last = !inRow || i == children.size() - 1;
      children.set(i, spellOut(children.get(i), behind && first, ahead && last));
    }
    return node.withChildren(List.copyOf(children));
  }
}
