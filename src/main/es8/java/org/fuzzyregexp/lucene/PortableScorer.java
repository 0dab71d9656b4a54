package org.fuzzyregexp.lucene;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer that is made with its weight, which Lucene 9 keeps. */
abstract class PortableScorer extends Scorer {
  PortableScorer(Weight weight) {
    super(weight);
  }
}
