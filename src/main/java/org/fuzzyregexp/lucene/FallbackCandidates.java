package org.fuzzyregexp.lucene;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.lucene.stored.StoredRewriter;
import org.fuzzyregexp.lucene.stored.StoredText;

/**
 * The documents that lack the indexed field, read from a {@link ValueSource}. This is decided for
 * each document, since a merge mixes those indexed before and after the field was added.
 */
final class FallbackCandidates implements CandidateSource {
  /** Loading a document may mean unpacking a block of them, so the meter is asked often. */
  private static final int STEPS_PER_LOAD = 1 << 12;

  private final ValueSource.Leaf source;
  private final DocIdSetIterator candidates;
  private final DocIdSetIterator indexed;
  private final StoredRewriter rewriter;
  private final Worker worker;
  private final double[] cost = new double[1];

  FallbackCandidates(
      ValueSource.Leaf source, DocIdSetIterator indexed, StoredRewriter rewriter, Worker worker)
      throws IOException {
    this.source = source;
    this.candidates = source.candidates();
    this.indexed = indexed;
    this.rewriter = rewriter;
    this.worker = worker;
  }

  @Override
  public int advance(int target) throws IOException {
    int doc = candidates.advance(target);
    while (doc != NO_MORE_DOCS && isIndexed(doc)) {
      worker.meter().spend(4);
      doc = candidates.nextDoc();
    }
    return doc;
  }

  private boolean isIndexed(int doc) throws IOException {
    return (indexed.docID() < doc ? indexed.advance(doc) : indexed.docID()) == doc;
  }

  @Override
  public double verify() throws IOException {
    worker.meter().spend(STEPS_PER_LOAD);
    List<String> values = source.values(candidates.docID());
    if (values.isEmpty()) {
      return Costs.NEVER;
    }
    long mostBytes = 0;
    for (String value : values) {
      mostBytes += 3L * value.length() + 1;
    }
    Verifier verifier = worker.start();
    worker.reserveForDocument(mostBytes);
    verifier.verify(rewriter.rewrite(StoredText.encode(values)), cost, 0);
    worker.finish(cost);
    return cost[0];
  }
}
