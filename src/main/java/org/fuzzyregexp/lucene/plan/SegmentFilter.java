package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.lucene.gram.BlockSet;
import org.jspecify.annotations.Nullable;

/** What the grams of one segment can rule out. For one thread. */
public interface SegmentFilter {
  /**
   * What is left to verify.
   *
   * @param blocks of the iterator's current document. Every match touches one of them.
   */
  record Passing(DocIdSetIterator documents, BlockSet blocks) {}

  /** Opens an iterator over all documents that have the field. */
  interface AllDocuments {
    DocIdSetIterator open() throws IOException;
  }

  /** No more documents than this pass. */
  long mostCandidates();

  /**
   * What passes, or null if it is cheaper to verify everything. Call once.
   *
   * @param asked at most how many documents the search will ask about
   */
  @Nullable Passing open(long asked, AllDocuments all) throws IOException;
}
