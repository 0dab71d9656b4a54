package org.fuzzyregexp.report.sweep;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * The {@link PathColumn} under construction, indexed by state. It keeps a cell only while some way
 * of going on makes it the best of its state and mode. Inside a run, that is Knight and Myers's
 * candidate list: a long run may be dearer now and cheaper later.
 */
public final class PathColumnBuilder<N> implements AutoCloseable {
  public static final int NONE = -1;

  private static final int FIRST_CAPACITY = 16;

  private final Tracker<N> tracker;
  private final @Nullable RunPrices insertRuns;
  private final @Nullable RunPrices deleteRuns;
  private final Meter meter;
  private final Reservation memory;

  private PathColumn<N> column = new PathColumn<>(FIRST_CAPACITY);
  private PathColumn<N> previous = new PathColumn<>(FIRST_CAPACITY);

  /** Each state's cells form a chain, from {@code heads[state]} through {@code links[cell]}. */
  private final int[] heads;

  private int[] links = new int[FIRST_CAPACITY];

  /** The cells that have not yet been followed within their column. */
  private boolean[] fresh = new boolean[FIRST_CAPACITY];

  private long columnBytes;

  PathColumnBuilder(
      int states,
      Tracker<N> tracker,
      @Nullable RunPrices insertRuns,
      @Nullable RunPrices deleteRuns,
      Meter meter) {
    this.tracker = tracker;
    this.insertRuns = insertRuns;
    this.deleteRuns = deleteRuns;
    this.meter = meter;
    this.memory = new Reservation(meter);
    this.heads = new int[states];
    Arrays.fill(heads, NONE);
    meter.spend(states / 8);
  }

  PathColumn<N> column() {
    return column;
  }

  /** Starts an empty column and returns the last one, which stays valid until the next call. */
  PathColumn<N> turn() {
    PathColumn<N> last = column;
    for (int cell = 0; cell < last.size; cell++) {
      heads[last.states[cell]] = NONE;
    }
    column = previous;
    column.size = 0;
    columnBytes = 0;
    previous = last;
    return last;
  }

  /** The first cell of a state, or {@link #NONE}. */
  int first(int state) {
    return heads[state];
  }

  /** The next cell of the same state, or {@link #NONE}. */
  int next(int cell) {
    return links[cell];
  }

  /** Whether the cell is yet to be followed; from now on it is not. */
  boolean takeFresh(int cell) {
    boolean was = fresh[cell];
    fresh[cell] = false;
    return was;
  }

  /** A quick test that spares making a note for a settled cell that would not be kept. */
  boolean hasCheaper(int state, double cost) {
    int cell = heads[state];
    return cell != NONE
        && column.modes[cell] == PathColumn.SETTLED
        && column.costs[cell] < cost - TOLERANCE;
  }

  /** Adds a cell unless another is as good, and drops those it beats. Returns whether it did. */
  @SuppressWarnings("ReferenceEquality") // Tracker.merge answers by identity.
  boolean offer(int state, byte mode, int run, double cost, N offered) {
    N note = offered;
    int place = NONE;
    int dropped = 0;
    for (int cell = heads[state]; cell != NONE; cell = links[cell]) {
      meter.spend(1);
      if (column.modes[cell] != mode) {
        continue;
      }
      // The most by which each of the two can come to cost more than the other.
      double oldExcess = column.costs[cell] - cost;
      double newExcess = -oldExcess;
      if (run != column.runs[cell]) {
        oldExcess += mostLost(mode, column.runs[cell], run);
        newExcess += mostLost(mode, run, column.runs[cell]);
      }
      N old = column.note(cell);
      if (oldExcess < -TOLERANCE
          || (oldExcess <= TOLERANCE && (old == note || tracker.merge(old, note) == old))) {
        if (dropped > 0) {
          unlinkDropped(state);
        }
        return false;
      }
      if (newExcess > TOLERANCE) {
        continue;
      }
      N merged = newExcess < -TOLERANCE ? note : tracker.merge(note, old);
      if (merged != null && (merged == note || oldExcess <= TOLERANCE)) {
        note = merged;
        column.modes[cell] = PathColumn.DROPPED;
        place = cell;
        dropped++;
      }
    }
    store(place == NONE ? link(state) : place, state, mode, run, cost, note);
    if (dropped > 1) {
      unlinkDropped(state);
    }
    return true;
  }

  /** Whether this column and a {@link PathColumn#copy} will go on alike. */
  @SuppressWarnings("ReferenceEquality") // Tracker.merge answers by identity.
  boolean isSameAs(PathColumn<N> other) {
    int unmatched = 0;
    for (int cell = 0; cell < column.size; cell++) {
      unmatched += column.goesOn(cell) ? 1 : 0;
    }
    for (int theirs = 0; theirs < other.size; theirs++) {
      int own = heads[other.states[theirs]];
      while (own != NONE
          && !(column.modes[own] == other.modes[theirs]
              && column.runs[own] == other.runs[theirs]
              && Math.abs(column.costs[own] - other.costs[theirs]) <= TOLERANCE
              && tracker.merge(column.note(own), other.note(theirs)) == column.note(own)
              && tracker.merge(other.note(theirs), column.note(own)) == other.note(theirs))) {
        own = links[own];
      }
      if (own == NONE) {
        return false;
      }
      unmatched--;
    }
    return unmatched == 0;
  }

  private double mostLost(byte mode, int run, int otherRun) {
    RunPrices runs = mode == PathColumn.INSERTING ? insertRuns : deleteRuns;
    return runs == null ? 0 : runs.mostLost(run, otherRun);
  }

  private int link(int state) {
    int cell = column.append();
    if (cell == links.length) {
      links = Arrays.copyOf(links, 2 * cell);
      fresh = Arrays.copyOf(fresh, 2 * cell);
    }
    links[cell] = heads[state];
    heads[state] = cell;
    return cell;
  }

  private void store(int cell, int state, byte mode, int run, double cost, N note) {
    column.set(cell, state, mode, run, cost, note);
    fresh[cell] = true;
    columnBytes += PathColumn.CELL_BYTES + tracker.bytes(note);
    // Two columns are alive at a time.
    memory.cover(2 * columnBytes);
    meter.spend(4);
  }

  private void unlinkDropped(int state) {
    int kept = NONE;
    for (int cell = heads[state]; cell != NONE; cell = links[cell]) {
      if (column.modes[cell] != PathColumn.DROPPED) {
        kept = cell;
      } else if (kept == NONE) {
        heads[state] = links[cell];
      } else {
        links[kept] = links[cell];
      }
    }
  }

  @Override
  public void close() {
    memory.close();
  }
}
