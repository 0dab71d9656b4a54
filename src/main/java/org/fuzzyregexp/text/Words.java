package org.fuzzyregexp.text;

import java.util.Arrays;

/**
 * Where words begin and end, by Unicode 16. Indexes hold the edges of words, so to change the table
 * is to make a new index format version.
 *
 * <p>Wherever a symbol is asked for, {@link Context#EDGE} may stand for an end of the value.
 */
public final class Words {
  /** The part that a symbol has in words. */
  public enum Kind {
    /** Not a word's symbol. */
    NONE,
    /** A symbol of {@code \w} that makes one word with its neighbours of this kind. */
    SPACED,
    /** A symbol of {@code \w} in a script without spaces, which is a word by itself. */
    UNSPACED
  }

  /** All symbols that words are made of. */
  public static final CodePointSet SYMBOLS;

  /** Those of {@link Kind#UNSPACED}: Han, kana, Thai, Lao, Khmer and Myanmar. */
  public static final CodePointSet UNSPACED_SYMBOLS;

  private static final Kind[] KINDS = Kind.values();
  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** The ordinal of each code point's kind, in pages; the pages without words share one array. */
  private static final byte[][] PAGES = new byte[(Character.MAX_CODE_POINT >> PAGE_BITS) + 1][];

  static {
    FrozenTable table = new FrozenTable(Words.class, "words.txt");
    SYMBOLS = table.set("word");
    UNSPACED_SYMBOLS = table.set("unspaced");
    byte[] wordless = new byte[PAGE_MASK + 1];
    Arrays.fill(PAGES, wordless);
    enter(SYMBOLS, Kind.SPACED, wordless);
    enter(UNSPACED_SYMBOLS, Kind.UNSPACED, wordless);
  }

  private Words() {}

  @SuppressWarnings("EnumOrdinal") // The ordinals never leave this class.
  private static void enter(CodePointSet symbols, Kind kind, byte[] wordless) {
    for (int range = 0; range < symbols.rangeCount(); range++) {
      for (int from = symbols.first(range); from <= symbols.last(range); ) {
        int page = from >> PAGE_BITS;
        int last = Math.min(symbols.last(range), from | PAGE_MASK);
        if (PAGES[page] == wordless) {
          PAGES[page] = wordless.clone();
        }
        Arrays.fill(PAGES[page], from & PAGE_MASK, (last & PAGE_MASK) + 1, (byte) kind.ordinal());
        from = last + 1;
      }
    }
  }

  public static Kind kind(int symbol) {
    return symbol < 0 ? Kind.NONE : KINDS[PAGES[symbol >> PAGE_BITS][symbol & PAGE_MASK]];
  }

  /** Whether a word begins between two symbols. */
  public static boolean starts(int before, int after) {
    return kind(after) != Kind.NONE && !isInside(before, after);
  }

  /** Whether a word ends between two symbols. */
  public static boolean ends(int before, int after) {
    return kind(before) != Kind.NONE && !isInside(before, after);
  }

  /** Whether two neighbours belong to one word. */
  public static boolean isInside(int before, int after) {
    return kind(before) == Kind.SPACED && kind(after) == Kind.SPACED;
  }
}
