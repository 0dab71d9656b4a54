package org.fuzzyregexp.scan.lazy;

import java.util.function.BooleanSupplier;

/** Judges whether a cache of states serves enough text to pay for working them out. */
final class CacheYield {
  /** The bytes that a transition must serve to beat bare columns, and to beat a fast fallback. */
  private static final int BYTES_OVER_COLUMNS = 6;

  private static final int BYTES_OVER_FALLBACK = 100;

  /** So many transitions take about a millisecond. */
  private static final int TRANSITIONS_PER_REVIEW = 4096;

  /** A young cache is allowed to serve less: each review asks for this many more bytes. */
  private static final int BYTES_PER_REVIEW = 2;

  private final BooleanSupplier hasFallback;
  private long bytes;
  private long transitions;

  CacheYield(BooleanSupplier hasFallback) {
    this.hasFallback = hasFallback;
  }

  void served(long count) {
    bytes += count;
  }

  /** Counts one more transition, unless the fallback would do so much better that it is not due. */
  boolean allowsTransition() {
    if ((transitions + 1) % TRANSITIONS_PER_REVIEW == 0) {
      long due =
          Math.min(
              BYTES_OVER_FALLBACK, BYTES_PER_REVIEW * (transitions + 1) / TRANSITIONS_PER_REVIEW);
      if (bytes < due * transitions && hasFallback.getAsBoolean()) {
        return false;
      }
    }
    transitions++;
    return true;
  }

  /** Judges a cache that can take no more, and begins the count for the next one. */
  boolean worthRefilling() {
    long each = bytes / (transitions + 1);
    bytes = 0;
    transitions = 0;
    return each >= BYTES_OVER_FALLBACK
        || (each >= BYTES_OVER_COLUMNS && !hasFallback.getAsBoolean());
  }
}
