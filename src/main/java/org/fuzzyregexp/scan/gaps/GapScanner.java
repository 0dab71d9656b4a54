package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * Equation 4, a row at a time. A row holds, for each state, the cost of the cheapest alignment that
 * ends there after the text read so far; a cost over the budget is only known to be over it.
 */
final class GapScanner extends Scanner {
  /** A state takes about this many of the meter's steps in each row. */
  private static final int STEPS_PER_STATE = 8;

  private final Program program;
  private final Automaton automaton;
  private final Pairings pairings;
  private final InsertRuns inserts;
  private final DeleteRuns deletes;
  private final Meter meter;
  private final boolean transposes;
  private double[] row;
  private double[] previous;
  private double[] twoBack;

  /**
   * The automaton is the program's own or its nested form, and is the one the steps were made for.
   */
  GapScanner(
      Program program,
      Automaton automaton,
      Pairings pairings,
      InsertRuns inserts,
      DeleteRuns deletes,
      Meter meter) {
    meter.reserve(3L * automaton.size() * Double.BYTES);
    this.program = program;
    this.automaton = automaton;
    this.pairings = pairings;
    this.inserts = inserts;
    this.deletes = deletes;
    this.meter = meter;
    this.transposes = program.affords(program.costs().transpose());
    this.row = new double[automaton.size()];
    this.previous = new double[automaton.size()];
    this.twoBack = new double[automaton.size()];
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    inserts.reset(stretch.to() - stretch.from());
    Arrays.fill(row, Costs.NEVER);
    int offset = stretch.from();
    int symbolBefore = Context.EDGE;
    while (true) {
      meter.spend((long) STEPS_PER_STATE * row.length);
      row[automaton.start()] = 0;
      deletes.close(
          row, automaton.hasAnchors() ? stretch.context(offset) & automaton.anchors() : 0);
      double cost = row[automaton.accept()];
      if (program.affords(cost) && !listener.onEnd(offset, cost)) {
        return false;
      }
      if (offset == stretch.to()) {
        return true;
      }
      int symbol = Utf8.codePointAt(stretch.bytes(), offset);
      offset += Utf8.width(symbol);
      read(symbolBefore, symbol);
      symbolBefore = symbol;
    }
  }

  /** Starts a new row, with the steps that read the symbol. */
  private void read(int symbolBefore, int symbol) {
    double[] spare = twoBack;
    twoBack = previous;
    previous = row;
    row = spare;
    pairings.pair(previous, row, symbol);
    inserts.extend(previous, row, symbol);
    if (transposes && symbolBefore != Context.EDGE) {
      pairings.transpose(twoBack, row, symbolBefore, symbol);
    }
  }
}
