package org.fuzzyregexp.rewrite;

import org.fuzzyregexp.text.Utf8;

/**
 * The pass for {@link Ignore#FORMS}. It looks for the symbols that fail the quick check of Unicode
 * Standard Annex 15, and normalises only the cluster around each: a symbol with those that join it.
 */
final class Forms {
  private static final int IN_CLUSTER = Traits.JOINS_BACK | Traits.INVISIBLE;

  private Forms() {}

  static void rewrite(Splicer text, Composer composer) {
    byte[] bytes = text.bytes();
    int end = text.end();
    for (int at = text.start(); (at = Skips.toNonAscii(bytes, at, end)) < end; ) {
      int symbol = Utf8.codePointAt(bytes, at);
      if (Traits.has(symbol, Traits.OTHER_FORM | Traits.INVISIBLE)
          || isOutOfOrder(text, at, symbol)) {
        at = normaliseCluster(text, at, composer);
      } else {
        at += Utf8.width(symbol);
      }
    }
  }

  private static boolean isOutOfOrder(Splicer text, int at, int symbol) {
    int combiningClass = Traits.combiningClass(symbol);
    return combiningClass != 0
        && at > text.start()
        && Traits.combiningClass(text.symbolBefore(at)) > combiningClass;
  }

  /** Returns the end of the cluster. */
  private static int normaliseCluster(Splicer text, int inside, Composer composer) {
    int from = inside;
    while (from > text.start() && Traits.has(text.symbolAt(from), IN_CLUSTER)) {
      from = text.before(from);
    }
    int to = text.skip(text.after(inside), IN_CLUSTER);
    int visibleStart = text.skip(from, Traits.INVISIBLE); // Only a value's first cluster has any.
    if (visibleStart > from) {
      text.remove(from, visibleStart);
    }
    int visibleEnd = to;
    while (visibleEnd > visibleStart
        && Traits.has(text.symbolBefore(visibleEnd), Traits.INVISIBLE)) {
      visibleEnd = text.before(visibleEnd);
    }
    if (composer.normalise(text.bytes(), visibleStart, visibleEnd)) {
      text.replace(visibleStart, visibleEnd, composer.symbols(), composer.count());
    }
    if (visibleEnd < to) {
      text.remove(visibleEnd, to);
    }
    return to;
  }
}
