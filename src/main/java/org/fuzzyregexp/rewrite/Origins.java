package org.fuzzyregexp.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The way from a rewritten text's offsets back to the original's. The span from {@link #startOf} to
 * {@link #endOf} covers every original symbol that went into a rewritten span, and nothing that
 * vanished just outside it. A lookup takes logarithmic time.
 */
public final class Origins implements AutoCloseable {
  private final boolean inBytes;
  private final Meter meter;

  /** One for each pass, in their order. */
  private final List<OffsetMap> maps = new ArrayList<>();

  private @Nullable OffsetMap markup;

  Origins(boolean inBytes, Meter meter) {
    this.inBytes = inBytes;
    this.meter = meter;
  }

  OffsetMap addPass(Ignore kind) {
    OffsetMap map = new OffsetMap(inBytes, meter);
    maps.add(map);
    if (kind == Ignore.MARKUP) {
      markup = map;
    }
    return map;
  }

  /** The tags and entities, if they were ignored. Theirs is the first pass. */
  @Nullable OffsetMap markup() {
    return markup;
  }

  /** Where a span that starts at this offset of the rewritten text starts in the original. */
  public int startOf(int offset) {
    int at = offset;
    for (int pass = maps.size() - 1; pass >= 0; pass--) {
      at = maps.get(pass).startOf(at);
    }
    return at;
  }

  /** Where a span that ends at this offset of the rewritten text ends in the original. */
  public int endOf(int offset) {
    int at = offset;
    for (int pass = maps.size() - 1; pass >= 0; pass--) {
      at = maps.get(pass).endOf(at);
    }
    return at;
  }

  @Override
  public void close() {
    maps.forEach(map -> meter.release(map.bytesUsed()));
    maps.clear();
  }
}
