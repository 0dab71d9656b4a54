package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * The documents of a segment in which a block passes the plan of some member of a list, worked out
 * for a window at a time. As a set, it holds the blocks that pass in the current document.
 *
 * <p>Each member lets a little through, and thousands may let nearly all through between them. So
 * it watches how fast the first members fill the window. If the rest promise to cost more than they
 * save, it passes the whole window, and {@linkplain Backoff backs off}.
 */
final class ListCandidates extends PassingDocuments implements PassingPatterns {
  /** So many members must have been tried before they are taken to stand for the rest. */
  private static final int SMALLEST_SAMPLE = 16;

  private final ListSifter sifter;
  private final ListWindow window;
  private final boolean insists;
  private final DocIdSetIterator indexed;

  /** The bits that have passed no member's plan yet. */
  private final long[] failing;

  private final long[] passing;
  private final long[] left;

  /** By pattern, the bits that pass its plan; empty unless that was asked for. */
  private final long[][] byPattern;

  private final Backoff backoff = new Backoff();

  /**
   * Starts before the first document.
   *
   * @param patternsTold the number of members if {@link #passes} must tell them apart, or else zero
   * @param insists whether to filter even where that looks dearer than reading
   * @param indexed the documents that have the field
   */
  ListCandidates(
      ListSifter sifter,
      ListWindow window,
      int patternsTold,
      boolean insists,
      DocIdSetIterator indexed) {
    this.sifter = sifter;
    this.window = window;
    this.insists = insists;
    this.indexed = indexed;
    this.failing = window.newRow();
    this.passing = window.newRow();
    this.left = window.newRow();
    this.byPattern = new long[patternsTold][];
    Arrays.setAll(byPattern, pattern -> window.newRow());
  }

  @Override
  int firstPassing(int target) throws IOException {
    for (int doc = indexed.advance(target); doc != NO_MORE_DOCS; doc = indexed.nextDoc()) {
      if (doc >= window.end()) {
        window.moveTo(doc);
        filterWindow();
      }
      if (window.firstIn(passing, doc, 0) < window.blocks(doc)) {
        return doc;
      }
    }
    return NO_MORE_DOCS;
  }

  private void filterWindow() throws IOException {
    Arrays.fill(failing, 0);
    if (byPattern.length > 0) {
      siftEach();
    } else if (!backoff.skipsWindow()) {
      boolean paid = siftWhileItPays();
      backoff.tried(paid);
      if (!paid) {
        Arrays.fill(failing, 0);
      }
    }
    Arrays.setAll(passing, word -> ~failing[word]);
  }

  /** Sets the bits that are in use, but for the documents that no filter may drop. */
  private int startFailing() throws IOException {
    FixedBitSet bits = new FixedBitSet(failing, failing.length * Long.SIZE);
    bits.set(0, window.size());
    dropFromFailing(sifter.alwaysVerified());
    return bits.cardinality();
  }

  private void dropFromFailing(long[] passed) {
    for (int word = 0; word < failing.length; word++) {
      failing[word] &= ~passed[word];
    }
  }

  private void siftEach() throws IOException {
    startFailing();
    System.arraycopy(failing, 0, left, 0, left.length);
    for (int pattern = 0; pattern < byPattern.length; pattern++) {
      long[] own = byPattern[pattern];
      System.arraycopy(left, 0, own, 0, own.length);
      sifter.sift(pattern, own);
      dropFromFailing(own);
      Arrays.setAll(own, word -> own[word] | ~left[word]);
    }
  }

  /** Returns false if it gave up. */
  private boolean siftWhileItPays() throws IOException {
    int atFirst = startFailing();
    int count = atFirst;
    double spentBefore = sifter.effortSpent();
    for (int tried = 0; tried < sifter.memberCount(); tried++) {
      if (!insists && tried >= SMALLEST_SAMPLE) {
        double toCome = (double) (sifter.memberCount() - tried) / tried;
        double saved = count * Math.pow((double) count / atFirst, toCome);
        // Later members find more of their grams read, so the effort grows less than their number.
        double effort = (sifter.effortSpent() - spentBefore) * (Math.sqrt(1 + toCome) - 1);
        if (saved * sifter.verifyingEffort() <= effort + window.size()) {
          return false;
        }
      }
      System.arraycopy(failing, 0, left, 0, left.length);
      count -= sifter.sift(tried, left);
      dropFromFailing(left);
      if (count == 0) {
        return insists;
      }
    }
    return true;
  }

  @Override
  public int firstFrom(int block) {
    // A document that has one bit may have several blocks all the same.
    return window.hasBlocks() ? window.firstIn(passing, docID(), block) : block;
  }

  @Override
  public boolean passes(int pattern) {
    return byPattern.length == 0
        || window.firstIn(byPattern[pattern], docID(), 0) < window.blocks(docID());
  }

  @Override
  public long cost() {
    return indexed.cost();
  }
}
