package org.fuzzyregexp.rewrite;

import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/** A string, what it was rewritten to, and the way back. Offsets count UTF-16 units. */
public final class RewrittenText implements AutoCloseable {
  /**
   * A piece of markup in the original.
   *
   * @param isEntity whether it stands for text; otherwise it is a tag, comment, script or style
   */
  public record MarkupPiece(int start, int end, boolean isEntity) {}

  private final String original;
  private final String text;
  private final boolean isChanged;
  private final Origins origins;
  private final Meter meter;
  private long reserved;

  RewrittenText(String original, String text, Origins origins, Meter meter) {
    this.original = original;
    this.text = text;
    this.isChanged = !text.equals(original);
    this.origins = origins;
    this.meter = meter;
    if (isChanged) {
      reserved = (long) text.length() * Character.BYTES;
      meter.reserve(reserved);
    }
  }

  public String original() {
    return original;
  }

  public String text() {
    return text;
  }

  public boolean isChanged() {
    return isChanged;
  }

  /** See {@link Origins#startOf}. */
  public int startOf(int offset) {
    return origins.startOf(offset);
  }

  /** See {@link Origins#endOf}. */
  public int endOf(int offset) {
    return origins.endOf(offset);
  }

  /** How much of the rewritten text comes wholly from before an offset of the original. */
  public int lengthBefore(int originalOffset) {
    if (originalOffset >= original.length()) {
      return text.length();
    }
    int low = 0;
    int high = text.length();
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (endOf(middle) <= originalOffset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The first piece of ignored markup that ends after an offset of the original, if any. */
  public @Nullable MarkupPiece markupEndingAfter(int offset) {
    OffsetMap markup = origins.markup();
    if (markup == null) {
      return null;
    }
    OffsetMap.Replacement entry = markup.firstEndingAfter(offset, true);
    return entry.inputStart == entry.inputEnd
        ? null
        : new MarkupPiece(
            entry.inputStart, entry.inputEnd, original.charAt(entry.inputStart) == '&');
  }

  @Override
  public void close() {
    origins.close();
    meter.release(reserved);
    reserved = 0;
  }
}
