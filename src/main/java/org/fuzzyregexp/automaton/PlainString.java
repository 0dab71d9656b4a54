package org.fuzzyregexp.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * The one string that a pattern spells, compared either as it stands or wholly without case. Its
 * symbols are the automaton's SYMBOL states, in order. Groups, anchors and exact parts may stand
 * among them; without those, symbol i is state i + 1.
 */
public final class PlainString {
  private final int[] symbols;
  private final boolean folded;

  private PlainString(int[] symbols, boolean folded) {
    this.symbols = symbols;
    this.folded = folded;
  }

  static @Nullable PlainString of(Node root) {
    List<CodePointSet> letters =
        new ArrayList<>(root instanceof Node.Sequence ? root.children().size() : 1);
    if (!spell(root, letters::add)) {
      return null;
    }
    int[] symbols = new int[letters.size()];
    boolean allSingle = true;
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = letters.get(i).first(0);
      allSingle &= letters.get(i).size() == 1;
    }
    for (int i = 0; i < symbols.length && !allSingle; i++) {
      if (!letters.get(i).equals(CaseFolding.variants(symbols[i]))) {
        return null;
      }
      symbols[i] = CaseFolding.fold(symbols[i]);
    }
    return symbols.length == 0 ? null : new PlainString(symbols, !allSingle);
  }

  /** Whether the tree is letters in a row, each written out, whatever their case flags. */
  static boolean isWrittenOut(Node root) {
    return spell(root, letter -> {});
  }

  private static boolean spell(Node node, Consumer<CodePointSet> letters) {
    if (node instanceof Node.Symbol symbol) {
      letters.accept(symbol.set());
      return symbol.set().size() == 1 || CaseFolding.isOneLetter(symbol.set());
    }
    if (Feature.of(node) == Feature.CAPS || node instanceof Node.Lookaround) {
      return false;
    }
    if (node instanceof Node.Sequence || node instanceof Node.Wrapper) {
      for (Node child : node.children()) {
        if (!spell(child, letters)) {
          return false;
        }
      }
      return true;
    }
    return !(node instanceof Node.Choice || node instanceof Node.Repeat) && node.longest() == 0;
  }

  /** The code points. Do not change the array. */
  public int[] symbols() {
    return symbols;
  }

  /** Whether the symbols are folded, and a text symbol matches if its {@link CaseFolding} does. */
  public boolean folded() {
    return folded;
  }
}
