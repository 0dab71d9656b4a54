package org.fuzzyregexp.report.sweep;

import static org.fuzzyregexp.report.sweep.PathColumn.DELETING;
import static org.fuzzyregexp.report.sweep.PathColumn.INSERTING;
import static org.fuzzyregexp.report.sweep.PathColumn.SETTLED;
import static org.fuzzyregexp.report.sweep.PathColumn.SWAPPING;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.report.sweep.Edge.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Walks the edit graph (section 3.1 of the paper) a column at a time, in either direction. This is
 * the one place that knows the graph's edges under every cost model; a {@link Tracker} says what to
 * remember along them. A column takes time in proportion to its cells that are within the budget.
 */
public final class Sweep<N> implements AutoCloseable {
  /** Stands for the pattern symbols of a run of deletes that can go round a loop for nothing. */
  private static final int ENDLESS = 1 << 20;

  private static final int NO_SYMBOL = -1;

  private final Automaton automaton;
  private final Moves moves;
  private final Prices prices;
  private final CostAhead costAhead;
  private final @Nullable RunPrices insertRuns;
  private final @Nullable RunPrices deleteRuns;
  private final String text;
  private final boolean backward;
  private final double budget;
  private final boolean transposes;
  private final Tracker<N> tracker;
  private final PathColumnBuilder<N> cells;
  private final Agenda agenda;
  private final Lookout lookout;
  private final Edge edge = new Edge();
  private int position;

  private Sweep(SweepInput input, Moves moves, double budget, Tracker<N> tracker) {
    this.automaton = input.program().automaton();

    this.prices = input.program().prices();
    this.text = input.text().string();
    this.moves = moves;
    this.backward = moves.isBackward();
    this.costAhead = input.costAhead();
    this.budget = budget;
    this.transposes = Costs.within(prices.transpose(), budget);
    this.tracker = tracker;
    Gap inserts = prices.costs().insertGap();
    Gap deletes = prices.costs().deleteGap();
    this.insertRuns = inserts == null ? null : new RunPrices(inserts, budget, text.length());
    this.deleteRuns = deletes == null ? null : new RunPrices(deletes, budget, ENDLESS);
    this.cells =
        new PathColumnBuilder<>(automaton.size(), tracker, insertRuns, deleteRuns, input.meter());
    this.lookout = new Lookout(automaton, input.meter());
    lookout.watch(text);
    this.agenda = new Agenda(automaton.size());
  }

  /** A sweep from right to left, whose paths run from the pattern's end to its start. */
  public static <N> Sweep<N> backward(SweepInput input, double budget, Tracker<N> tracker) {
    return new Sweep<>(input, input.backward(), budget, tracker);
  }

  /** A sweep from left to right. */
  public static <N> Sweep<N> forward(SweepInput input, double budget, Tracker<N> tracker) {
    return new Sweep<>(input, Moves.forward(input.program()), budget, tracker);
  }

  /** The notes on the cheapest alignments of exactly one span; none if it is over the budget. */
  public List<N> across(int from, int to, N note) {
    restart(from);
    begin(note);
    while (position != to && !isEmpty()) {
      read();
      settle();
    }
    List<N> notes = new ArrayList<>();
    for (int cell = firstComplete(); cell != PathColumnBuilder.NONE; cell = nextComplete(cell)) {
      notes.add(column().note(cell));
    }
    return notes;
  }

  public int position() {
    return position;
  }

  public PathColumn<N> column() {
    return cells.column();
  }

  public boolean isEmpty() {
    return column().size == 0;
  }

  /** Forgets every path and moves to a text offset. */
  public void restart(int offset) {
    cells.turn();
    position = offset;
  }

  /** Lets a path begin here. */
  public void begin(N note) {
    offer(moves.first(), SETTLED, 0, 0, note);
    settle();
  }

  /** Moves over one text symbol. Until {@link #settle}, the cells are those that just read it. */
  public void read() {
    readOn(cells.turn());
  }

  /** As {@link #read()}, but from a saved column at an offset. */
  void read(PathColumn<N> saved, int offset) {
    restart(offset);
    readOn(saved);
  }

  /** Follows the edges that read no text: deletes, and moves over states that spell nothing. */
  public void settle() {
    int context = lookout.contextAt(position);
    PathColumn<N> column = column();
    edge.from = position;
    edge.to = position;
    for (int rank = agenda.poll(); rank >= 0; rank = agenda.poll()) {
      int state = moves.ranked(rank);
      for (int cell = cells.first(state); cell != PathColumnBuilder.NONE; cell = cells.next(cell)) {
        if (cells.takeFresh(cell) && column.modes[cell] != INSERTING) {
          for (int target : moves.targets(state)) {
            int crossed = moves.crossed(state, target);
            if (moves.isSymbol(crossed)) {
              delete(column, cell, crossed, target);
            } else {
              cross(column, cell, crossed, target, context);
            }
          }
        }
      }
    }
  }

  /** The first cell whose paths have spelled a whole word, or {@link PathColumnBuilder#NONE}. */
  public int firstComplete() {
    return skipUnsettled(cells.first(moves.last()));
  }

  /** The next such cell. They all have the same cost. */
  public int nextComplete(int cell) {
    return skipUnsettled(cells.next(cell));
  }

  /** Whether a path here and one of the opposite sweep, at this offset, make up a match. */
  public boolean meets(PathColumn<N> opposite) {
    PathColumn<N> column = column();
    for (int theirs = 0; theirs < opposite.size; theirs++) {
      for (int own = cells.first(opposite.states[theirs]);
          own != PathColumnBuilder.NONE;
          own = cells.next(own)) {
        if (column.modes[own] == opposite.modes[theirs]) {
          double cost = column.costs[own] + opposite.costs[theirs];
          if (insertRuns != null && column.modes[own] == INSERTING) {
            cost -= insertRuns.savedByJoining(column.runs[own], opposite.runs[theirs]);
          }
          if (Costs.within(cost, budget)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether this column and a saved one will go on alike. */
  boolean isSameAs(PathColumn<N> saved) {
    return cells.isSameAs(saved);
  }

  Lookout lookout() {
    return lookout;
  }

  /** Whether the budget pays for a swap. */
  boolean transposes() {
    return transposes;
  }

  private void readOn(PathColumn<N> from) {
    int symbol = symbolAt(position, backward);
    int behind = transposes ? symbolAt(position, !backward) : NO_SYMBOL;
    edge.from = position;
    position += backward ? -Character.charCount(symbol) : Character.charCount(symbol);
    edge.to = position;
    int ahead = transposes ? symbolAt(position, backward) : NO_SYMBOL;
    for (int cell = 0; cell < from.size; cell++) {
      byte mode = from.modes[cell];
      if (mode == SETTLED || mode == SWAPPING) {
        for (int target : moves.targets(from.states[cell])) {
          int crossed = moves.crossed(from.states[cell], target);
          if (moves.isSymbol(crossed)) {
            if (mode == SETTLED) {
              pair(from, cell, crossed, target, symbol);
            }
            if (transposes && prices.swaps(crossed, mode == SETTLED ? ahead : behind)) {
              byte after = mode == SETTLED ? SWAPPING : SETTLED;
              take(from, cell, Kind.TRANSPOSE, 1, prices.transpose() / 2, target, after, 0);
            }
          }
        }
      }
    }
    double insert = prices.insert(symbol);
    if (Costs.within(insert, budget)) {
      for (int cell = 0; cell < from.size; cell++) {
        insert(from, cell, insert);
      }
    }
  }

  private void pair(PathColumn<N> from, int cell, int crossed, int target, int symbol) {
    Automaton.Arc arc = automaton.arc(crossed);
    boolean equal = arc == Automaton.Arc.NONE && automaton.label(crossed).contains(symbol);
    boolean inserts = arc == Automaton.Arc.INSERT;
    Kind kind = equal ? Kind.MATCH : inserts ? Kind.INSERT : Kind.SUBSTITUTE;
    double cost = equal ? 0 : prices.pair(crossed, symbol);
    take(from, cell, kind, inserts ? 0 : 1, cost, target, SETTLED, 0);
  }

  private void insert(PathColumn<N> from, int cell, double single) {
    int state = from.states[cell];
    if (from.modes[cell] == SETTLED && moves.takesInserts(state)) {
      if (insertRuns == null) {
        take(from, cell, Kind.INSERT, 0, single, state, SETTLED, 0);
      } else {
        take(from, cell, Kind.INSERT, 0, single, state, INSERTING, 1);
      }
    } else if (from.modes[cell] == INSERTING && insertRuns != null) {
      int run = from.runs[cell];
      int longer = insertRuns.shortestAlike(run + 1);
      take(from, cell, Kind.INSERT, 0, insertRuns.next(run), state, INSERTING, longer);
    }
  }

  private void delete(PathColumn<N> from, int cell, int crossed, int target) {
    double single = prices.delete(crossed);
    if (from.modes[cell] == SETTLED) {
      if (deleteRuns == null) {
        take(from, cell, Kind.DELETE, 1, single, target, SETTLED, 0);
      } else {
        take(from, cell, Kind.DELETE, 1, single, target, DELETING, 1);
      }
    } else if (from.modes[cell] == DELETING && deleteRuns != null && single != Costs.NEVER) {
      int run = from.runs[cell];
      int symbols = 1;
      // A run that is longer than the automaton has been round a loop. If more turns are free,
      // credit them all at once; otherwise each would raise a score and the column never settle.
      if (run > automaton.size() && deleteRuns.isFreeFrom(run)) {
        symbols = run > ENDLESS ? 0 : ENDLESS;
        run = ENDLESS;
      }
      take(from, cell, Kind.DELETE, symbols, deleteRuns.next(run), target, DELETING, run + 1);
    }
  }

  private void cross(PathColumn<N> from, int cell, int crossed, int target, int context) {
    byte mode = from.modes[cell];
    if (automaton.kind(crossed) != Automaton.Kind.ANCHOR
        || (mode != SWAPPING && lookout.passes(crossed, context))) {
      N note = tracker.cross(from.note(cell), crossed);
      offer(target, mode, from.runs[cell], from.costs[cell], note);
    }
  }

  /** Follows one edge from a cell to the given state, mode and length of run. */
  private void take(
      PathColumn<N> from,
      int cell,
      Kind kind,
      int symbols,
      double cost,
      int state,
      byte mode,
      int run) {
    double total = from.costs[cell] + cost;
    if (!Costs.within(total + costAhead.from(state, backward), budget)
        || (mode == SETTLED && cells.hasCheaper(state, total))) {
      return;
    }
    edge.kind = kind;
    edge.begins = from.modes[cell] == SETTLED;
    edge.patternSymbols = symbols;
    edge.cost = cost;
    edge.spare = budget - total;
    N note = tracker.extend(from.note(cell), edge);
    offer(state, mode, run, total, note);
    if (run > 0) {
      offer(state, SETTLED, 0, total, note);
    }
  }

  private void offer(int entered, byte mode, int run, double cost, N entering) {
    int state = entered;
    N note = entering;
    while (moves.isCorridor(state)) {
      int target = moves.targets(state)[0];
      note = tracker.cross(note, moves.crossed(state, target));
      state = target;
    }
    if (cells.offer(state, mode, run, cost, note)
        && (mode == DELETING || Costs.within(cost + leastWithoutText(state), budget))) {
      agenda.add(moves.ranked(state));
    }
  }

  /** No path that goes on from a state without reading text costs less from there. */
  private double leastWithoutText(int state) {
    int[] targets = moves.targets(state);
    return moves.cheapestWithoutText(state)
        + (targets.length == 1 ? costAhead.from(targets[0], backward) : 0);
  }

  private int skipUnsettled(int first) {
    int cell = first;
    while (cell != PathColumnBuilder.NONE && column().modes[cell] != SETTLED) {
      cell = cells.next(cell);
    }
    return cell;
  }

  private int symbolAt(int offset, boolean before) {
    if (before) {
      return offset == 0 ? NO_SYMBOL : text.codePointBefore(offset);
    }
    return offset == text.length() ? NO_SYMBOL : text.codePointAt(offset);
  }

  @Override
  public void close() {
    cells.close();
    lookout.close();
  }
}
