package org.fuzzyregexp.lucene.plan;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A gram at one place in a run. The pieces of a run are listed by where they end, and may overlap.
 *
 * @param charge for lacking it, from {@link Charges}
 * @param apartFrom how many of the run's first pieces are apart from it, or {@link #ALONE}
 * @param swapped null, or the gram that stands here after a swap with the symbol before the piece.
 *     The piece is then lacking only if both grams are.
 */
record Piece(Gram gram, @Nullable Gram swapped, double charge, int apartFrom) {
  /** Not even the pieces of earlier runs are known to be apart from this one. */
  static final int ALONE = -1;

  boolean allGrams(Predicate<Gram> test) {
    return test.test(gram) && (swapped == null || test.test(swapped));
  }
}
