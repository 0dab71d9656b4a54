package org.fuzzyregexp.scan.lazy;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.column.ColumnScanner;

/** Remembers a column engine's steps, so that a byte of text costs two table lookups. */
public final class LazyEngine implements Engine {
  private final ColumnEngine columns;
  private final Engine fallback;
  private final long cacheBytes;
  private final ByteClasses byteClasses;

  /**
   * Makes an engine with the same answers as the columns.
   *
   * @param fallback has those answers too, and takes over where the text meets too many states
   * @param cacheBytes the most that one scanner keeps
   */
  public LazyEngine(ColumnEngine columns, Engine fallback, long cacheBytes) {
    this.columns = columns;
    this.fallback = fallback;
    this.cacheBytes = cacheBytes;
    this.byteClasses = new ByteClasses(columns.program().alphabet());
  }

  @Override
  public String name() {
    return "lazy automaton over " + columns.name();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    Program program = columns.program();
    ColumnScanner direct = columns.newScanner(meter);
    LazyAutomaton automaton =
        new LazyAutomaton(program, byteClasses, direct.column(), cacheBytes, meter);
    return new LazyScanner(program, direct, automaton, fallback, meter);
  }
}
