package org.fuzzyregexp.text;

/** Works out a position's context: an int with the bit of each {@link Anchor} that holds there. */
public final class Context {
  /** Stands for the symbol before the first and after the last. */
  public static final int EDGE = -1;

  /** The context in which no anchor holds. No real position has it. */
  public static final int NONE = 0;

  /**
   * A context with this bit, which no real position has, stands for one where any lookaround holds.
   */
  public static final int ANY_LOOKAROUND = 1 << 10;

  private static final int BOUNDARIES = Anchor.WORD_BOUNDARY.bit() | Anchor.NOT_WORD_BOUNDARY.bit();
  private static final int WORD_EDGES =
      Anchor.WORD_START.bit() | Anchor.WORD_END.bit() | Anchor.LOOSE_START.bit();

  private Context() {}

  /** The context at a UTF-16 offset of a value. */
  public static int at(String value, int offset) {
    int left = value.length() - offset;
    int after = left == 0 ? EDGE : value.codePointAt(offset);
    return between(
        offset == 0 ? EDGE : value.codePointBefore(offset),
        after,
        left == 1 || (left == 2 && value.startsWith("\r\n", offset)));
  }

  /** The context at a byte offset of the value in {@code bytes[start, end)}. */
  public static int at(byte[] bytes, int start, int end, int offset) {
    return between(
        before(bytes, start, offset),
        offset == end ? EDGE : Utf8.codePointAt(bytes, offset),
        offset == lastLineEnd(bytes, start, end));
  }

  /**
   * The context between two symbols, either of which may be {@link #EDGE}.
   *
   * @param lastBreak whether a line break that begins with {@code after} would end the value
   */
  public static int between(int before, int after, boolean lastBreak) {
    int context = ofWords(before, after);
    if (before == EDGE) {
      context |= Anchor.TEXT_START.bit();
    }
    if (after == EDGE) {
      return context | Anchor.TEXT_END.bit() | Anchor.LAST_LINE_END.bit() | Anchor.LINE_END.bit();
    }
    if (before == '\r' && after == '\n') {
      return context;
    }
    if (before == EDGE || isLineBreak(before)) {
      context |= Anchor.LINE_START.bit();
    }
    if (isLineBreak(after)) {
      context |= Anchor.LINE_END.bit() | (lastBreak ? Anchor.LAST_LINE_END.bit() : 0);
    }
    return context;
  }

  /** The symbol that ends at a byte offset, or {@link #EDGE} at the value's start. */
  public static int before(byte[] bytes, int start, int offset) {
    return offset == start ? EDGE : Utf8.codePointAt(bytes, Utf8.startOf(bytes, offset - 1));
  }

  /** The offset of the line break that ends the value, or the value's end if there is none. */
  public static int lastLineEnd(byte[] bytes, int start, int end) {
    if (end == start || !isLineBreak(bytes[end - 1])) {
      return end;
    }
    return end - start >= 2 && bytes[end - 2] == '\r' && bytes[end - 1] == '\n' ? end - 2 : end - 1;
  }

  private static int ofWords(int before, int after) {
    return (isWord(before) != isWord(after) ? Anchor.WORD_BOUNDARY : Anchor.NOT_WORD_BOUNDARY).bit()
        | (Words.starts(before, after) ? Anchor.WORD_START.bit() : 0)
        | (Words.ends(before, after) ? Anchor.WORD_END.bit() : 0)
        | (Words.isInside(before, after) ? 0 : Anchor.LOOSE_START.bit());
  }

  /** One of six symbols that gives the same contexts as this one. */
  public static int standIn(int symbol) {
    return switch (Words.kind(symbol)) {
      case NONE -> symbol == EDGE || isLineBreak(symbol) ? symbol : ' ';
      case SPACED -> 'a';
      case UNSPACED -> '一';
    };
  }

  /** Whether the symbol is in {@code \w}, as Unicode's regular expression standard defines it. */
  public static boolean isWord(int symbol) {
    return Words.kind(symbol) != Words.Kind.NONE;
  }

  /** The symbols for which {@link #isWord} holds. */
  public static CodePointSet wordSymbols() {
    return Words.SYMBOLS;
  }

  /** These anchors treat two symbols of one part alike, unless either is a line break. */
  public static WordParts partsSeenBy(int anchors) {
    if ((anchors & WORD_EDGES) != 0) {
      return WordParts.OF_EDGES;
    }
    return (anchors & BOUNDARIES) != 0 ? WordParts.OF_BOUNDARIES : WordParts.NONE;
  }

  private static boolean isLineBreak(int symbol) {
    return symbol == '\n' || symbol == '\r';
  }
}
