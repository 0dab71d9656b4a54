package org.fuzzyregexp.lucene.stored;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.Utf8;

/**
 * The stored form of a document's values: each in {@link Utf8} and followed by a separator, which
 * is how engines take a batch. Several values are also preceded by one, so that the usual single
 * value need not be searched for its end.
 */
public final class StoredText {
  private StoredText() {}

  /** There must be at least one value. */
  public static BytesRef encode(List<String> values) {
    int lead = values.size() > 1 ? 1 : 0;
    long length = lead;
    for (String value : values) {
      length += Utf8.encodedLength(value) + 1L;
    }
    byte[] bytes = new byte[Math.toIntExact(length)];
    bytes[0] = Utf8.SEPARATOR;
    int at = lead;
    for (String value : values) {
      at = Utf8.encode(value, bytes, at);
      bytes[at++] = Utf8.SEPARATOR;
    }
    return new BytesRef(bytes);
  }

  public static List<String> decode(BytesRef stored) {
    List<String> values = new ArrayList<>();
    for (int start = firstValue(stored); start < end(stored); ) {
      int end = endOfValue(stored, start);
      values.add(Utf8.decode(stored.bytes, start, end));
      start = end + 1;
    }
    return values;
  }

  public static boolean isSingle(BytesRef stored) {
    return stored.length == 1 || stored.bytes[stored.offset] != Utf8.SEPARATOR;
  }

  /** The offset in the array where the first value starts. */
  public static int firstValue(BytesRef stored) {
    return isSingle(stored) ? stored.offset : stored.offset + 1;
  }

  /** The offset of the separator that follows the value that starts at an offset. */
  public static int endOfValue(BytesRef stored, int start) {
    int at = isSingle(stored) ? end(stored) - 1 : start;
    while (stored.bytes[at] != Utf8.SEPARATOR) {
      at++;
    }
    return at;
  }

  /** The offset after the last separator. */
  public static int end(BytesRef stored) {
    return stored.offset + stored.length;
  }
}
