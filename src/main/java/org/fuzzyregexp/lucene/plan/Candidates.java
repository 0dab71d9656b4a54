package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.plan.SegmentPlan.Ranked;

/**
 * The documents of a segment that pass a {@link SegmentPlan}, worked out for a window of them at a
 * time. Memory does not grow with the segment.
 */
final class Candidates extends PassingDocuments {
  private final SegmentPlan plan;
  private final GramPostings alwaysVerify;
  private final int maxDoc;
  private final DocumentWindow window;
  private final Sifter sifter;

  Candidates(
      SegmentPlan plan,
      GramPostings alwaysVerify,
      int maxDoc,
      double verifyingEffort,
      Meter meter) {
    this.plan = plan;
    this.alwaysVerify = alwaysVerify;
    this.maxDoc = maxDoc;
    this.window = new DocumentWindow(maxDoc);
    this.sifter = new Sifter(plan, window, verifyingEffort, meter);
  }

  @Override
  int firstPassing(int target) throws IOException {
    for (int from = target; from < maxDoc; from = window.end()) {
      if (from >= window.end() && !filterWindowFrom(from)) {
        break;
      }
      int bit = window.left().nextSetBit(Math.max(from - window.base(), 0));
      if (bit != NO_MORE_DOCS) {
        return window.base() + bit;
      }
    }
    return NO_MORE_DOCS;
  }

  /** Starts a window at the next document that has a gram of the first round, if there is one. */
  private boolean filterWindowFrom(int from) throws IOException {
    int base = alwaysVerify.firstFrom(from);
    for (Ranked gram : plan.firstRound().grams()) {
      base = Math.min(base, gram.postings().firstFrom(from));
    }
    if (base == NO_MORE_DOCS) {
      return false;
    }
    window.moveTo(base);
    sifter.sift();
    alwaysVerify.read(base, window.end(), window.left().getBits());
    return true;
  }

  @Override
  public long cost() {
    return plan.mostCandidates();
  }
}
