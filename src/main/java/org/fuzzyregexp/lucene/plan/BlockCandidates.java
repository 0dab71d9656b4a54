package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.BlockMasks;
import org.fuzzyregexp.lucene.gram.BlockSet;

/**
 * Those of some candidates in which a block passes a {@link SegmentPlan}, worked out for a window
 * of them at a time. As a set, it holds the blocks that pass in the current document. Where
 * filtering a window takes longer than reading all of it, the next ones pass whole.
 */
final class BlockCandidates extends PassingDocuments implements BlockSet {
  private final DocIdSetIterator candidates;
  private final PostingsEnum blockCounts;
  private final BlockWindow window;
  private final Sifter sifter;
  private final int mostDocuments;
  private final double scanningEffort;
  private final Backoff backoff = new Backoff();
  private int index;

  /** The last document whose number of blocks was read, and that number. */
  private int counted = -1;

  private int blocks;

  /**
   * The window must have room for the blocks of any one document.
   *
   * @param verifyingEffort that of one block by itself
   * @param scanningEffort that of one block among its neighbours; infinite to filter at any price
   */
  BlockCandidates(
      DocIdSetIterator candidates,
      PostingsEnum blockCounts,
      SegmentPlan plan,
      BlockWindow window,
      int mostDocuments,
      double verifyingEffort,
      double scanningEffort,
      Meter meter) {
    this.candidates = candidates;
    this.blockCounts = blockCounts;
    this.window = window;
    this.sifter = new Sifter(plan, window, verifyingEffort, meter);
    this.mostDocuments = mostDocuments;
    this.scanningEffort = scanningEffort;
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
    while (next != NO_MORE_DOCS && window.hasRoomFor(next, blocksOf(next))) {
      window.add(next, blocks);
      next = window.documents() < mostDocuments ? candidates.nextDoc() : NO_MORE_DOCS;
    }
    if (window.documents() == 0) {
      if (next != NO_MORE_DOCS) {
        throw new IllegalStateException("document " + next + " has more blocks than its length");
      }
      return false;
    }
    if (!backoff.skipsWindow()) {
      backoff.tried(sifter.sift() <= scanningEffort * window.size());
    }
    return true;
  }

  private int blocksOf(int candidate) throws IOException {
    if (counted != candidate) {
      counted = candidate;
      int at =
          blockCounts.docID() < candidate ? blockCounts.advance(candidate) : blockCounts.docID();
      blocks = at == candidate ? BlockMasks.count(blockCounts) : 1;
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
