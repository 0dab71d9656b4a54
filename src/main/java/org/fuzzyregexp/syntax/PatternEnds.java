package org.fuzzyregexp.syntax;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Words;

/** Writes the options {@code whole_words} and {@code prefix_length} into a pattern's tree. */
public final class PatternEnds {
  private static final Node SPACE = new Node.Symbol(CodePointSet.of(' '));

  private PatternEnds() {}

  /**
   * The tree between two word edges, if whole words are wanted, and with so many first symbols as
   * an exact part. A tree with a prefix must be a plain string. The opening edge is inside that
   * part, so that nothing is inserted before the prefix.
   */
  public static Node apply(Node root, boolean wholeWords, int prefixLength) {
    if (wholeWords && root.longest() == 0) {
      return new Node.Symbol(CodePointSet.of()); // Whole words have a symbol, so nothing matches.
    }
    List<Node> items = new ArrayList<>(root.items());
    int exactItems = Math.min(prefixLength, items.size());
    if (wholeWords) {
      boolean looseStart = mayEndOutsideWords(root, /* atEnd= */ false);
      boolean looseEnd = mayEndOutsideWords(root, /* atEnd= */ true);
      items.add(0, new Node.Assertion(looseStart ? Anchor.LOOSE_START : Anchor.WORD_START));
      items.add(new Node.Assertion(looseEnd ? Anchor.LOOSE_END : Anchor.WORD_END));
    }
    if (exactItems > 0) {
      List<Node> prefix = items.subList(0, exactItems + (wholeWords ? 1 : 0));
      Node exact = new Node.Exact(Node.sequenceOf(prefix));
      prefix.clear();
      items.add(0, exact);
    }
    return wholeWords || exactItems > 0 ? Node.sequenceOf(items) : root;
  }

  /**
   * A plain string without a space before its first word or after its last. Such a space is a slip
   * of the search box, and would miss the word where punctuation or an end of the value meets it.
   */
  public static Node withoutStraySpaces(Node root) {
    List<Node> items = root.items();
    int size = items.size();
    int from = size > 1 && isSpaceBesideWord(items.get(0), items.get(1)) ? 1 : 0;
    int to =
        size > 1 && isSpaceBesideWord(items.get(size - 1), items.get(size - 2)) ? size - 1 : size;
    return Node.sequenceOf(items.subList(from, to));
  }

  private static boolean isSpaceBesideWord(Node outer, Node inner) {
    return outer.equals(SPACE) && !mayEndOutsideWords(inner, /* atEnd= */ false);
  }

  /** Whether a text that matches exactly can have, at one end, a symbol that is not a word's. */
  private static boolean mayEndOutsideWords(Node node, boolean atEnd) {
    if (node instanceof Node.Symbol symbol) {
      return !Words.SYMBOLS.containsAll(symbol.set());
    }
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(atEnd ? children.size() - 1 - i : i);
      if (child.longest() > 0 && mayEndOutsideWords(child, atEnd)) {
        return true;
      }
      if (node instanceof Node.Sequence && child.shortest() > 0) {
        return false;
      }
    }
    return false;
  }
}
