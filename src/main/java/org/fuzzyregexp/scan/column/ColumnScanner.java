package org.fuzzyregexp.scan.column;

import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.lookaround.AdjacentLookarounds;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/** Feeds a column the text, one code point at a time. */
public final class ColumnScanner extends Scanner {
  private final Alphabet alphabet;
  private final boolean anchored;
  private final AdjacentLookarounds neighbours;
  private final Column column;

  ColumnScanner(Program program, Column column) {
    this.alphabet = program.alphabet();
    this.anchored = program.automaton().hasAnchors();
    this.neighbours = new AdjacentLookarounds(program.automaton());
    this.column = column;
  }

  public Column column() {
    return column;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    column.reset();
    return resume(stretch, stretch.from(), listener);
  }

  /** Scans on from an offset, for which the column stands, and reports an end there too. */
  public boolean resume(Stretch stretch, int offset, EndListener listener) {
    byte[] bytes = stretch.bytes();
    for (int at = offset; ; at += Utf8.widthAt(bytes, at)) {
      column.settle(anchored ? contextAt(stretch, at) : Context.NONE);
      double cost = column.cost();
      if (cost != Costs.NEVER && !listener.onEnd(at, cost)) {
        return false;
      }
      if (at == stretch.to()) {
        return true;
      }
      column.read(alphabet.classOf(Utf8.codePointAt(bytes, at)));
    }
  }

  private int contextAt(Stretch stretch, int offset) {
    return stretch.context(offset)
        | neighbours.at(stretch.bytes(), stretch.start(), stretch.end(), offset);
  }
}
