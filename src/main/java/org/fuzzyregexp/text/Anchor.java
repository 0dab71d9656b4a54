package org.fuzzyregexp.text;

/** A condition on a position of the text. Each is one bit of a {@link Context}. */
public enum Anchor {
  /** {@code \A}, and {@code ^} without the flag m. */
  TEXT_START(1),
  /** {@code \z}. */
  TEXT_END(1 << 1),
  /** {@code $} without the flag m: at the end, or before a line break that ends the text. */
  LAST_LINE_END(1 << 2),
  /** {@code ^} with the flag m. As in {@code java.util.regex}, never at the end of the text. */
  LINE_START(1 << 3),
  /** {@code $} with the flag m. */
  LINE_END(1 << 4),
  /** {@code \b}. */
  WORD_BOUNDARY(1 << 5),
  /** {@code \B}. */
  NOT_WORD_BOUNDARY(1 << 6),
  /** Opens a pattern under {@code whole_words}: {@link Words#starts}. */
  WORD_START(1 << 7),
  /** Closes a pattern under {@code whole_words}: {@link Words#ends}. */
  WORD_END(1 << 8),
  /** Opens one that may begin with a symbol that is no word's: not {@link Words#isInside}. */
  LOOSE_START(1 << 9),
  /** Closes one that may end with such a symbol. It holds where {@link #LOOSE_START} does. */
  LOOSE_END(1 << 9);

  private final int bit;

  Anchor(int bit) {
    this.bit = bit;
  }

  public int bit() {
    return bit;
  }

  /** Whether the match begins at this anchor, so that nothing is inserted before it. */
  public boolean opensMatch() {
    return this == WORD_START || this == LOOSE_START;
  }

  /** Whether the match ends at this anchor, so that nothing is inserted after it. */
  public boolean closesMatch() {
    return this == WORD_END || this == LOOSE_END;
  }

  public boolean holds(int context) {
    return (context & bit) != 0;
  }
}
