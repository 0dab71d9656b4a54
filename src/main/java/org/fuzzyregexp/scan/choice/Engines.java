package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;

/** Picks the fastest engine that can run a program. They all give the same answers. */
public final class Engines {
  /** The most that one scanner's lazy automaton keeps. */
  private static final long CACHE_BYTES = 8 << 20;

  private Engines() {}

  public static Engine choose(Program program) {
    BitTables tables = BitTables.of(program);
    if (tables == null) {
      return lazy(ColumnEngine.twoSweep(program));
    }
    Engine bits = lazy(ColumnEngine.bitParallel(program, tables));
    return tables.exact()
        ? bits
        : new ScreenedEngine(bits, lazy(ColumnEngine.twoSweep(program)), program.longestMatch());
  }

  private static Engine lazy(ColumnEngine columns) {
    return new LazyEngine(columns, columns, CACHE_BYTES);
  }
}
