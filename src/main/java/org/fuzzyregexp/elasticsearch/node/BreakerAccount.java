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
  private final CircuitBreaker breaker;
  private long inUse;
  private boolean closed;

  BreakerAccount(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  /** Takes bytes, or throws what the server answers with a 429; gives back a negative number. */
  @Override
  public synchronized void accept(long bytes) {
    if (bytes > 0) {
      long asked = closed ? inUse + bytes : bytes;
      breaker.addEstimateBytesAndMaybeBreak(asked, NodeServices.NAME);
      if (closed) {
        breaker.addWithoutBreaking(-asked);
      }
    } else if (!closed) {
      breaker.addWithoutBreaking(bytes);
    }
    inUse += bytes;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      breaker.addWithoutBreaking(-inUse);
    }
  }
}
