package org.fuzzyregexp.lucene;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight that implements only {@link #scorerSupplier}, which is all that Lucene 10 wants. */
abstract class PortableWeight extends Weight {
  PortableWeight(Query query) {
    super(query);
  }
}
