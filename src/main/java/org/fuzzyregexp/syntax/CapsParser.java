package org.fuzzyregexp.syntax;

import java.util.Arrays;

/** Parses caps on edits, such as <code>{i&lt;=1,s&lt;=2,e&lt;=2}</code>. */
final class CapsParser {
  /** In the order of the components of {@link Caps}. */
  private static final String LETTERS = "idse";

  private static final int ALL_EDITS = LETTERS.indexOf('e');
  private static final int UNNAMED = -1;

  private final Cursor cursor;
  private final boolean skipsLayout;
  private final int start;
  private final int[] counts = new int[LETTERS.length()];

  private CapsParser(Cursor cursor, boolean skipsLayout) {
    this.cursor = cursor;
    this.skipsLayout = skipsLayout;
    this.start = cursor.position();
    Arrays.fill(counts, UNNAMED);
  }

  /**
   * Whether caps come next rather than a counted repeat. So do the forms of Python's {@code regex}
   * that begin with a number, which get an error of their own.
   */
  static boolean comesNext(Cursor cursor, boolean skipsLayout) {
    int start = cursor.position();
    if (!cursor.take("{")) {
      return false;
    }
    if (skipsLayout) {
      cursor.skipLayout();
    }
    cursor.takeNumber(10, 0, Integer.MAX_VALUE);
    boolean caps = (LETTERS + "<").indexOf(cursor.peek()) >= 0;
    cursor.moveTo(start);
    return caps;
  }

  /** The cursor is at the opening brace. */
  static Caps parse(Cursor cursor, boolean skipsLayout) {
    return new CapsParser(cursor, skipsLayout).caps();
  }

  private Caps caps() {
    cursor.next();
    do {
      readCap();
    } while (take(","));
    if (!take("}")) {
      throw malformed();
    }
    boolean namesAKind = Arrays.stream(counts, 0, ALL_EDITS).anyMatch(count -> count != UNNAMED);
    int unnamed = namesAKind ? 0 : Node.UNBOUNDED;
    Caps caps =
        new Caps(
            countOr(0, unnamed),
            countOr(1, unnamed),
            countOr(2, unnamed),
            countOr(ALL_EDITS, Node.UNBOUNDED));
    if (caps.edits() == Node.UNBOUNDED) {
      throw cursor.error(start, "caps without a bound", "give one, as in {e<=2} or {i,d,e<=2}");
    }
    return caps;
  }

  /** A letter alone allows that kind of edit as often as {@code e} does. */
  private void readCap() {
    skipLayout();
    if (Character.isDigit(cursor.peek())) {
      throw cursor.error(
          start,
          "unsupported lower bound or weight in caps",
          "give only upper bounds, as in {e<=2}, and price the edits in [costs]");
    }
    int kind = LETTERS.indexOf(cursor.next());
    if (kind < 0) {
      throw malformed();
    }
    if (counts[kind] != UNNAMED) {
      throw cursor.error(start, "caps that name " + LETTERS.charAt(kind) + " twice", "keep one");
    }
    counts[kind] = take("<=") ? readCount() : take("<") ? readCount() - 1 : Node.UNBOUNDED;
    if (counts[kind] < 0) {
      throw cursor.error(start, "a cap that no match can meet", "write <=0 to allow no such edit");
    }
  }

  private int readCount() {
    skipLayout();
    long count = cursor.takeNumber(10, 1, Integer.MAX_VALUE);
    if (count < 0) {
      throw malformed();
    }
    return (int) count;
  }

  private int countOr(int kind, int unnamed) {
    return counts[kind] == UNNAMED ? unnamed : counts[kind];
  }

  private boolean take(String text) {
    skipLayout();
    return cursor.take(text);
  }

  private void skipLayout() {
    if (skipsLayout) {
      cursor.skipLayout();
    }
  }

  private IllegalArgumentException malformed() {
    return cursor.error(
        start, "malformed caps", "write {e<=2} or {i<=1,d<=1,s<=2,e<=2}, or \\{ for a brace");
  }
}
