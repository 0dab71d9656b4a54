package org.fuzzyregexp.lucene;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The documents that lack the indexed field, read from a {@link ValueSource}. This is decided for
 * each document, since a merge mixes those indexed before and after the field was added.
 */
final class FallbackCandidates implements DocumentSource {
  private final ReadingClause reading;
  private final DocIdSetIterator candidates;
  private final DocIdSetIterator indexed;
  private final Worker worker;

  FallbackCandidates(ReadingClause reading, DocIdSetIterator indexed, Worker worker)
      throws IOException {
    this.reading = reading;
    this.candidates = reading.candidates();
    this.indexed = indexed;
    this.worker = worker;
  }

  @Override
  public int advance(int target) throws IOException {
    int doc = candidates.advance(target);
    while (doc != NO_MORE_DOCS && isIndexed(doc)) {
      worker.meter().spend(4);
      doc = candidates.nextDoc();
    }
    reading.skipTo(doc);
    return doc;
  }

  private boolean isIndexed(int doc) throws IOException {
    return (indexed.docID() < doc ? indexed.advance(doc) : indexed.docID()) == doc;
  }

  @Override
  public double verify() throws IOException {
    return reading.verify(candidates.docID(), worker);
  }
}
