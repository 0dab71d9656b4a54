package org.fuzzyregexp.rewrite;

/** The pass for {@link Ignore#SPACING}. */
final class Spacing {
  private Spacing() {}

  static void rewrite(Splicer text) {
    byte[] bytes = text.bytes();
    int end = text.end();
    for (int at = text.start(); (at = Skips.toOddSpace(bytes, at, end)) < end; ) {
      int to = text.skip(at, Traits.WHITE_SPACE);
      if (to == at) {
        at = text.after(at);
        continue;
      }
      int from = at > text.start() && bytes[at - 1] == ' ' ? at - 1 : at;
      if (Traits.has(text.symbolAt(to), Traits.HAN_OR_KANA)
          && Traits.has(text.symbolBefore(from), Traits.HAN_OR_KANA)) {
        text.remove(from, to);
      } else if (to - from > 1 || bytes[from] != ' ') {
        text.replace(from, to, ' ');
      }
      at = to;
    }
  }
}
