package org.fuzzyregexp.report.sweep;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * The {@link PathColumn} under construction, indexed by state. It keeps a cell only while some way
 * of going on makes it the best of its state and mode. Under a curved gap function a long run may
 * be dearer now and cheaper later, so a {@link RunEnvelope} decides on those.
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

  /** The cells of envelopes have chains of their own, in which those that were dropped stay. */
  private final int[] runHeads;

  /** Two for each state: its inserts' and then its deletes'. Empty if no gap is curved. */
  private final List<@Nullable RunEnvelope<N>> envelopes;

  private boolean[] inEnvelope = new boolean[FIRST_CAPACITY];
  private int[] links = new int[FIRST_CAPACITY];

  /** The cells that have not yet been followed within their column. */
  private boolean[] fresh = new boolean[FIRST_CAPACITY];

  private long columnBytes;
  private long sharedBytes;
  private long envelopeBytes;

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
    boolean curved =
        (insertRuns != null && insertRuns.isCurved())
            || (deleteRuns != null && deleteRuns.isCurved());
    this.runHeads = curved ? heads.clone() : new int[0];
    this.envelopes = new ArrayList<>(Collections.nCopies(2 * runHeads.length, null));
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
      if (inEnvelope[cell]) {
        clearEnvelopes(last.states[cell]);
      }
    }
    sharedBytes = tracker.sharedBytes(last);
    column = previous;
    column.size = 0;
    columnBytes = 0;
    previous = last;
    return last;
  }

  private void clearEnvelopes(int state) {
    runHeads[state] = NONE;
    for (int index = 2 * state; index <= 2 * state + 1; index++) {
      RunEnvelope<N> envelope = envelopes.get(index);
      if (envelope != null) {
        envelope.clear();
      }
    }
  }

  /** The first cell of a state, or {@link #NONE}. */
  int first(int state) {
    return heads[state] != NONE || runHeads.length == 0 ? heads[state] : runHeads[state];
  }

  /** The next cell of the same state, or {@link #NONE}. */
  int next(int cell) {
    boolean last = links[cell] == NONE && runHeads.length > 0 && !inEnvelope[cell];
    return last ? runHeads[column.states[cell]] : links[cell];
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
  boolean offer(int state, byte mode, int run, double cost, N offered) {
    RunPrices runs = run == 0 ? null : mode == PathColumn.INSERTING ? insertRuns : deleteRuns;
    if (runs != null && runs.isCurved()) {
      return offerRun(envelope(state, mode, runs), state, mode, run, cost, offered);
    }
    N note = offered;
    int place = NONE;
    int dropped = 0;
    for (int cell = heads[state]; cell != NONE; cell = links[cell]) {
      meter.spend(1);
      if (column.modes[cell] != mode) {
        continue;
      }
      double excess = column.costs[cell] - cost;
      if (column.beats(cell, excess, note, tracker)) {
        if (dropped > 0) {
          unlinkDropped(state);
        }
        return false;
      }
      N merged = excess > TOLERANCE ? note : tracker.merge(note, column.note(cell));
      if (merged != null) {
        note = merged;
        column.modes[cell] = PathColumn.DROPPED;
        place = cell;
        dropped++;
      }
    }
    if (place != NONE) {
      columnBytes -= PathColumn.CELL_BYTES + tracker.bytes(column.note(place));
    }
    store(place == NONE ? link(heads, state) : place, state, mode, run, cost, note);
    if (dropped > 1) {
      unlinkDropped(state);
    }
    return true;
  }

  private boolean offerRun(
      RunEnvelope<N> envelope, int state, byte mode, int run, double cost, N offered) {
    N note = envelope.admit(column, run, cost, offered);
    if (note != null) {
      int cell = link(runHeads, state);
      inEnvelope[cell] = true;
      store(cell, state, mode, run, cost, note);
      envelope.add(column, cell);
    }
    return note != null;
  }

  private RunEnvelope<N> envelope(int state, byte mode, RunPrices runs) {
    int index = 2 * state + (mode == PathColumn.INSERTING ? 0 : 1);
    RunEnvelope<N> envelope = envelopes.get(index);
    if (envelope == null) {
      envelope = new RunEnvelope<>(runs, tracker, meter);
      envelopes.set(index, envelope);
      envelopeBytes += RunEnvelope.EMPTY_BYTES;
    }
    return envelope;
  }

  /** Whether this column and a {@link PathColumn#copy} will go on alike. */
  @SuppressWarnings("ReferenceEquality") // Tracker.merge answers by identity.
  boolean isSameAs(PathColumn<N> other) {
    int unmatched = 0;
    for (int cell = 0; cell < column.size; cell++) {
      unmatched += column.goesOn(cell) ? 1 : 0;
    }
    for (int theirs = 0; theirs < other.size; theirs++) {
      int own = first(other.states[theirs]);
      while (own != NONE
          && !(column.modes[own] == other.modes[theirs]
              && column.runs[own] == other.runs[theirs]
              && Math.abs(column.costs[own] - other.costs[theirs]) <= TOLERANCE
              && tracker.merge(column.note(own), other.note(theirs)) == column.note(own)
              && tracker.merge(other.note(theirs), column.note(own)) == other.note(theirs))) {
        own = next(own);
      }
      if (own == NONE) {
        return false;
      }
      unmatched--;
    }
    return unmatched == 0;
  }

  private int link(int[] chains, int state) {
    int cell = column.append();
    if (cell == links.length) {
      links = Arrays.copyOf(links, 2 * cell);
      fresh = Arrays.copyOf(fresh, 2 * cell);
      inEnvelope = Arrays.copyOf(inEnvelope, 2 * cell);
    }
    inEnvelope[cell] = false;
    links[cell] = chains[state];
    chains[state] = cell;
    return cell;
  }

  private void store(int cell, int state, byte mode, int run, double cost, N note) {
    column.set(cell, state, mode, run, cost, note);
    fresh[cell] = true;
    columnBytes += PathColumn.CELL_BYTES + tracker.bytes(note);
    // Two columns are alive at a time.
    memory.cover(2 * columnBytes + sharedBytes + envelopeBytes);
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
