package org.fuzzyregexp.snippet;

/** Finds the places where a snippet may begin or end. */
public final class Cuts {
  private static final int ZERO_WIDTH_JOINER = 0x200D;
  private static final int FIRST_SKIN_TONE = 0x1F3FB;
  private static final int LAST_SKIN_TONE = 0x1F3FF;

  private Cuts() {}

  /** Whether a cut here keeps surrogate pairs, combining marks and joined emoji together. */
  static boolean isAllowed(String text, int position) {
    if (position == 0 || position == text.length()) {
      return true;
    }
    char before = text.charAt(position - 1);
    if (before == ZERO_WIDTH_JOINER || Character.isSurrogatePair(before, text.charAt(position))) {
      return false;
    }
    int after = text.codePointAt(position);
    int type = Character.getType(after);
    return type != Character.NON_SPACING_MARK
        && type != Character.COMBINING_SPACING_MARK
        && type != Character.ENCLOSING_MARK
        && after != ZERO_WIDTH_JOINER
        && (after < FIRST_SKIN_TONE || after > LAST_SKIN_TONE);
  }

  /** The nearest allowed cut at or before a position. */
  public static int atOrBefore(String text, int position) {
    int cut = position;
    while (!isAllowed(text, cut)) {
      cut--;
    }
    return cut;
  }

  /** The nearest allowed cut at or after a position. */
  static int atOrAfter(String text, int position) {
    int cut = position;
    while (!isAllowed(text, cut)) {
      cut++;
    }
    return cut;
  }

  /**
   * Where to begin, between {@code earliest} and the allowed cut {@code latest}: at the start of
   * the text, else at the first word, else as early as is allowed.
   */
  static int start(String text, int earliest, int latest) {
    if (earliest == 0) {
      return 0;
    }
    for (int cut = earliest; cut <= latest && cut < text.length(); cut++) {
      if (isSpace(text, cut - 1) && !isSpace(text, cut) && isAllowed(text, cut)) {
        return cut;
      }
    }
    return atOrAfter(text, earliest);
  }

  /**
   * Where to end, between the allowed cut {@code earliest} and {@code latest}: at the end of the
   * text, else after the last word, else as late as is allowed.
   */
  static int end(String text, int earliest, int latest) {
    if (latest == text.length()) {
      return latest;
    }
    for (int cut = latest; cut >= earliest && cut > 0; cut--) {
      if (isSpace(text, cut) && !isSpace(text, cut - 1) && isAllowed(text, cut)) {
        return cut;
      }
    }
    return atOrBefore(text, latest);
  }

  private static boolean isSpace(String text, int index) {
    return Character.isWhitespace(text.charAt(index));
  }
}
