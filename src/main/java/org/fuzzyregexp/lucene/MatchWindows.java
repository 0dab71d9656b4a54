package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.plan.SegmentField;
import org.fuzzyregexp.lucene.plan.SegmentFilter;
import org.fuzzyregexp.lucene.plan.SegmentFilter.Passing;
import org.fuzzyregexp.lucene.stored.NearBlocks;
import org.fuzzyregexp.lucene.stored.SegmentText;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.rewrite.Rewriter;
import org.jspecify.annotations.Nullable;

/** Asks the index where in a hit's long value the matches can be, for its marks and its report. */
public final class MatchWindows {
  /** A value of fewer blocks is scanned in less time than its grams are looked up. */
  private static final int FEWEST_BLOCKS = 32;

  /** A value of fewer UTF-16 units hardly ever has that many blocks, so it is no use asking. */
  public static final int SHORTEST_VALUE = 4 << 10;

  private int[] offsets = {};
  private int length;

  private MatchWindows() {}

  /**
   * The start and the end of each window, ascending, in bytes of the value as the pattern sees it.
   * Every match lies within one. Null where the whole must be scanned, as for a list of patterns or
   * a document with several values.
   */
  public static int @Nullable [] of(
      FuzzyRegexpQuery query, LeafReader segment, int doc, Meter meter) throws IOException {
    String field = query.field;
    Rewriter rewriter = query.rewriter();
    SegmentField indexed = field == null ? null : SegmentField.open(segment.getContext(), field);
    if (field == null || indexed == null || query.regexp.programs().size() > 1) {
      return null;
    }
    FieldSummary summary = indexed.summary();
    long shortest = (long) FEWEST_BLOCKS * summary.format().blockBytes();
    if (summary.longestBytes() < shortest || !summary.format().serves(rewriter)) {
      return null;
    }
    SegmentText text = new SegmentText(segment, field, summary, rewriter, meter);
    if (!text.moveTo(doc) || text.length() < shortest || text.hasSeveralValues()) {
      return null;
    }
    SegmentFilter filter = query.filter.inSegment(indexed, query.alwaysFilter, meter);
    Passing passing =
        filter == null ? null : filter.open(1, () -> DocIdSetIterator.range(doc, doc + 1));
    if (passing == null) {
      return null;
    }
    MatchWindows windows = new MatchWindows();
    if (passing.documents().advance(doc) == doc) {
      List<Program> programs = query.regexp.programs();
      Reach reach = Reach.ofAll(VerifyingQuery.toLookFor(query.regexp), meter);
      NearBlocks near = new NearBlocks(reach, NearBlocks.contextBytes(programs), meter);
      boolean more = true;
      while (more) {
        more =
            near.readNext(
                text,
                passing.blocks(),
                each -> windows.add(near.inText(each.from()), near.inText(each.to())));
      }
    }
    return Arrays.copyOf(windows.offsets, windows.length);
  }

  /** Joins a window with those that it touches. */
  private void add(int from, int to) {
    int start = from;
    int end = to;
    for (; length > 0 && offsets[length - 1] >= start; length -= 2) {
      start = Math.min(start, offsets[length - 2]);
      end = Math.max(end, offsets[length - 1]);
    }
    offsets = ArrayUtil.grow(offsets, length + 2);
    offsets[length++] = start;
    offsets[length++] = end;
  }
}
