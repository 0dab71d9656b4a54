package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * The text that a pass reads, and the one that it makes. A pass names the pieces to replace, from
 * left to right, and what lies between them is copied. Its output is the next pass's input.
 */
final class Splicer {
  private static final byte[] EMPTY = {};
  private static final int[] NOTHING = {};
  private static final int[] REPLACEMENT_CHARACTER = {0xFFFD};
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final Meter meter;
  private final int[] single = new int[1];

  private byte[] bytes = EMPTY;
  private int start;
  private int end;

  /** The input before this offset is dealt with. */
  private int copied;

  private byte[] output = EMPTY;
  private int written;

  /** The buffer that the last pass wrote to, which may be the input of this one. */
  private byte[] spare = EMPTY;

  private @Nullable OffsetMap map;

  Splicer(Meter meter) {
    this.meter = meter;
  }

  void load(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    copied = start;
    written = 0;
    map = null;
  }

  /** Has the coming pass note its replacements in a map. */
  void recordPassIn(OffsetMap map) {
    this.map = map;
  }

  byte[] bytes() {
    return bytes;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** The symbol that begins at an offset, or {@link Context#EDGE} at the end. */
  int symbolAt(int at) {
    return at == end ? Context.EDGE : Utf8.codePointAt(bytes, at);
  }

  /** The symbol that ends at an offset, or {@link Context#EDGE} at the start. */
  int symbolBefore(int at) {
    return Context.before(bytes, start, at);
  }

  /** The offset after the symbol that begins at an offset. */
  int after(int at) {
    return at + Utf8.widthAt(bytes, at);
  }

  /** The offset of the symbol that ends at an offset. */
  int before(int at) {
    return Utf8.startOf(bytes, at - 1);
  }

  /** The end of the run of symbols from an offset on that have one of these traits. */
  int skip(int from, int traits) {
    int at = from;
    while (Traits.has(symbolAt(at), traits)) {
      at = after(at);
    }
    return at;
  }

  /**
   * Removes a piece, which then belongs to neither of its neighbours. Between two lone surrogates
   * it leaves U+FFFD, since in a string they would become one symbol, and in bytes stay two.
   */
  void remove(int from, int to) {
    boolean joinsSurrogates = false;
    if (isSurrogate(symbolAt(to), Character.MIN_LOW_SURROGATE)) {
      int last = from > copied ? symbolBefore(from) : Context.before(output, 0, written);
      joinsSurrogates = isSurrogate(last, Character.MIN_HIGH_SURROGATE);
    }
    replace(from, to, joinsSurrogates ? REPLACEMENT_CHARACTER : NOTHING);
  }

  private static boolean isSurrogate(int symbol, char firstOfItsHalf) {
    return symbol >> 10 == firstOfItsHalf >> 10;
  }

  void replace(int from, int to, int symbol) {
    single[0] = symbol;
    replace(from, to, single, 1);
  }

  void replace(int from, int to, int[] symbols) {
    replace(from, to, symbols, symbols.length);
  }

  /** Replaces a piece that is not empty. Each new symbol stands for all of it. */
  void replace(int from, int to, int[] symbols, int count) {
    meter.spend(to - copied);
    int width = 0;
    for (int i = 0; i < count; i++) {
      width += Utf8.width(symbols[i]);
    }
    makeRoom((long) written + (from - copied) + width + (end - to));
    System.arraycopy(bytes, copied, output, written, from - copied);
    written += from - copied;
    for (int i = 0; i < count; i++) {
      written = Utf8.encode(symbols[i], output, written);
    }
    if (map != null) {
      map.add(
          map.length(bytes, copied, from),
          map.length(bytes, from, to),
          map.length(output, written - width, written));
    }
    copied = to;
  }

  private void makeRoom(long needed) {
    if (needed <= output.length) {
      return;
    }
    if (needed > LARGEST_ARRAY) {
      throw new IllegalArgumentException("the value is over 2 GB once [ignore] has rewritten it");
    }
    int size = (int) Math.min(LARGEST_ARRAY, Math.max(needed, output.length * 3L / 2));
    meter.reserve(size);
    int old = output.length;
    output = Arrays.copyOf(output, size);
    meter.release(old);
  }

  /** Makes the output the input, and tells whether anything was replaced. */
  boolean finishPass() {
    meter.spend(end - copied);
    if (copied == start) {
      return false;
    }
    System.arraycopy(bytes, copied, output, written, end - copied);
    byte[] result = output;
    output = spare;
    spare = result;
    load(result, 0, written + end - copied);
    return true;
  }

  void release() {
    meter.release((long) output.length + spare.length);
    output = EMPTY;
    spare = EMPTY;
    load(EMPTY, 0, 0);
  }
}
