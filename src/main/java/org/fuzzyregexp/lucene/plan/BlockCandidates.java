package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockSet;

/**
 * Those of some candidates in which a block passes a {@link SegmentPlan}, worked out for a window
 * of them at a time. As a set, it holds the blocks that pass in the current document.
 */
final class BlockCandidates extends PassingDocuments implements BlockSet {
  private final DocIdSetIterator candidates;
  private final PostingsEnum blockCounts;
  private final BlockWindow window;
  private final Sifter sifter;
  private final int mostDocuments;
  private int index;

  /** The last document whose number of blocks was read, and that number. */
  private int counted = -1;

  private int blocks;

  /** The window must have room for the blocks of any one document. */
  BlockCandidates(
      DocIdSetIterator candidates,
      PostingsEnum blockCounts,
      SegmentPlan plan,
      BlockWindow window,
      int mostDocuments,
      double verifyingEffort,
      Meter meter) {
    this.candidates = candidates;
    this.blockCounts = blockCounts;
    this.window = window;
    this.sifter = new Sifter(plan, window, verifyingEffort, meter);
    this.mostDocuments = mostDocuments;
  }

  @Override
  int firstPassing(int target) throws IOException {
    do {
      for (; index < window.documents(); index++) {
        if (window.doc(index) >= target && window.passes(index)) {
          return window.doc(index);
        }
      }
    } while (filterWindowFrom(target));
    return NO_MORE_DOCS;
  }

  private boolean filterWindowFrom(int target) throws IOException {
    int from = target;
    if (window.documents() > 0) {
      from = Math.max(from, window.doc(window.documents() - 1) + 1);
    }
    window.clear();
    index = 0;
    int next = candidates.docID() < from ? candidates.advance(from) : candidates.docID();
    while (next != NO_MORE_DOCS && window.hasRoomFor(blocksOf(next))) {
      window.add(next, blocks);
      next = window.documents() < mostDocuments ? candidates.nextDoc() : NO_MORE_DOCS;
    }
    if (window.documents() == 0) {
      if (next != NO_MORE_DOCS) {
        throw new IllegalStateException("document " + next + " has more blocks than its length");
      }
      return false;
    }
    sifter.sift();
    return true;
  }

  private int blocksOf(int candidate) throws IOException {
    if (counted != candidate) {
      counted = candidate;
      int at =
          blockCounts.docID() < candidate ? blockCounts.advance(candidate) : blockCounts.docID();
      blocks = at == candidate ? blockCounts.nextPosition() : 1;
    }
    return blocks;
  }

  @Override
  public int firstFrom(int block) {
    return window.firstLeft(index, block);
  }

  @Override
  public long cost() {
    return candidates.cost();
  }
}
