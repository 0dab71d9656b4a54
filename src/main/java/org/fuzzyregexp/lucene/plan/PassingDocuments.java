package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** The documents of a segment that a filter lets through. */
abstract class PassingDocuments extends DocIdSetIterator {
  private int doc = -1;

  /** The first that passes from a document on, or {@code NO_MORE_DOCS}. Targets only ascend. */
  abstract int firstPassing(int target) throws IOException;

  @Override
  public final int advance(int target) throws IOException {
    doc = firstPassing(target);
    return doc;
  }

  @Override
  public final int nextDoc() throws IOException {
    return doc == NO_MORE_DOCS ? doc : advance(doc + 1);
  }

  @Override
  public final int docID() {
    return doc;
  }
}
