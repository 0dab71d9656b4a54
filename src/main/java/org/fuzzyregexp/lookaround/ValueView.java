package org.fuzzyregexp.lookaround;

import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/** A whole value, as the UTF-8 that engines read or the string that reports read. */
interface ValueView {
  /** The symbol that ends or starts at an offset, or {@link Context#EDGE}. */
  int symbolBeside(int offset, boolean behind);

  /** How far a symbol moves an offset. */
  int width(int symbol);

  int context(int offset);

  /** Mutable, so that nothing is allocated for each value. */
  final class OfBytes implements ValueView {
    byte[] bytes = {};
    int start;
    int end;

    @Override
    public int symbolBeside(int offset, boolean behind) {
      if (behind) {
        return Context.before(bytes, start, offset);
      }
      return offset == end ? Context.EDGE : Utf8.codePointAt(bytes, offset);
    }

    @Override
    public int width(int symbol) {
      return Utf8.width(symbol);
    }

    @Override
    public int context(int offset) {
      return Context.at(bytes, start, end, offset);
    }
  }

  record OfString(String text) implements ValueView {
    @Override
    public int symbolBeside(int offset, boolean behind) {
      if (offset == (behind ? 0 : text.length())) {
        return Context.EDGE;
      }
      return behind ? text.codePointBefore(offset) : text.codePointAt(offset);
    }

    @Override
    public int width(int symbol) {
      return Character.charCount(symbol);
    }

    @Override
    public int context(int offset) {
      return Context.at(text, offset);
    }
  }
}
