package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.jspecify.annotations.Nullable;

/**
 * A program that is relaxed to what bit-parallel columns accept, with its prices rounded down to a
 * few levels. The columns take all prices of single steps, so costs keep the original's unit.
 */
record Rounding(Program program, BitTables tables) {
  /** Null if the program is too large, or if every text would match what is left of it. */
  static @Nullable Rounding of(Program original) {
    Relaxation relaxation = Relaxation.of(original, BitTables.ACCEPTS);
    if (relaxation == null || relaxation.program().matchesEverywhere()) {
      return null;
    }
    BitTables tables = BitTables.coarse(relaxation.program());
    return tables == null || tables.deletesAll()
        ? null
        : new Rounding(relaxation.program(), tables);
  }

  ColumnEngine columns() {
    return ColumnEngine.bitParallel(program, tables);
  }
}
