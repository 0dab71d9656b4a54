package org.fuzzyregexp.rewrite;

import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * The pass for {@link Ignore#ACCENTS}. Marks that vanish are replaced together with their letter,
 * so that a span which ends with the letter covers them.
 */
final class Accents {
  private static final int BREVE = 0x306;

  private Accents() {}

  static void rewrite(Splicer text) {
    byte[] bytes = text.bytes();
    int end = text.end();
    for (int at = text.start(); (at = Skips.toNonAscii(bytes, at, end)) < end; ) {
      int symbol = Utf8.codePointAt(bytes, at);
      if (Traits.has(symbol, Traits.ACCENTED)) {
        int to = text.skip(text.after(at), vanishingAfter(symbol));
        text.replace(at, to, Traits.unaccented(symbol));
        at = to;
      } else if (Traits.has(symbol, Traits.DIACRITIC | Traits.POINT)) {
        at = dropMarks(text, at);
      } else {
        at += Utf8.width(symbol);
      }
    }
  }

  /** Drops the marks from an offset on that vanish there, and returns where to go on. */
  private static int dropMarks(Splicer text, int first) {
    int base = text.symbolBefore(first);
    int from = first;
    int vanishing = vanishingAfter(base);
    if ((base == 'и' || base == 'И') && text.symbolAt(from) == BREVE) {
      base = BREVE; // This is й, decomposed.
      from = text.after(from);
    }
    int to = text.skip(from, vanishing);
    if (to == from) {
      return text.after(first);
    }
    if (Traits.has(base, Traits.LETTER | Traits.MARK)) {
      text.replace(text.before(from), to, base);
    } else {
      text.remove(from, to);
    }
    return to;
  }

  /**
   * The traits of the marks that vanish after a symbol. Diacritics also do where they have no
   * letter: NFKC makes a space and an acute of ´, and that acute is no part of the next word.
   */
  private static int vanishingAfter(int base) {
    return base == Context.EDGE || Traits.has(base, Traits.TAKES_DIACRITICS | Traits.WHITE_SPACE)
        ? Traits.DIACRITIC | Traits.POINT
        : Traits.POINT;
  }
}
