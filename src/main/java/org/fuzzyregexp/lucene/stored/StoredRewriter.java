package org.fuzzyregexp.lucene.stored;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.Utf8Rewriter;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Rewrites {@link StoredText} during a search, where the index lacks the form that it compares. */
public final class StoredRewriter {
  private final @Nullable Utf8Rewriter rewriter;
  private final Meter meter;
  private final BytesRef result = new BytesRef();

  public StoredRewriter(Rewriter rewriter, Meter meter) {
    this.rewriter = rewriter.isNone() ? null : rewriter.newUtf8Rewriter(meter);
    this.meter = meter;
  }

  /** The result is valid until the next call, and may be the argument. */
  public BytesRef rewrite(BytesRef stored) {
    if (rewriter == null) {
      return stored;
    }
    boolean single = StoredText.isSingle(stored);
    result.length = 0;
    if (!single) {
      append(stored.bytes, 0, 0);
    }
    for (int start = StoredText.firstValue(stored); start < StoredText.end(stored); ) {
      int end = StoredText.endOfValue(stored, start);
      if (!rewriter.rewrite(stored.bytes, start, end) && single) {
        return stored;
      }
      append(rewriter.bytes(), rewriter.start(), rewriter.end());
      start = end + 1;
    }
    return result;
  }

  private void append(byte[] bytes, int from, int to) {
    int length = Math.addExact(result.length, to - from + 1);
    if (length > result.bytes.length) {
      int room = ArrayUtil.oversize(length, Byte.BYTES);
      meter.reserve(room - result.bytes.length);
      result.bytes = Arrays.copyOf(result.bytes, room);
    }
    System.arraycopy(bytes, from, result.bytes, result.length, to - from);
    result.bytes[length - 1] = Utf8.SEPARATOR;
    result.length = length;
  }
}
