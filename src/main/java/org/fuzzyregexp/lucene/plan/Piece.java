package org.fuzzyregexp.lucene.plan;

/**
 * A gram at one place in a run. The pieces of a run are listed by where they end, and may overlap.
 *
 * @param charge for lacking it, from {@link Charges}
 * @param apartFrom how many of the run's first pieces are apart from it, or {@link #ALONE}
 */
record Piece(Gram gram, double charge, int apartFrom) {
  /** Not even the pieces of earlier runs are known to be apart from this one. */
  static final int ALONE = -1;
}
