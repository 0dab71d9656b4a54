package org.fuzzyregexp.syntax;

import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;

/** The flags i, m, s and x as they stand at the parser's place in a pattern. */
final class Flags {
  // The bits are in the order of the letters.
  private static final String LETTERS = "imsx";
  static final int CASE_INSENSITIVE = 1;
  static final int MULTILINE = 1 << 1;
  static final int DOT_ALL = 1 << 2;
  static final int LAYOUT = 1 << 3;

  private final Cursor cursor;
  private final Rewriter rewriter;
  private int bits;

  Flags(Cursor cursor, Rewriter rewriter, boolean caseInsensitive) {
    this.cursor = cursor;
    this.rewriter = rewriter;
    this.bits = caseInsensitive ? CASE_INSENSITIVE : 0;
  }

  boolean has(int flag) {
    return (bits & flag) != 0;
  }

  /** What {@link #restore} takes at the end of a group, where the flags set inside it lapse. */
  int save() {
    return bits;
  }

  void restore(int saved) {
    bits = saved;
  }

  /** Applies flags up to the next colon or parenthesis. Returns whether -f was among them. */
  boolean read(int start) {
    boolean on = true;
    boolean exact = false;
    while (!cursor.sees(":") && !cursor.sees(")")) {
      int at = cursor.position();
      int letter = cursor.next();
      int index = LETTERS.indexOf(letter);
      if (letter == Cursor.END) {
        throw cursor.error(start, "unclosed group", "add ) or write \\( for a parenthesis");
      } else if (index >= 0) {
        if (on && letter == 'm' && rewriter.ignores(Ignore.SPACING)) {
          throw cursor.error(
              at,
              "the flag m needs the line breaks that [spacing] removes",
              "leave out the flag, or take [spacing] out of [ignore]");
        }
        bits = on ? bits | (1 << index) : bits & ~(1 << index);
      } else if (letter == '-' && on) {
        on = false;
      } else if (letter == 'f' && !on) {
        exact = true;
      } else {
        throw cursor.error(at, "unknown flag", "the flags are i, m, s, x and -f");
      }
    }
    return exact;
  }
}
