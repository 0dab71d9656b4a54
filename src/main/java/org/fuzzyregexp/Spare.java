package org.fuzzyregexp;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one tool that serves a single thread and gets faster with use, for whoever comes next. */
final class Spare<T> {
  private final AtomicReference<@Nullable T> idle = new AtomicReference<>();

  /** Does work with the kept tool if it fits, or else a new one. A tool that throws is not kept. */
  <R> R use(Predicate<T> fits, Supplier<T> make, Function<T, R> work) {
    T kept = idle.getAndSet(null);
    T tool = kept != null && fits.test(kept) ? kept : make.get();
    R result = work.apply(tool);
    idle.set(tool);
    return result;
  }
}
