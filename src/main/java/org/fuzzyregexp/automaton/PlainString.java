package org.fuzzyregexp.automaton;

import java.util.List;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is one string, compared either as it stands or wholly without case. Its symbol i
 * is state i + 1 of the automaton.
 */
public final class PlainString {
  private final int[] symbols;
  private final boolean folded;

  private PlainString(int[] symbols, boolean folded) {
    this.symbols = symbols;
    this.folded = folded;
  }

  static @Nullable PlainString of(Node root) {
    List<Node> items = root instanceof Node.Sequence ? root.children() : List.of(root);
    int[] symbols = new int[items.size()];
    boolean allSingle = true;
    for (int i = 0; i < symbols.length; i++) {
      if (!(items.get(i) instanceof Node.Symbol symbol) || symbol.set().isEmpty()) {
        return null;
      }
      symbols[i] = symbol.set().first(0);
      allSingle &= symbol.set().size() == 1;
    }
    for (int i = 0; i < symbols.length && !allSingle; i++) {
      CodePointSet set = ((Node.Symbol) items.get(i)).set();
      if (!set.equals(CaseFolding.variants(symbols[i]))) {
        return null;
      }
      symbols[i] = CaseFolding.fold(symbols[i]);
    }
    return symbols.length == 0 ? null : new PlainString(symbols, !allSingle);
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
