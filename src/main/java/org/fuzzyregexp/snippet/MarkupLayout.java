package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.RewrittenText;
import org.fuzzyregexp.rewrite.RewrittenText.MarkupPiece;

/** Where a value's HTML tags and entities lie, so that no mark or snippet breaks them. */
public final class MarkupLayout {
  /** For a value whose markup is plain text to the query. */
  public static final MarkupLayout NONE = new MarkupLayout();

  private static final Rewriter MARKUP = Rewriter.of(List.of(Ignore.MARKUP));
  private static final int STEPS_PER_PIECE = 64;
  private static final int BYTES_PER_MARK = 64;

  /** The offsets that lie strictly inside a tag or an entity. */
  private final BitSet inside = new BitSet();

  /** The units that belong to a tag, comment, script or style. */
  private final BitSet tags = new BitSet();

  private MarkupLayout() {}

  /** Takes linear time, and leaves its memory reserved. */
  public static MarkupLayout of(String value, Meter meter) {
    meter.reserve(value.length() / 2);
    MarkupLayout layout = new MarkupLayout();
    try (RewrittenText text = MARKUP.withOffsets(value, meter)) {
      MarkupPiece piece = text.markupEndingAfter(0);
      for (; piece != null; piece = text.markupEndingAfter(piece.end())) {
        meter.spend(STEPS_PER_PIECE);
        layout.inside.set(piece.start() + 1, piece.end());
        layout.tags.set(piece.start(), piece.end(), !piece.isEntity());
      }
    }
    return layout;
  }

  /** The nearest offset at or before this one that is in no tag or entity. */
  int atOrBefore(int offset) {
    return inside.previousClearBit(offset);
  }

  /** The nearest offset at or after this one that is in no tag or entity. */
  int atOrAfter(int offset) {
    return inside.nextClearBit(offset);
  }

  /**
   * The parts of a mark that lie between tags, each with its entities whole. A mark that has no
   * such part would show nothing but markup, and is left out.
   */
  List<TaggedSpan> split(TaggedSpan mark, Meter meter) {
    if (inside.isEmpty()) {
      return List.of(mark);
    }
    int start = atOrBefore(mark.start());
    BitSet within = tags.get(start, atOrAfter(mark.end()));
    int length = atOrAfter(mark.end()) - start;
    meter.spend(length / Long.SIZE);
    List<TaggedSpan> parts = new ArrayList<>();
    for (int from = within.nextClearBit(0), to; from < length; from = within.nextClearBit(to)) {
      to = within.nextSetBit(from) < 0 ? length : within.nextSetBit(from);
      meter.reserve(BYTES_PER_MARK);
      meter.spend(STEPS_PER_PIECE);
      parts.add(new TaggedSpan(start + from, start + to, mark.layer(), mark.tags()));
    }
    return parts;
  }
}
