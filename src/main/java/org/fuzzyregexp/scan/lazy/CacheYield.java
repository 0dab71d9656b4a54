package org.fuzzyregexp.scan.lazy;

import java.util.function.BooleanSupplier;

/**
 * Judges whether a cache of states serves enough text to pay for working them out. With a fast
 * fallback, the cache may cost little more than the fallback would have; without one, it need only
 * beat the bare columns.
 */
final class CacheYield {
  /** A transition takes this much work, and one more for each word of its key. */
  private static final int WORK_PER_TRANSITION = 8;

  /** A unit of work takes as long as a fast fallback needs for so many bytes. */
  private static final int BYTES_PER_WORK = 6;

  /** What a new cache may spend before it has served anything: a few milliseconds. */
  private static final int STARTING_CREDIT = 200_000;

  /** The bytes that a transition must serve, on average, to beat the bare columns. */
  private static final int BYTES_PER_TRANSITION = 6;

  private final BooleanSupplier hasFallback;
  private boolean alone;
  private long credit = (long) STARTING_CREDIT * BYTES_PER_WORK;

  /** Since the cache was last empty. */
  private long bytes;

  private long transitions;

  CacheYield(BooleanSupplier hasFallback) {
    this.hasFallback = hasFallback;
  }

  void served(long count) {
    bytes += count;
  }

  void built(int keyLength) {
    transitions++;
    credit -= (long) BYTES_PER_WORK * (WORK_PER_TRANSITION + keyLength);
  }

  /** False once the fallback should take over. */
  boolean allowsTransition() {
    if (alone || credit + bytes > 0) {
      return true;
    }
    alone = !hasFallback.getAsBoolean();
    return alone;
  }

  /** Judges a cache that takes no more, and begins the count for the next one. */
  boolean worthRefilling() {
    boolean paid = allowsTransition() && bytes > BYTES_PER_TRANSITION * (transitions + 1);
    credit += bytes;
    bytes = 0;
    transitions = 0;
    return paid;
  }
}
