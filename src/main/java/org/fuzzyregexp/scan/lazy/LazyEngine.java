package org.fuzzyregexp.scan.lazy;

import java.util.Objects;
import java.util.function.Supplier;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.column.ColumnScanner;
import org.jspecify.annotations.Nullable;

/** Remembers a column engine's steps, so that a byte of text costs two table lookups. */
public final class LazyEngine implements Engine {
  /** The most that one scanner keeps. */
  private static final long CACHE_BYTES = 8 << 20;

  private final ColumnEngine columns;
  private final Supplier<@Nullable Engine> makeFallback;
  private final long cacheBytes;
  private final ByteClasses byteClasses;
  private boolean fallbackMade;
  private @Nullable Engine fallback;

  /**
   * Makes an engine with the same answers as the columns.
   *
   * @param fallback makes a faster engine than the bare columns, or gives null. That engine takes
   *     over where the text meets too many states, so most are never made.
   */
  public LazyEngine(ColumnEngine columns, Supplier<@Nullable Engine> fallback) {
    this(columns, fallback, CACHE_BYTES);
  }

  /** The same with another bound on what one scanner keeps. */
  public LazyEngine(ColumnEngine columns, Supplier<@Nullable Engine> fallback, long cacheBytes) {
    this.columns = columns;
    this.makeFallback = fallback;
    this.cacheBytes = cacheBytes;
    this.byteClasses = new ByteClasses(columns.program().alphabet());
  }

  /** The engine that takes over from a crowded cache, or null if the bare columns do. */
  public synchronized @Nullable Engine fallback() {
    if (!fallbackMade) {
      fallback = makeFallback.get();
      fallbackMade = true;
    }
    return fallback;
  }

  @Override
  public String name() {
    return "lazy automaton over " + columns.name();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    Program program = columns.program();
    ColumnScanner direct = columns.newScanner(meter);
    CacheYield cacheYield = new CacheYield(() -> fallback() != null);
    LazyAutomaton automaton =
        new LazyAutomaton(program, byteClasses, direct.column(), cacheBytes, cacheYield, meter);
    Supplier<Scanner> uncached =
        () -> Objects.requireNonNullElse(fallback(), columns).newScanner(meter);
    return new LazyScanner(program, direct, automaton, cacheYield, uncached, meter);
  }
}
