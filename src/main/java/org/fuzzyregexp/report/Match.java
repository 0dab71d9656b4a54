package org.fuzzyregexp.report;

import java.util.List;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * A span of the text that is within the budget, with one of its cheapest alignments.
 *
 * @param start where the match begins, in UTF-16 units
 * @param end where it ends
 * @param text the text from {@code start} to {@code end}
 * @param cost the cost of its cheapest alignment
 * @param essential whether a cheapest alignment begins and ends by pairing symbols
 * @param significant whether such an alignment also beats chance in every prefix and suffix; false
 *     unless a significance was asked for
 * @param core the part of the match that beats chance; null unless a significance was asked for
 * @param edits the edits of one cheapest alignment, in text order
 * @param groups the occurrences of groups in that alignment, in the order in which they open
 * @param truncated whether there were more than {@link #MAX_GROUPS} occurrences
 * @param strand forward or reverse for a pattern of DNA, and otherwise null
 */
public record Match(
    int start,
    int end,
    String text,
    double cost,
    boolean essential,
    boolean significant,
    @Nullable Span core,
    List<Edit> edits,
    List<GroupMatch> groups,
    boolean truncated,
    @Nullable Strand strand) {

  /** The most occurrences of groups that a match lists. */
  public static final int MAX_GROUPS = 1_000;

  /** Takes unmodifiable copies of the lists. */
  public Match {
    edits = List.copyOf(edits);
    groups = List.copyOf(groups);
  }

  /** A match that is on no strand. */
  public Match(
      int start,
      int end,
      String text,
      double cost,
      boolean essential,
      boolean significant,
      @Nullable Span core,
      List<Edit> edits,
      List<GroupMatch> groups,
      boolean truncated) {
    this(start, end, text, cost, essential, significant, core, edits, groups, truncated, null);
  }

  /** The same match on a strand. Not public API: it may change in any release. */
  public Match on(@Nullable Strand other) {
    return new Match(
        start, end, text, cost, essential, significant, core, edits, groups, truncated, other);
  }

  /** The place of this match. */
  public Span span() {
    return new Span(start, end);
  }

  /** The part to highlight: the core where there is one, otherwise all of the match. */
  public Span marked() {
    return core == null ? span() : core;
  }
}
