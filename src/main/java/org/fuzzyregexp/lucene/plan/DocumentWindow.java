package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** Neighbouring documents of a segment. Bit zero is the document {@link #base}. */
final class DocumentWindow implements Window {
  private static final int MOST_DOCUMENTS = 1 << 14;

  private final int maxDoc;
  private final FixedBitSet left;
  private int base;
  private int end;

  DocumentWindow(int maxDoc) {
    this.maxDoc = maxDoc;
    this.left = new FixedBitSet(Math.min(MOST_DOCUMENTS, maxDoc));
  }

  /** Moves on to start at a document, with none ruled out. */
  void moveTo(int first) {
    base = first;
    end = base + Math.min(left.length(), maxDoc - base);
    left.clear();
    left.set(0, size());
  }

  int base() {
    return base;
  }

  /** The document after the last. */
  int end() {
    return end;
  }

  @Override
  public FixedBitSet left() {
    return left;
  }

  @Override
  public int size() {
    return end - base;
  }

  @Override
  public double inSegment() {
    return (double) maxDoc / size();
  }

  @Override
  public int recount() {
    return left.cardinality();
  }

  @Override
  public double effort(GramPostings gram, int count) {
    return Math.min(readingEffort(gram), skippingEffort(gram, count));
  }

  private double readingEffort(GramPostings gram) {
    return Effort.POSTING * gram.count() / inSegment();
  }

  private static double skippingEffort(GramPostings gram, int count) {
    return Effort.SKIP * count * gram.termCount();
  }

  @Override
  public void read(GramPostings gram, int count, long[] row) throws IOException {
    if (skippingEffort(gram, count) < readingEffort(gram)) {
      gram.readAmong(left, base, row);
    } else {
      gram.read(base, end, row);
    }
  }
}
