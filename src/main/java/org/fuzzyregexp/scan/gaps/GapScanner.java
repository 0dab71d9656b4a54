package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;

/**
 * Equation 4, a column at a time; the paper calls these rows. A column holds, for each state, the
 * cost of the cheapest alignment that ends there after the text read so far; a cost over the budget
 * is only known to be over it.
 */
final class GapScanner extends Scanner {
  /** A state takes about this many of the meter's steps in each column. */
  private static final int STEPS_PER_STATE = 8;

  /** Costs by state, which are all NEVER from {@code limit} on. */
  private static final class CostColumn {
    final double[] costs;
    int limit;
    int highestLive;

    CostColumn(int states) {
      costs = new double[states];
      limit = states;
    }

    /** Leaves only the start, where a match may begin in every column. */
    void restart(int newLimit) {
      Arrays.fill(costs, 1, limit, Costs.NEVER);
      limit = newLimit;
      highestLive = 0;
    }
  }

  private final Program program;
  private final Automaton automaton;
  private final Frontier frontier;
  private final Pairings pairings;
  private final InsertRuns inserts;
  private final DeleteRuns deletes;
  private final Lookout lookout;
  private final Meter meter;
  private final boolean transposes;
  private CostColumn column;
  private CostColumn previous;
  private CostColumn twoBack;

  /**
   * The automaton is the program's own or its nested form. The frontier, pairings, inserts and
   * deletes must have been made for the same one.
   */
  GapScanner(
      Program program,
      Automaton automaton,
      Frontier frontier,
      Pairings pairings,
      InsertRuns inserts,
      DeleteRuns deletes,
      Lookout lookout,
      Meter meter) {
    meter.reserve(3L * automaton.size() * Double.BYTES);
    this.program = program;
    this.automaton = automaton;
    this.frontier = frontier;
    this.pairings = pairings;
    this.inserts = inserts;
    this.deletes = deletes;
    this.lookout = lookout;
    this.meter = meter;
    this.transposes = program.affords(program.costs().transpose());
    this.column = new CostColumn(automaton.size());
    this.previous = new CostColumn(automaton.size());
    this.twoBack = new CostColumn(automaton.size());
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    inserts.reset(stretch.to() - stretch.from());
    lookout.watch(stretch.bytes(), stretch.start(), stretch.end());
    previous.restart(1);
    column.restart(frontier.limitAfter(automaton.start()));
    int offset = stretch.from();
    int symbolBefore = Context.EDGE;
    while (true) {
      settle(lookout.contextAt(offset));
      int accept = automaton.accept();
      if (column.highestLive == accept && !listener.onEnd(offset, column.costs[accept])) {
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

  /** Starts a new column, with the steps that read the symbol. */
  private void read(int symbolBefore, int symbol) {
    CostColumn spare = twoBack;
    twoBack = previous;
    previous = column;
    column = spare;
    column.restart(frontier.limitAfter(Math.max(previous.highestLive, twoBack.highestLive)));
    pairings.pair(previous.costs, column.costs, column.limit, symbol);
    inserts.extend(previous.costs, column.costs, column.limit, symbol);
    if (transposes && symbolBefore != Context.EDGE) {
      pairings.transpose(twoBack.costs, column.costs, column.limit, symbolBefore, symbol);
    }
  }

  /** Finishes the column, with the moves that read nothing. */
  private void settle(int context) {
    meter.spend((long) STEPS_PER_STATE * column.limit);
    deletes.close(column.costs, column.limit, context);
    column.highestLive = column.limit - 1;
    while (!program.affords(column.costs[column.highestLive])) {
      column.highestLive--;
    }
  }
}
