package org.fuzzyregexp.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * UTF-8 that keeps a lone surrogate as its own three bytes, where the JDK and Lucene replace it. So
 * every Java string survives the round trip, and engines see the same symbols as {@link
 * String#codePointAt}. Decoding trusts its input to have come from {@link #encode}.
 */
public final class Utf8 {
  /** Never part of an encoded value, so it can stand between values. */
  public static final byte SEPARATOR = (byte) 0xFF;

  private static final int UNITS_AT_ONCE = 1024;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  public static byte[] encode(String text) {
    byte[] bytes = new byte[encodedLength(text)];
    encode(text, bytes, 0);
    return bytes;
  }

  /** Writes the text at an offset, and returns the offset after it. */
  public static int encode(String text, byte[] bytes, int offset) {
    int at = offset;
    char[] units = new char[Math.min(text.length(), UNITS_AT_ONCE)];
    for (int from = 0; from < text.length(); ) {
      int count = copyUnits(text, from, units);
      at = encode(units, count, bytes, at);
      from += count;
    }
    return at;
  }

  /** Copies as many units as fit without parting a pair. An array is read faster than a string. */
  private static int copyUnits(String text, int from, char[] units) {
    int end = from + Math.min(units.length, text.length() - from);
    end -= end < text.length() && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
    text.getChars(from, end, units, 0);
    return end - from;
  }

  private static int encode(char[] units, int count, byte[] bytes, int offset) {
    int at = offset;
    for (int i = 0; i < count; ) {
      int asciiEnd = copyAscii(units, i, count, bytes, at - i);
      at += asciiEnd - i;
      for (i = asciiEnd; i < count && units[i] >= 0x80; ) {
        int codePoint = Character.codePointAt(units, i, count);
        at = encode(codePoint, bytes, at);
        i += Character.charCount(codePoint);
      }
    }
    return at;
  }

  /**
   * Copies units to their indexes plus a shift while they are ASCII, and returns where it stops.
   */
  private static int copyAscii(char[] units, int from, int to, byte[] bytes, int shift) {
    int i = from;
    for (; i < to && units[i] < 0x80; i++) {
      bytes[i + shift] = (byte) units[i];
    }
    return i;
  }

  /** Writes one code point at an offset, and returns the offset after it. */
  public static int encode(int codePoint, byte[] bytes, int offset) {
    int length = width(codePoint);
    if (length == 1) {
      bytes[offset] = (byte) codePoint;
      return offset + 1;
    }
    int rest = codePoint;
    for (int i = length - 1; i > 0; i--) {
      bytes[offset + i] = (byte) (0x80 | (rest & 0x3F));
      rest >>= 6;
    }
    bytes[offset] = (byte) ((0xF00 >> length) | rest);
    return offset + length;
  }

  public static int encodedLength(String text) {
    long length = text.length();
    char[] units = new char[Math.min(text.length(), UNITS_AT_ONCE)];
    for (int from = 0; from < text.length(); ) {
      int count = copyUnits(text, from, units);
      length += furtherBytes(units, count);
      from += count;
    }
    return Math.toIntExact(length);
  }

  /** How many more bytes than units it takes to encode them. */
  private static int furtherBytes(char[] units, int count) {
    int further = 0;
    for (int i = 0; i < count; i++) {
      if (units[i] >= 0x80) {
        boolean endsPair = i > 0 && Character.isSurrogatePair(units[i - 1], units[i]);
        further += endsPair ? 0 : width(units[i]) - 1;
      }
    }
    return further;
  }

  public static String decode(byte[] bytes, int from, int to) {
    // The JDK is much faster, and differs only where it writes a replacement character.
    String usual = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (usual.indexOf('\uFFFD') < 0) {
      return usual;
    }
    StringBuilder text = new StringBuilder(to - from);
    for (int at = from; at < to; at += widthAt(bytes, at)) {
      text.appendCodePoint(codePointAt(bytes, at));
    }
    return text.toString();
  }

  /** The code point whose first byte is at the offset. */
  public static int codePointAt(byte[] bytes, int offset) {
    int lead = bytes[offset];
    if (lead >= 0) {
      return lead;
    }
    int length = widthAt(bytes, offset);
    int codePoint = lead & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      codePoint = (codePoint << 6) | (bytes[offset + i] & 0x3F);
    }
    return codePoint;
  }

  /** The number of bytes that encode the code point. */
  public static int width(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  /** The number of bytes of the code point whose first byte is at the offset. */
  public static int widthAt(byte[] bytes, int offset) {
    int lead = bytes[offset];
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  public static boolean isContinuation(byte value) {
    return value < (byte) 0xC0;
  }

  /** The offset of the first byte of the code point that the byte at the offset belongs to. */
  public static int startOf(byte[] bytes, int offset) {
    int at = offset;
    while (isContinuation(bytes[at])) {
      at--;
    }
    return at;
  }

  /** The offset that lies so many code points before another, or the floor if that comes first. */
  public static int back(byte[] bytes, int offset, int codePoints, int floor) {
    if (codePoints >= offset - floor) {
      return floor;
    }
    int at = offset;
    for (int left = codePoints; left > 0 && at > floor; left--) {
      at = startOf(bytes, at - 1);
    }
    return at;
  }

  /** The offset that lies so many code points after another, or the ceiling if that comes first. */
  public static int forward(byte[] bytes, int offset, int codePoints, int ceiling) {
    if (codePoints >= ceiling - offset) {
      return ceiling;
    }
    int at = offset;
    for (int left = codePoints; left > 0 && at < ceiling; left--) {
      at += widthAt(bytes, at);
    }
    return at;
  }

  /** The number of UTF-16 units that the bytes decode to. */
  public static int utf16Length(byte[] bytes, int from, int to) {
    int units = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      long continuations = word & ~(word << 1) & HIGH_BITS;
      long startsOfPairs =
          word & (word << 1) & (word << 2) & (word << 3) & ~(word << 4) & HIGH_BITS;
      units += Long.BYTES - Long.bitCount(continuations) + Long.bitCount(startsOfPairs);
    }
    for (; at < to; at++) {
      if (!isContinuation(bytes[at])) {
        units += (bytes[at] & 0xF8) == 0xF0 ? 2 : 1;
      }
    }
    return units;
  }
}
