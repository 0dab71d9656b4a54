package org.fuzzyregexp.text;

/** Works out a position's context: an int with the bit of each {@link Anchor} that holds there. */
public final class Context {
  /** Stands for the symbol before the first and after the last. */
  public static final int EDGE = -1;

  /** The context in which no anchor holds. No real position has it. */
  public static final int NONE = 0;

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
    int context =
        (isWord(before) != isWord(after) ? Anchor.WORD_BOUNDARY : Anchor.NOT_WORD_BOUNDARY).bit();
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

  /** One of five symbols that gives the same contexts as this one: the edge, LF, CR, a or space. */
  public static int standIn(int symbol) {
    return symbol == EDGE || isLineBreak(symbol) ? symbol : isWord(symbol) ? 'a' : ' ';
  }

  /** Whether the symbol is in {@code \w}, as Unicode's regular expression standard defines it. */
  public static boolean isWord(int symbol) {
    if (symbol < 0x80) {
      int lower = symbol | 0x20;
      return (lower >= 'a' && lower <= 'z') || (symbol >= '0' && symbol <= '9') || symbol == '_';
    }
    return switch (Character.getType(symbol)) {
      case Character.NON_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.DECIMAL_DIGIT_NUMBER,
          Character.CONNECTOR_PUNCTUATION ->
          true;
      default -> Character.isAlphabetic(symbol) || symbol == 0x200C || symbol == 0x200D;
    };
  }

  /** The symbols for which {@link #isWord} holds. */
  public static CodePointSet wordSymbols() {
    return Words.SET;
  }

  private static boolean isLineBreak(int symbol) {
    return symbol == '\n' || symbol == '\r';
  }

  /** Built on first use. */
  private static final class Words {
    static final CodePointSet SET = CodePointSet.where(Context::isWord);
  }
}
