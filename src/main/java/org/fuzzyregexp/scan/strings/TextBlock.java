package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/** A piece of text decoded to the numbers of a {@link Needle}. Mutable, for reuse. */
final class TextBlock {
  private final Needle needle;
  private final Meter meter;
  private int[] symbols = {};
  private int length;
  private byte[] bytes = {};
  private int from;
  private boolean ascii;

  /** A position and its byte offset, from which {@link #offsetOf} walks on. */
  private int cursor;

  private int cursorOffset;

  TextBlock(Needle needle, Meter meter) {
    this.needle = needle;
    this.meter = meter;
  }

  void load(byte[] source, int start, int end) {
    meter.spend(end - start);
    symbols = IntList.atLeast(symbols, end - start, meter);
    int[] decoded = symbols;
    int[] asciiNumbers = needle.firstPage();
    int count = 0;
    int at = start;
    while (at < end) {
      int shift = count - at;
      for (; at < end && source[at] >= 0; at++) {
        decoded[at + shift] = asciiNumbers[source[at]];
      }
      count = at + shift;
      for (; at < end && source[at] < 0; at += Utf8.widthAt(source, at)) {
        decoded[count++] = needle.numberOf(Utf8.codePointAt(source, at));
      }
    }
    length = count;
    bytes = source;
    from = start;
    ascii = count == end - start;
    cursor = 0;
    cursorOffset = start;
  }

  /** The block is the first {@link #length} of these. */
  int[] symbols() {
    return symbols;
  }

  int length() {
    return length;
  }

  /** The byte offset of a position, which must not lie before the last one asked for. */
  int offsetOf(int position) {
    if (ascii) {
      return from + position;
    }
    for (; cursor < position; cursor++) {
      cursorOffset += Utf8.widthAt(bytes, cursorOffset);
    }
    return cursorOffset;
  }

  /** Writes the block as the code points that it was before they were numbered. */
  void copyCodePoints(int[] codePoints) {
    for (int i = 0, at = from; i < length; i++, at += Utf8.widthAt(bytes, at)) {
      codePoints[i] = Utf8.codePointAt(bytes, at);
    }
  }
}
