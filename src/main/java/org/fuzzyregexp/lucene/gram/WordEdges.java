package org.fuzzyregexp.lucene.gram;

import org.fuzzyregexp.text.Words;

/**
 * Word edges as symbols of grams. An edge is written as a space, so that a word between spaces
 * needs no further grams. A <em>letter</em> has an edge on each side where no letter stands.
 */
public final class WordEdges {
  /** What stands for an edge in a gram. */
  public static final int SYMBOL = ' ';

  private static final boolean[] ASCII = new boolean[0x80];

  static {
    for (int symbol = 0; symbol < ASCII.length; symbol++) {
      ASCII[symbol] = Words.kind(symbol) == Words.Kind.SPACED;
    }
  }

  private WordEdges() {}

  /** Whether a symbol, not yet folded, makes one word with its neighbours of the same kind. */
  public static boolean isLetter(int symbol) {
    return symbol < ASCII.length ? ASCII[symbol] : Words.kind(symbol) == Words.Kind.SPACED;
  }
}
