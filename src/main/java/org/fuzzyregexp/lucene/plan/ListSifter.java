package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.TermsEnum;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Ranked;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Round;
import org.jspecify.annotations.Nullable;

/**
 * Plays the rounds of one member after another on a {@link ListWindow}, as {@link Sifter} does for
 * one pattern, but on {@link SharedGrams}: a gram that another member has read costs nothing.
 */
final class ListSifter {
  /** A match that spans more is filtered by whole documents. */
  private static final int MOST_FURTHER_BLOCKS = 16;

  /** A plan with what a segment adds to it, for each of its grams. */
  private static final int BYTES_PER_GRAM = 400;

  private final List<PatternFilter> filters;
  private final FieldSummary summary;
  private final ListWindow window;
  private final double verifyingEffort;
  private final Meter meter;
  private final SharedGrams grams;
  private final GramPostings alwaysVerify;

  /** Those that have been fitted to the segment so far, in order. */
  private final List<Member> members = new ArrayList<>();

  private long[][] presentById = {};
  private long[][] rows;
  private double circuitEffort;

  /** A member whose plan is null rules nothing out. */
  private record Member(@Nullable SegmentPlan plan, int furtherBlocks) {}

  /** The effort is that of verifying what one bit stands for. */
  ListSifter(
      List<PatternFilter> filters,
      TermsEnum dictionary,
      FieldSummary summary,
      ListWindow window,
      double verifyingEffort,
      Meter meter)
      throws IOException {
    this.filters = filters;
    this.summary = summary;
    this.window = window;
    this.verifyingEffort = verifyingEffort;
    this.meter = meter;
    this.grams = new SharedGrams(dictionary, window, meter);
    this.alwaysVerify = GramPostings.alwaysVerified(summary.format(), dictionary, meter);
    this.rows = new long[][] {window.newRow(), window.newRow()};
    Arrays.fill(rows[Circuit.ALL_DOCUMENTS], -1L);
  }

  int memberCount() {
    return filters.size();
  }

  double verifyingEffort() {
    return verifyingEffort;
  }

  /** The {@link Effort} of all sifting so far. */
  double effortSpent() {
    return grams.effortSpent() + circuitEffort;
  }

  /** The window's documents that no filter may drop. */
  long[] alwaysVerified() throws IOException {
    return grams.row(alwaysVerify, 0);
  }

  /**
   * Clears the bits that a member's grams rule out, and returns how many are left. No member may be
   * asked for before the one before it has been.
   */
  int sift(int index, long[] left) throws IOException {
    if (index == members.size()) {
      members.add(fit(filters.get(index)));
    }
    Member member = members.get(index);
    SegmentPlan plan = member.plan;
    if (plan == null) {
      return count(left);
    }
    if (presentById.length < plan.gramIds()) {
      presentById = new long[plan.gramIds()][];
    }
    Round round = plan.firstRound();
    for (int next = 1; ; next++) {
      int count = play(round, member.furtherBlocks, left);
      double atStake = count * verifyingEffort;
      round = count == 0 ? null : plan.round(next, atStake / window.shareOfSegment());
      if (round == null || effort(round) > Sifter.EXPECTED_YIELD * atStake) {
        return count;
      }
    }
  }

  private Member fit(PatternFilter filter) throws IOException {
    TextFormat format = summary.format();
    Plan plan = filter.plan(format, meter);
    int further = SharedGrams.WHOLE_DOCUMENT;
    if (window.hasBlocks()) {
      BlockPlan ofBlocks = filter.blockPlan(format, meter);
      if (ofBlocks.plan().filters()
          && format.furtherBlocks(ofBlocks.span()) <= MOST_FURTHER_BLOCKS) {
        plan = ofBlocks.plan();
        further = format.furtherBlocks(ofBlocks.span());
      }
    }
    meter.reserve((long) BYTES_PER_GRAM * plan.gramIds());
    return new Member(
        SegmentPlan.sharing(plan, grams::find, alwaysVerify, summary, meter), further);
  }

  private double effort(Round round) {
    double effort = Effort.GATE * round.circuit().gateCount() * window.size();
    for (Ranked gram : round.grams()) {
      effort += grams.effort(gram.postings());
    }
    return effort;
  }

  private int play(Round round, int furtherBlocks, long[] left) throws IOException {
    for (Ranked gram : round.grams()) {
      presentById[gram.gram().id()] =
          gram.postings().count() == 0
              ? rows[Circuit.NO_DOCUMENTS]
              : grams.row(gram.postings(), furtherBlocks);
    }
    while (rows.length < round.circuit().rowCount()) {
      rows = Arrays.copyOf(rows, rows.length + 1);
      rows[rows.length - 1] = window.newRow();
    }
    int words = (window.size() + Long.SIZE - 1) / Long.SIZE;
    circuitEffort += Effort.GATE * round.circuit().gateCount() * window.size();
    long[] ruledOut = round.circuit().run(presentById, rows, words, meter);
    for (int word = 0; word < words; word++) {
      left[word] &= ~ruledOut[word];
    }
    return count(left);
  }

  private int count(long[] row) {
    meter.spend(row.length);
    int count = 0;
    for (long word : row) {
      count += Long.bitCount(word);
    }
    return count;
  }
}
