package org.fuzzyregexp.lucene.plan;

import org.fuzzyregexp.lucene.gram.BlockSet;

/** The blocks of a candidate, from a filter that also knows which patterns of a list it passed. */
public interface PassingPatterns extends BlockSet {
  /** False if the grams rule out that this pattern matches the current document. */
  boolean passes(int pattern);
}
