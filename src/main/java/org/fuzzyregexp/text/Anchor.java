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
  NOT_WORD_BOUNDARY(1 << 6);

  private final int bit;

  Anchor(int bit) {
    this.bit = bit;
  }

  public int bit() {
    return bit;
  }

  public boolean holds(int context) {
    return (context & bit) != 0;
  }
}
