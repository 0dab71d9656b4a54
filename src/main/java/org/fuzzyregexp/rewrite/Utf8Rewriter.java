package org.fuzzyregexp.rewrite;

import java.util.Collection;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one value after another, for one thread. Each kind is a pass over the bytes, and a pass
 * that changes nothing copies nothing.
 */
public final class Utf8Rewriter implements AutoCloseable {
  private final Ignore[] kinds;
  private final Meter meter;
  private final Splicer text;
  private final Composer composer;

  Utf8Rewriter(Collection<Ignore> kinds, Meter meter) {
    this.kinds = kinds.toArray(Ignore[]::new);
    this.meter = meter;
    this.text = new Splicer(meter);
    this.composer = new Composer(meter);
  }

  /**
   * Rewrites the value in {@code bytes[start, end)}, which it leaves untouched. The result lies in
   * {@link #bytes()} from {@link #start()} to {@link #end()}, until the next call.
   *
   * @return false if the result is the given range itself, since nothing changed
   */
  public boolean rewrite(byte[] bytes, int start, int end) {
    return rewrite(bytes, start, end, null);
  }

  /**
   * Like {@link #rewrite(byte[], int, int)}, and gives the way back, in bytes from the start of
   * either text. Close the result to give its memory back to the meter.
   */
  public Origins rewriteWithOffsets(byte[] bytes, int start, int end) {
    Origins origins = new Origins(true, meter);
    rewrite(bytes, start, end, origins);
    return origins;
  }

  String rewrite(String value, @Nullable Origins origins) {
    int length = Utf8.encodedLength(value);
    try (Reservation memory = new Reservation(meter)) {
      memory.cover(length);
      byte[] bytes = new byte[length];
      Utf8.encode(value, bytes, 0);
      if (!rewrite(bytes, 0, length, origins)) {
        return value;
      }
      // Decoding fills a builder, and copies that to the string.
      memory.cover(length + 2L * Character.BYTES * (end() - start()));
      return Utf8.decode(bytes(), start(), end());
    }
  }

  private boolean rewrite(byte[] bytes, int start, int end, @Nullable Origins origins) {
    text.load(bytes, start, end);
    boolean changed = false;
    for (Ignore kind : kinds) {
      if (origins != null) {
        text.recordPassIn(origins.addPass(kind));
      }
      switch (kind) {
        case MARKUP -> new Markup(text).rewrite();
        case HYPHENATION -> Hyphenation.rewrite(text);
        case FORMS -> Forms.rewrite(text, composer);
        case ACCENTS -> Accents.rewrite(text);
        case SPACING -> Spacing.rewrite(text);
      }
      changed |= text.finishPass();
    }
    return changed;
  }

  public byte[] bytes() {
    return text.bytes();
  }

  public int start() {
    return text.start();
  }

  public int end() {
    return text.end();
  }

  /** Gives the scratch memory back to the meter. */
  @Override
  public void close() {
    text.release();
    composer.release();
  }
}
