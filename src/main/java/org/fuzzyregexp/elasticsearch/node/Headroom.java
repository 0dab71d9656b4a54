package org.fuzzyregexp.elasticsearch.node;

import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.unit.ByteSizeValue;

/**
 * Keeps the last part of a circuit breaker for small requests. A huge one is then refused while
 * there is still room for everyone else's, and not at the moment when there is none.
 */
final class Headroom {
  /** A request is large once it holds this share of the breaker's limit, and this many bytes. */
  private static final double LARGE_SHARE = 0.1;

  private static final long LARGE_BYTES = 16 << 20;

  /** Large requests may fill the breaker to this share. */
  private static final double FULLEST = 0.8;

  private Headroom() {}

  /**
   * Throws what the server answers with a 429 if a large request would take the headroom.
   *
   * @param total what the request would then hold
   * @param more how much of that the breaker does not count yet
   */
  static void check(CircuitBreaker breaker, long total, long more) {
    long limit = breaker.getLimit();
    if (limit >= 0
        && total > Math.max(LARGE_BYTES, LARGE_SHARE * limit)
        && breaker.getUsed() + more > FULLEST * limit) {
      throw new CircuitBreakingException(
          "["
              + breaker.getName()
              + "] Data too large, data for ["
              + NodeServices.NAME
              + "] would be ["
              + ByteSizeValue.ofBytes(total)
              + "], which leaves other requests too little of the limit of ["
              + ByteSizeValue.ofBytes(limit)
              + "]; ask for less at once, give many patterns as one list in [value] and not as a"
              + " clause each, or raise [indices.breaker.request.limit]",
          more,
          limit,
          CircuitBreaker.Durability.TRANSIENT);
    }
  }
}
