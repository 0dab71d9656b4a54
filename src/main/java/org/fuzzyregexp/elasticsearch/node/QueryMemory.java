package org.fuzzyregexp.elasticsearch.node;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * Counts what a search allocates while it builds its query, such as compiled patterns.
 *
 * <p>The server's method for that came in patch releases of several minor versions, so it is looked
 * up by name. Where it is missing, nothing tells when the memory is free again. A search's total is
 * then tested against the breaker each time it grows, but is not held there.
 */
final class QueryMemory {
  private static final @Nullable Method OF_SERVER = lookUp();

  private final CircuitBreaker breaker;
  private final Map<SearchExecutionContext, BreakerAccount> totals =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<SearchExecutionContext, Long> held =
      Collections.synchronizedMap(new WeakHashMap<>());

  QueryMemory(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  private static @Nullable Method lookUp() {
    try {
      return SearchExecutionContext.class.getMethod(
          "addCircuitBreakerMemory", long.class, String.class);
    } catch (NoSuchMethodException e) {
      return null;
    }
  }

  void reserve(SearchExecutionContext context, long bytes) {
    if (OF_SERVER == null) {
      totals.computeIfAbsent(context, unused -> closedAccount()).accept(bytes);
      return;
    }
    Headroom.check(breaker, held.merge(context, bytes, Long::sum), bytes);
    try {
      OF_SERVER.invoke(context, bytes, NodeServices.NAME);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private BreakerAccount closedAccount() {
    BreakerAccount account = new BreakerAccount(breaker);
    account.close();
    return account;
  }
}
