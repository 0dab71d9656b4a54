package org.fuzzyregexp.elasticsearch.node;

import java.util.function.LongConsumer;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.core.Releasable;

/**
 * The bytes that one request holds in a circuit breaker. Thread-safe.
 *
 * <p>Once closed it holds nothing, whatever comes later. A closed account still refuses bytes that
 * would not fit, so it also serves work whose end nobody is told of.
 */
final class BreakerAccount implements LongConsumer, Releasable {
  /** Asking a breaker measures the heap, which is too slow to do for each small array. */
  private static final long STEP = 8 << 10;

  private static final long MOST_SPARE = 256 << 10;

  private final CircuitBreaker breaker;
  private long inUse;

  /**
   * What the breaker has allowed: no less than is in use, and nothing once nothing is. So an
   * account that serves one meter is empty when that meter closes.
   */
  private long granted;

  private boolean closed;

  BreakerAccount(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  /** Takes bytes, or throws what the server answers with a 429; gives back a negative number. */
  @Override
  public synchronized void accept(long bytes) {
    long needed = inUse + bytes;
    if (needed > granted) {
      long wanted = needed + Math.min(STEP + needed / 8, MOST_SPARE);
      long more = closed ? wanted : wanted - granted;
      Headroom.check(breaker, wanted, more);
      breaker.addEstimateBytesAndMaybeBreak(more, NodeServices.NAME);
      if (closed) {
        breaker.addWithoutBreaking(-wanted);
      }
      granted = wanted;
    } else if (needed == 0 || granted - needed > MOST_SPARE) {
      if (!closed) {
        breaker.addWithoutBreaking(needed - granted);
      }
      granted = needed;
    }
    inUse = needed;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      breaker.addWithoutBreaking(-granted);
    }
  }
}
