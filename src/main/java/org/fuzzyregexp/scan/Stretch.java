package org.fuzzyregexp.scan;

import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * What to scan: a value in {@link Utf8}, which anchors see whole, and a window of it in which
 * matches must lie. Offsets index the array and fall between code points. Mutable, for reuse.
 */
public final class Stretch {
  private byte[] bytes = {};
  private int start;
  private int end;
  private int from;
  private int to;

  /** The whole of a string. */
  public static Stretch of(String value) {
    byte[] bytes = Utf8.encode(value);
    return new Stretch().value(bytes, 0, bytes.length);
  }

  /** Points at the value in {@code bytes[start, end)}, with all of it as the window. */
  public Stretch value(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return window(start, end);
  }

  /** Narrows the scan to the spans within {@code [from, to)}. */
  public Stretch window(int from, int to) {
    this.from = from;
    this.to = to;
    return this;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Where the value starts. */
  public int start() {
    return start;
  }

  /** Where the value ends. */
  public int end() {
    return end;
  }

  /** Where the window starts. */
  public int from() {
    return from;
  }

  /** Where the window ends. */
  public int to() {
    return to;
  }

  /** Which anchors hold at an offset of the value. */
  public int context(int offset) {
    return Context.at(bytes, start, end, offset);
  }
}
