package org.fuzzyregexp.lucene;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.SegmentCacheable;
import org.fuzzyregexp.limit.Meter;

/**
 * Where a {@link FuzzyRegexpQuery} finds the values of documents that have no {@link
 * FuzzyTextField}: stored fields, say. It is part of the query, so it must be safe for several
 * threads and, if it is ever cacheable, have {@code equals} and {@code hashCode}.
 */
public interface ValueSource extends SegmentCacheable {
  /**
   * Called for each scorer of a segment in which some document lacks the indexed field. The meter
   * is for the work and memory of loading values.
   */
  Leaf open(LeafReaderContext segment, Meter meter) throws IOException;

  /**
   * Whether clauses with equal sources may share what they load, so that each document is loaded
   * once. A leaf is then also asked for documents that its own {@link Leaf#candidates} are not on,
   * and each search must have an {@code IndexSearcher} of its own.
   */
  default boolean isShareable() {
    return false;
  }

  /** The values in one segment, for one thread. */
  interface Leaf {
    /** The documents that may have values. Called once. */
    DocIdSetIterator candidates() throws IOException;

    /**
     * A document's values, possibly none. Called in ascending order, and only for candidates that
     * lack the indexed field and that the search needs.
     */
    List<String> values(int doc) throws IOException;
  }
}
