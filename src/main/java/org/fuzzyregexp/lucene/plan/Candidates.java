package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Ranked;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Round;

/**
 * The documents of a segment that pass a {@link SegmentPlan}, worked out for a window of them at a
 * time. Each window gets rounds of grams for as long as reading them looks cheaper than verifying
 * what they may rule out. Memory does not grow with the segment.
 */
final class Candidates extends DocIdSetIterator {
  private static final int WINDOW = 1 << 14;

  /** The share of the documents left that a round is expected to rule out. */
  private static final double EXPECTED_YIELD = 0.4;

  private final SegmentPlan plan;
  private final GramPostings alwaysVerify;
  private final int maxDoc;
  private final double verifyingEffort;
  private final Meter meter;

  /** The window's documents that are not ruled out; bit zero is the document {@link #base}. */
  private final FixedBitSet left;

  private final long[][] presentById;
  private long[][] rows;
  private int base;
  private int end;
  private int doc = -1;

  Candidates(
      SegmentPlan plan,
      GramPostings alwaysVerify,
      int maxDoc,
      double verifyingEffort,
      Meter meter) {
    this.plan = plan;
    this.alwaysVerify = alwaysVerify;
    this.maxDoc = maxDoc;
    this.verifyingEffort = verifyingEffort;
    this.meter = meter;
    this.left = new FixedBitSet(Math.min(WINDOW, maxDoc));
    this.presentById = new long[plan.gramIds()][];
    this.rows = new long[][] {newRow(), newRow()};
    Arrays.fill(rows[Circuit.ALL_DOCUMENTS], -1L);
  }

  private long[] newRow() {
    meter.reserve((long) Long.BYTES * left.getBits().length);
    return new long[left.getBits().length];
  }

  @Override
  public int advance(int target) throws IOException {
    for (int from = target; from < maxDoc; from = end) {
      if (from >= end && !filterWindowFrom(from)) {
        break;
      }
      int bit = left.nextSetBit(Math.max(from - base, 0));
      if (bit != NO_MORE_DOCS) {
        doc = base + bit;
        return doc;
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  /** Starts a window at the next document that has a gram of the first round, if there is one. */
  private boolean filterWindowFrom(int from) throws IOException {
    Round round = Objects.requireNonNull(plan.round(0, 0));
    base = alwaysVerify.firstFrom(from);
    for (Ranked gram : round.grams()) {
      base = Math.min(base, gram.postings().firstFrom(from));
    }
    if (base == NO_MORE_DOCS) {
      return false;
    }
    end = base + Math.min(left.length(), maxDoc - base);
    left.clear();
    left.set(0, end - base);
    int count = end - base;
    for (int next = 1; round != null; next++) {
      count = play(round, count);
      double windows = (double) maxDoc / (end - base);
      round = count == 0 ? null : plan.round(next, count * verifyingEffort * windows);
      if (round != null && effort(round, count) > EXPECTED_YIELD * count * verifyingEffort) {
        break;
      }
    }
    alwaysVerify.read(base, end, left.getBits());
    return true;
  }

  private double effort(Round round, int count) {
    double effort = Effort.GATE * round.circuit().gateCount() * left.length();
    for (Ranked gram : round.grams()) {
      effort += Math.min(readingEffort(gram), skippingEffort(gram, count));
    }
    return effort;
  }

  private double readingEffort(Ranked gram) {
    return Effort.POSTING * gram.postings().count() * (end - base) / maxDoc;
  }

  private static double skippingEffort(Ranked gram, int count) {
    return Effort.SKIP * count * gram.postings().termCount();
  }

  /** Reads a round's grams, drops what they rule out, and returns how many documents are left. */
  private int play(Round round, int count) throws IOException {
    for (Ranked gram : round.grams()) {
      int id = gram.gram().id();
      if (presentById[id] == null) {
        presentById[id] = gram.postings().count() == 0 ? rows[Circuit.NO_DOCUMENTS] : newRow();
      }
      Arrays.fill(presentById[id], 0);
      if (skippingEffort(gram, count) < readingEffort(gram)) {
        gram.postings().readAmong(left, base, presentById[id]);
      } else {
        gram.postings().read(base, end, presentById[id]);
      }
    }
    int had = rows.length;
    if (had < round.circuit().rowCount()) {
      rows = Arrays.copyOf(rows, round.circuit().rowCount());
      for (int row = had; row < rows.length; row++) {
        rows[row] = newRow();
      }
    }
    long[] ruledOut = round.circuit().run(presentById, rows);
    long[] words = left.getBits();
    for (int word = 0; word < words.length; word++) {
      words[word] &= ~ruledOut[word];
    }
    return left.cardinality();
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public long cost() {
    return plan.mostCandidates();
  }
}
