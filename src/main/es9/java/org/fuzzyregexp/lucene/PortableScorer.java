package org.fuzzyregexp.lucene;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer that is made with its weight, which Lucene 10 has no use for. */
abstract class PortableScorer extends Scorer {
  PortableScorer(Weight weight) {}
}
