package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Ranked;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Round;

/**
 * Plays the rounds of a {@link SegmentPlan} on one {@link Window} after another, for as long as
 * reading their grams looks cheaper than verifying what they may rule out.
 */
final class Sifter {
  /** The share of what is left that a round is expected to rule out, until it has been played. */
  static final double EXPECTED_YIELD = 0.4;

  private final SegmentPlan plan;
  private final Window window;
  private final double verifyingEffort;
  private final Meter meter;
  private final long[][] presentById;
  private long[][] rows;

  /** By round, the share that it has lately ruled out. */
  private double[] yields = {};

  /** The effort is that of verifying what one bit stands for. */
  Sifter(SegmentPlan plan, Window window, double verifyingEffort, Meter meter) {
    this.plan = plan;
    this.window = window;
    this.verifyingEffort = verifyingEffort;
    this.meter = meter;
    this.presentById = new long[plan.gramIds()][];
    this.rows = new long[][] {newRow(), newRow()};
    Arrays.fill(rows[Circuit.ALL_DOCUMENTS], -1L);
  }

  private long[] newRow() {
    int words = window.left().getBits().length;
    meter.reserve((long) Long.BYTES * words);
    return new long[words];
  }

  /**
   * Clears the bits that the grams rule out. The first round is always played.
   *
   * @return the {@link Effort} of that, and of verifying what is left
   */
  double sift() throws IOException {
    int count = window.recount();
    double spent = 0;
    Round round = plan.firstRound();
    for (int index = 0; round != null && count > 0; index++) {
      if (index == yields.length) {
        yields = Arrays.copyOf(yields, index + 1);
        yields[index] = EXPECTED_YIELD;
      }
      double effort = effort(round, count);
      if (index > 0 && effort > yields[index] * count * verifyingEffort) {
        // Other text may suit the round better, so it gets another chance in the end.
        yields[index] = Math.max(yields[index], (7 * yields[index] + EXPECTED_YIELD) / 8);
        break;
      }
      spent += effort;
      int left = play(round, count);
      yields[index] = (yields[index] + (double) (count - left) / count) / 2;
      count = left;
      round =
          count == 0 ? null : plan.round(index + 1, count * verifyingEffort * window.inSegment());
    }
    return spent + count * verifyingEffort;
  }

  private double effort(Round round, int count) {
    double effort = Effort.GATE * round.circuit().gateCount() * window.size();
    for (Ranked gram : round.grams()) {
      effort += window.effort(gram.postings(), count);
    }
    return effort;
  }

  /** Reads a round's grams, drops what they rule out, and returns how many bits are left. */
  private int play(Round round, int count) throws IOException {
    int words = (window.size() + Long.SIZE - 1) / Long.SIZE;
    for (Ranked gram : round.grams()) {
      int id = gram.gram().id();
      if (presentById[id] == null) {
        presentById[id] = gram.postings().count() == 0 ? rows[Circuit.NO_DOCUMENTS] : newRow();
      }
      Arrays.fill(presentById[id], 0, words, 0);
      window.read(gram.postings(), count, presentById[id]);
    }
    int had = rows.length;
    if (had < round.circuit().rowCount()) {
      rows = Arrays.copyOf(rows, round.circuit().rowCount());
      for (int row = had; row < rows.length; row++) {
        rows[row] = newRow();
      }
    }
    long[] ruledOut = round.circuit().run(presentById, rows, words, meter);
    long[] left = window.left().getBits();
    for (int word = 0; word < words; word++) {
      left[word] &= ~ruledOut[word];
    }
    return window.recount();
  }
}
