package org.fuzzyregexp.syntax;

/** A position in a pattern's text, and the errors that point at one. */
final class Cursor {
  static final int END = -1;

  /** How much of the pattern an error quotes on each side of its position. */
  private static final int QUOTED = 20;

  private final String pattern;
  private int position;

  Cursor(String pattern) {
    this.pattern = pattern;
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position == pattern.length();
  }

  /** The next code point, or {@link #END}. */
  int peek() {
    return atEnd() ? END : pattern.codePointAt(position);
  }

  /** Takes the next code point, or returns {@link #END}. */
  int next() {
    int codePoint = peek();
    if (codePoint != END) {
      position += Character.charCount(codePoint);
    }
    return codePoint;
  }

  boolean sees(String text) {
    return pattern.startsWith(text, position);
  }

  /** Takes the text if it comes next. */
  boolean take(String text) {
    boolean seen = sees(text);
    if (seen) {
      position += text.length();
    }
    return seen;
  }

  /** Takes the text up to the closer and the closer too; the rest, if there is no closer. */
  String takeThrough(String closer) {
    int found = pattern.indexOf(closer, position);
    String taken = pattern.substring(position, found < 0 ? pattern.length() : found);
    position = found < 0 ? pattern.length() : found + closer.length();
    return taken;
  }

  /** As {@link #takeThrough}, but the construct that began at {@code start} needs its closer. */
  String takeClosedBy(String closer, int start) {
    if (pattern.indexOf(closer, position) < 0) {
      throw error(start, "missing " + closer, "close what was opened here");
    }
    return takeThrough(closer);
  }

  /** Takes up to so many ASCII digits. Returns -1 if too few came; a huge number stays huge. */
  long takeNumber(int radix, int fewestDigits, int mostDigits) {
    long number = 0;
    int digits = 0;
    while (digits < mostDigits && peek() < 0x80 && Character.digit(peek(), radix) >= 0) {
      number = Math.min(number * radix + Character.digit(next(), radix), Integer.MAX_VALUE);
      digits++;
    }
    return digits < fewestDigits ? -1 : number;
  }

  void moveTo(int earlier) {
    position = earlier;
  }

  /** Skips white space and comments, as the flag x asks. */
  void skipLayout() {
    while (true) {
      if (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) {
        next();
      } else if (peek() == '#') {
        while (!atEnd() && peek() != '\n' && peek() != '\r') {
          next();
        }
      } else {
        return;
      }
    }
  }

  IllegalArgumentException error(int at, String cause, String wayOut) {
    int from = Math.max(0, at - QUOTED);
    int to = Math.min(pattern.length(), at + QUOTED);
    if (from > 0 && Character.isLowSurrogate(pattern.charAt(from))) {
      from--;
    }
    if (to < pattern.length() && Character.isLowSurrogate(pattern.charAt(to))) {
      to++;
    }
    String quote =
        (from > 0 ? "..." : "")
            + pattern.substring(from, to)
            + (to < pattern.length() ? "..." : "");
    return new IllegalArgumentException(
        cause + " at position " + at + " of the pattern [" + quote + "]; " + wayOut);
  }
}
