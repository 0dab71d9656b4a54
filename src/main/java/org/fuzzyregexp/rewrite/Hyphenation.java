package org.fuzzyregexp.rewrite;

/** The pass for {@link Ignore#HYPHENATION}. It works outwards from each line break. */
final class Hyphenation {
  /** The hyphen-minus, the hyphen, the not sign, the double oblique hyphen and the soft hyphen. */
  private static final String HYPHENS = "-\u2010\u00AC\u2E17\u00AD";

  private Hyphenation() {}

  static void rewrite(Splicer text) {
    byte[] bytes = text.bytes();
    int end = text.end();
    for (int at = text.start(); (at = Skips.toEither(bytes, at, end, '\n', '\r')) < end; ) {
      int from = at;
      while (isBlank(text.symbolBefore(from))) {
        from = text.before(from);
      }
      at += bytes[at] == '\r' && text.symbolAt(at + 1) == '\n' ? 2 : 1;
      if (HYPHENS.indexOf(text.symbolBefore(from)) < 0) {
        continue;
      }
      from = text.before(from);
      while (isBlank(text.symbolAt(at))) {
        at = text.after(at);
      }
      if (Traits.has(text.symbolBefore(from), Traits.LETTER | Traits.MARK)
          && Traits.has(text.symbolAt(at), Traits.LETTER)) {
        text.remove(from, at);
      }
    }
  }

  private static boolean isBlank(int symbol) {
    return symbol != '\n' && symbol != '\r' && Traits.has(symbol, Traits.WHITE_SPACE);
  }
}
