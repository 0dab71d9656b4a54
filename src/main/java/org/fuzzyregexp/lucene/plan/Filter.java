package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.jspecify.annotations.Nullable;

/** What grams can rule out for a query, before any index is known. Safe for several threads. */
public interface Filter {
  /** Rules nothing out. */
  Filter NONE =
      new Filter() {
        @Override
        public boolean filters(TextFormat format, Meter meter) {
          return false;
        }

        @Override
        public String describe(TextFormat format) {
          return Plan.NONE.toString();
        }

        @Override
        public @Nullable SegmentFilter inSegment(SegmentField field, boolean always, Meter meter) {
          return null;
        }
      };

  /** Whether a document of this format can be ruled out at all. */
  boolean filters(TextFormat format, Meter meter);

  /** The plan, for people. */
  String describe(TextFormat format);

  /**
   * Fits the filter to a segment; null if every document must be read.
   *
   * @param always whether to use the grams even where reading every value looks cheaper
   */
  @Nullable SegmentFilter inSegment(SegmentField field, boolean always, Meter meter)
      throws IOException;
}
