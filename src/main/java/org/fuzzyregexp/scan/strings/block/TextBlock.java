package org.fuzzyregexp.scan.strings.block;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/** A piece of text decoded to the numbers of a {@link Needle}. Mutable, for reuse. */
public final class TextBlock {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long HIGH_BITS = 0x8080808080808080L;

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

  public TextBlock(Needle needle, Meter meter) {
    this.needle = needle;
    this.meter = meter;
  }

  public void load(byte[] source, int start, int end) {
    meter.spend(end - start);
    symbols = IntList.atLeast(symbols, end - start, meter);
    int[] decoded = symbols;
    int count = 0;
    int at = start;
    while (at < end) {
      int run = asciiRun(source, at, end);
      numberAscii(source, at, run, count);
      count += run;
      at += run;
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

  /** Looks up four symbols before it stores any, since some processors let no load pass a store. */
  private void numberAscii(byte[] source, int start, int run, int position) {
    int[] numbers = needle.asciiNumbers();
    int[] decoded = symbols;
    int i = 0;
    for (; i < run - 3; i += 4) {
      int first = numbers[source[start + i] & 0x7F];
      int second = numbers[source[start + i + 1] & 0x7F];
      int third = numbers[source[start + i + 2] & 0x7F];
      int fourth = numbers[source[start + i + 3] & 0x7F];
      decoded[position + i] = first;
      decoded[position + i + 1] = second;
      decoded[position + i + 2] = third;
      decoded[position + i + 3] = fourth;
    }
    for (; i < run; i++) {
      decoded[position + i] = numbers[source[start + i] & 0x7F];
    }
  }

  private static int asciiRun(byte[] source, int from, int to) {
    int at = from;
    while (at <= to - Long.BYTES && ((long) EIGHT_BYTES.get(source, at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < to && source[at] >= 0) {
      at++;
    }
    return at - from;
  }

  /** The block is the first {@link #length} of these. */
  public int[] symbols() {
    return symbols;
  }

  public int length() {
    return length;
  }

  /** The byte offset of a position, which must not lie before the last one asked for. */
  public int offsetOf(int position) {
    if (ascii) {
      return from + position;
    }
    for (; cursor < position; cursor++) {
      cursorOffset += Utf8.widthAt(bytes, cursorOffset);
    }
    return cursorOffset;
  }

  /** Writes the block as the code points that it was before they were numbered. */
  public void copyCodePoints(int[] codePoints) {
    for (int i = 0, at = from; i < length; i++, at += Utf8.widthAt(bytes, at)) {
      codePoints[i] = Utf8.codePointAt(bytes, at);
    }
  }
}
