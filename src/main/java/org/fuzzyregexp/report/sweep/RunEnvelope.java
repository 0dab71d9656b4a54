package org.fuzzyregexp.report.sweep;

import static org.fuzzyregexp.cost.Costs.TOLERANCE;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The runs under way at one state under a curved gap function: the candidate list of Knight and
 * Myers (their section 3.1). Each run is a curve of what it will cost after x more symbols. The
 * curves are shifted copies of one concave function, so two of them cross once at most, and a
 * longer run can only gain on a shorter one.
 *
 * <p>The list is ordered by the runs' lengths, and holds those that touch the lower envelope. So a
 * new run is placed by a binary search and compared only with its neighbours. Unlike in the paper,
 * a run that merely ties stays, since its note may be the one that is wanted.
 */
final class RunEnvelope<N> {
  static final int EMPTY_BYTES = 96;

  private final RunPrices prices;
  private final Tracker<N> tracker;
  private final Meter meter;

  /** Cells of the column. Those of one length cost the same, and have notes that do not merge. */
  private int[] cells = new int[4];

  private int[] lengths = new int[4];
  private int size;

  RunEnvelope(RunPrices prices, Tracker<N> tracker, Meter meter) {
    this.prices = prices;
    this.tracker = tracker;
    this.meter = meter;
  }

  void clear() {
    size = 0;
  }

  /**
   * Decides on a run, and drops those of the same length that it replaces.
   *
   * @return the note with which to {@link #add} it, or null if it is of no use
   */
  @Nullable N admit(PathColumn<N> column, int run, double cost, N offered) {
    int length = prices.shortestAlike(run);
    int first = firstOfAtLeast(length);
    int end = firstOfAtLeast(length + 1);
    if (isHidden(column, first - 1, end, length, cost, offered)) {
      return null;
    }
    N note = offered;
    for (int index = end - 1; index >= first; index--) {
      double excess = column.costs[cells[index]] - cost;
      if (column.beats(cells[index], excess, note, tracker)) {
        return null;
      }
      N merged = excess > TOLERANCE ? note : tracker.merge(note, column.note(cells[index]));
      if (merged != null) {
        note = merged;
        drop(column, index);
      }
    }
    return note;
  }

  /** Takes the cell of a run that was admitted, and drops the neighbours that it hides. */
  void add(PathColumn<N> column, int cell) {
    int length = prices.shortestAlike(column.runs[cell]);
    int place = firstOfAtLeast(length);
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
    }
    move(place, place + 1);
    cells[place] = cell;
    lengths[place] = length;
    while (place > 0 && dropIfHidden(column, place - 1)) {
      place--;
    }
    int longer = firstOfAtLeast(length + 1);
    boolean dropped = true;
    while (dropped && longer < size) {
      dropped = dropIfHidden(column, longer);
    }
  }

  private boolean dropIfHidden(PathColumn<N> column, int index) {
    int length = lengths[index];
    int cell = cells[index];
    int shorter = firstOfAtLeast(length) - 1;
    int longer = firstOfAtLeast(length + 1);
    boolean hidden =
        isHidden(column, shorter, longer, length, column.costs[cell], column.note(cell));
    if (hidden) {
      drop(column, index);
    }
    return hidden;
  }

  /** Whether, however a run goes on, the neighbour at one of two places is as good. */
  private boolean isHidden(
      PathColumn<N> column, int shorter, int longer, int length, double cost, N note) {
    meter.spend(4);
    double longerCost = longer < size ? column.costs[cells[longer]] : 0;
    if (longer < size && column.beats(cells[longer], longerCost - cost, note, tracker)) {
      return true;
    }
    if (shorter < 0) {
      return false;
    }
    double lead = cost - column.costs[cells[shorter]];
    if (column.beats(
        cells[shorter], prices.mostLost(lengths[shorter], length) - lead, note, tracker)) {
      return true;
    }
    if (longer == size) {
      return false;
    }
    // It is hidden if the longer run has passed it by the time it catches up with the shorter one.
    int more = prices.symbolsToLose(lengths[shorter], length, lead - TOLERANCE);
    return prices.lost(length, lengths[longer], more) > longerCost - cost + TOLERANCE;
  }

  private int firstOfAtLeast(int length) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lengths[middle] < length) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void drop(PathColumn<N> column, int index) {
    column.modes[cells[index]] = PathColumn.DROPPED;
    move(index + 1, index);
  }

  /** Moves the list's tail by one place. */
  private void move(int from, int to) {
    meter.spend((size - from) / 16);
    System.arraycopy(cells, from, cells, to, size - from);
    System.arraycopy(lengths, from, lengths, to, size - from);
    size += to - from;
  }
}
