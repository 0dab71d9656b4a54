package org.fuzzyregexp.piece;

import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.CodePointSet;

/**
 * One symbol of a pattern's word, or {@link #UNKNOWN}.
 *
 * @param exactPart the number of the exact part that it lies in, or {@link #NOT_EXACT}
 */
public record Slot(CodePointSet set, int exactPart) {
  static final int NOT_EXACT = 0;

  /** Stands for any number of symbols, possibly none, of which nothing is known. */
  static final Slot UNKNOWN = new Slot(CodePointSet.ALL, -1);

  /** The slot of a symbol outside any exact part. */
  public static Slot of(Node.Symbol symbol) {
    return new Slot(symbol.set(), NOT_EXACT);
  }

  public boolean isUnknown() {
    return exactPart < 0;
  }

  public boolean isExact() {
    return exactPart > 0;
  }

  boolean allowsInsertBefore(Slot next) {
    return !isExact() || exactPart != next.exactPart;
  }
}
