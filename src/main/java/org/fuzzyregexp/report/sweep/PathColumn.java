package org.fuzzyregexp.report.sweep;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;

/**
 * The vertices of the edit graph at one text offset that paths within the budget reach. A cell is a
 * state, a mode, the lowest cost of a path to there and a note on such paths. Holding no other
 * cells is what confines the work to a band around a match.
 */
public final class PathColumn<N> {
  /** The path is between two steps. */
  static final byte SETTLED = 0;

  /** The path is inside a run of inserts under a gap function. */
  static final byte INSERTING = 1;

  /** The path is inside a run of deletes under a gap function. */
  static final byte DELETING = 2;

  /** The path has read one symbol of a transposition. */
  static final byte SWAPPING = 3;

  /** A better cell has replaced this one. */
  static final byte DROPPED = 4;

  /** A cell's share of the arrays, here and in a {@link PathColumnBuilder}. */
  static final int CELL_BYTES = 26;

  private static final int EMPTY_BYTES = 128;

  public int[] states;
  byte[] modes;

  /** The length of the run, for a cell that is inside one. */
  public int[] runs;

  public double[] costs;
  private Object[] notes;
  public int size;

  public PathColumn(int capacity) {
    states = new int[capacity];
    modes = new byte[capacity];
    runs = new int[capacity];
    costs = new double[capacity];
    notes = new Object[capacity];
  }

  @SuppressWarnings("unchecked") // Only set() stores notes.
  public N note(int cell) {
    return (N) notes[cell];
  }

  /** Makes room for one more cell and returns its index. */
  int append() {
    if (size == states.length) {
      int capacity = 2 * size + 2;
      states = Arrays.copyOf(states, capacity);
      modes = Arrays.copyOf(modes, capacity);
      runs = Arrays.copyOf(runs, capacity);
      costs = Arrays.copyOf(costs, capacity);
      notes = Arrays.copyOf(notes, capacity);
    }
    return size++;
  }

  void set(int cell, int state, byte mode, int run, double cost, N note) {
    states[cell] = state;
    modes[cell] = mode;
    runs[cell] = run;
    costs[cell] = cost;
    notes[cell] = note;
  }

  /** Whether a path can go from this cell to the next column. */
  public boolean goesOn(int cell) {
    return modes[cell] != DELETING && modes[cell] != DROPPED;
  }

  /**
   * Whether a cell makes another path needless: it will cost less, or no more with a note that is
   * as good.
   *
   * @param excess the most by which the cell can come to cost more than that path
   */
  @SuppressWarnings("ReferenceEquality") // Tracker.merge answers by identity.
  boolean beats(int cell, double excess, N other, Tracker<N> tracker) {
    N own = note(cell);
    return excess < -Costs.TOLERANCE
        || (excess <= Costs.TOLERANCE && (own == other || tracker.merge(own, other) == own));
  }

  /** Becomes a copy of those cells of another column that {@link #goesOn}. */
  public void copy(PathColumn<N> other) {
    size = 0;
    for (int cell = 0; cell < other.size; cell++) {
      if (other.goesOn(cell)) {
        set(
            append(),
            other.states[cell],
            other.modes[cell],
            other.runs[cell],
            other.costs[cell],
            other.note(cell));
      }
    }
  }

  /** The memory of the column without its notes. */
  public long bytes() {
    return EMPTY_BYTES + (long) CELL_BYTES * states.length;
  }
}
