package org.fuzzyregexp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.util.RamUsageEstimator;
import org.fuzzyregexp.limit.Meter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a large pattern reserves must cover what it holds. Otherwise a query of many such clauses
 * fills the heap before the request breaker refuses it, and the server refuses everyone else.
 */
class CompiledSizeTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?:[a-d]{900}){5}abcdabcda(?-f:[^a-d])",
        "(?:[a-d]{900}|[ab]c*){4}",
        "the.{0,2000}war",
        "(?:(ab|c)\\b){500}x",
        "(?:[ab][a-d]{40}){i<=2,d<=2,s<=2}",
        "(?<=EUR )(\\d{2000})(?= paid)",
        "[a-z]{1000}",
        "(?:ab){2000}"
      })
  void aLargePatternReservesWhatItAndItsEngineHold(String pattern) throws IllegalAccessException {
    AtomicLong reserved = new AtomicLong();
    FuzzyRegexp regexp =
        FuzzyRegexp.builder(pattern)
            .fuzziness(2)
            .compile(null, new Meter(() -> {}, reserved::addAndGet));
    long held = bytesReachableFrom(regexp);
    String sizes = held + " held, " + regexp.ramBytesUsed() + " stated, " + reserved + " reserved";
    assertTrue(regexp.ramBytesUsed() <= reserved.get(), sizes);
    assertTrue(held < 1.25 * regexp.ramBytesUsed(), sizes);
    assertTrue(held > 0.2 * regexp.ramBytesUsed(), sizes);
  }

  private static long bytesReachableFrom(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> waiting = new ArrayDeque<>(List.of(root));
    long bytes = 0;
    while (!waiting.isEmpty()) {
      Object next = waiting.pop();
      bytes += RamUsageEstimator.shallowSizeOf(next);
      for (Object part : partsOf(next)) {
        if (part != null && seen.add(part)) {
          waiting.push(part);
        }
      }
    }
    return bytes;
  }

  /** The JDK's fields cannot be read, so of its classes only collections are looked into. */
  private static Collection<?> partsOf(Object owner) throws IllegalAccessException {
    if (owner instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (owner instanceof Collection<?> collection) {
      return collection;
    } else if (owner instanceof Map<?, ?> map) {
      return map.values();
    }
    List<Object> parts = new ArrayList<>();
    for (Class<?> type = owner.getClass();
        type.getName().startsWith("org.fuzzyregexp.");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          field.setAccessible(true);
          parts.add(field.get(owner));
        }
      }
    }
    return parts;
  }
}
