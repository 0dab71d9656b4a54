package org.fuzzyregexp.lucene.stored;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockMasks;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Origins;
import org.fuzzyregexp.rewrite.Utf8Rewriter;
import org.fuzzyregexp.text.Utf8;

/**
 * A document's values as written and as rewritten, cut into blocks as they are added. Both forms
 * are cut at the same places in the text, so that their blocks of one number share most grams. That
 * only saves space: a search relies on the borders of the one form that it reads.
 */
final class BothForms {
  private final TextFormat format;
  private final Growing written = new Growing();
  private final Growing rewritten = new Growing();
  private boolean differ;

  /** One form. Its first byte is the separator that leads several values. */
  private static final class Growing {
    private byte[] bytes = {Utf8.SEPARATOR};
    private int length = 1;
    private int values;
    private int[] borders = {};
    private int borderCount;

    /** Makes room for a value and its separator, and returns where the value goes. */
    int extend(int valueBytes) {
      int start = length;
      length = Math.addExact(length, valueBytes + 1);
      if (length > bytes.length) {
        bytes = values == 0 ? Arrays.copyOf(bytes, length) : ArrayUtil.grow(bytes, length);
      }
      bytes[length - 1] = Utf8.SEPARATOR;
      values++;
      return start;
    }

    int lastBorder() {
      return borderCount == 0 ? 1 : borders[borderCount - 1];
    }

    void addBorder(int at) {
      borders = ArrayUtil.grow(borders, borderCount + 1);
      borders[borderCount++] = at;
    }

    /** The first offset from this one on that is between symbols. */
    int align(int offset) {
      int at = offset;
      while (at < length && Utf8.isContinuation(bytes[at])) {
        at++;
      }
      return at;
    }

    int skipped() {
      return values > 1 ? 0 : 1;
    }

    BlockedText text(int blocks) {
      int[] ends = new int[blocks];
      for (int block = 0; block < blocks; block++) {
        ends[block] = (block < blocks - 1 ? borders[block] : length) - skipped();
      }
      return new BlockedText(new BytesRef(bytes, skipped(), length - skipped()), ends);
    }
  }

  BothForms(TextFormat format) {
    this.format = format;
  }

  void add(String value) {
    int from = written.extend(Utf8.encodedLength(value));
    int to = Utf8.encode(value, written.bytes, from);
    Utf8Rewriter rewriter = format.rewriter().newUtf8Rewriter(Meter.unlimited());
    Origins origins = null;
    if (to - from >= format.blockBytes() / 2) {
      origins = rewriter.rewriteWithOffsets(written.bytes, from, to);
    } else {
      rewriter.rewrite(written.bytes, from, to);
    }
    int length = rewriter.end() - rewriter.start();
    int start = rewritten.extend(length);
    System.arraycopy(rewriter.bytes(), rewriter.start(), rewritten.bytes, start, length);
    differ |= !Arrays.equals(written.bytes, from, to, rewritten.bytes, start, start + length);

    cutIfLongEnough(from, start);
    long at = Math.max(start, rewritten.lastBorder() + (long) format.blockBytes());
    while (origins != null && at < start + length) {
      int border = rewritten.align((int) at);
      boolean cut = cutIfLongEnough(written.align(from + origins.startOf(border - start)), border);
      at = (long) border + (cut ? format.blockBytes() : 1 + format.blockBytes() / 32);
    }
  }

  private boolean cutIfLongEnough(int inWritten, int inRewritten) {
    if (written.borderCount + 1 == BlockMasks.MOST_BLOCKS
        || inWritten - written.lastBorder() < format.blockBytes()
        || inRewritten - rewritten.lastBorder() < format.blockBytes()) {
      return false;
    }
    written.addBorder(inWritten);
    rewritten.addBorder(inRewritten);
    return true;
  }

  /** Whether rewriting changed any value. */
  boolean differ() {
    return differ;
  }

  int length(Form form) {
    return growing(form).length - growing(form).skipped();
  }

  BlockedText text(Form form) {
    // A short rest is worth no block of its own.
    boolean shortRest = written.length - written.lastBorder() < format.blockBytes() / 2;
    return growing(form).text(Math.max(1, written.borderCount + (shortRest ? 0 : 1)));
  }

  private Growing growing(Form form) {
    return form == Form.WRITTEN ? written : rewritten;
  }
}
