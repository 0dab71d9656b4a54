package org.fuzzyregexp.lucene;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.fuzzyregexp.cost.Costs;

/**
 * Scores one segment: a {@link DocumentSource} is the first phase and its verification the second.
 * When the collector has enough hits to want only cheaper ones, the rest of the segment is planned
 * afresh with the lower budget.
 */
final class VerifyingScorer extends PortableScorer {
  /** Above that of phrases and ranges, so that Lucene verifies last. */
  private static final float MATCH_COST = 1000;

  private final VerifyingWeight owner;
  private final LeafReaderContext segment;
  private final long asked;
  private final TwoPhaseIterator twoPhase;
  private SegmentSearch search;
  private double usefulBudget;
  private boolean budgetFell;
  private int doc = -1;
  private int verifiedDoc = -1;
  private double cost;

  VerifyingScorer(
      VerifyingWeight owner,
      LeafReaderContext segment,
      SegmentSearch search,
      long asked,
      long mostCandidates) {
    super(owner);
    this.owner = owner;
    this.segment = segment;
    this.search = search.askedAbout(asked);
    this.asked = asked;
    this.usefulBudget = search.budget();
    this.twoPhase =
        new TwoPhaseIterator(new Approximation(mostCandidates)) {
          @Override
          public boolean matches() throws IOException {
            return cost() != Costs.NEVER;
          }

          @Override
          public float matchCost() {
            return MATCH_COST;
          }
        };
  }

  private double cost() throws IOException {
    if (verifiedDoc != doc) {
      cost = search.verify(doc);
      verifiedDoc = doc;
    }
    return cost;
  }

  private int moveTo(int target) throws IOException {
    if (target >= segment.reader().maxDoc() || usefulBudget < 0) {
      return finish();
    }
    if (budgetFell) {
      budgetFell = false;
      Search tighter = owner.search(usefulBudget);
      if (tighter.budget < search.budget()) {
        search.suspend();
        search = SegmentSearch.seated(tighter, segment).askedAbout(asked);
      }
    }
    int found = search.advance(target);
    return found == NO_MORE_DOCS ? finish() : found;
  }

  private int finish() {
    search.suspend();
    return NO_MORE_DOCS;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    if (minScore > 0 && owner.budgetFor(minScore) < usefulBudget) {
      usefulBudget = owner.budgetFor(minScore);
      budgetFell = true;
    }
  }

  @Override
  public float score() throws IOException {
    return owner.score(cost());
  }

  @Override
  public float getMaxScore(int upTo) {
    return owner.score(0);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public DocIdSetIterator iterator() {
    return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  private final class Approximation extends DocIdSetIterator {
    private final long most;

    Approximation(long most) {
      this.most = most;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return doc == NO_MORE_DOCS ? doc : advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = moveTo(target);
      return doc;
    }

    @Override
    public long cost() {
      return most;
    }
  }
}
