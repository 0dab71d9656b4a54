package org.fuzzyregexp.graph.search;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/**
 * The cells of one row that are within the budget, in no order. A cell is a position, a cost and,
 * when a walk is being traced, a trail in the {@link TrailTree}. Rows come from a {@link RowPool}.
 */
final class Row {
  private static final int CELL_BYTES = 2 * Integer.BYTES + Double.BYTES;

  private final Meter meter;
  private int[] positions = {};
  private double[] costs = {};
  private int[] trails = {};
  private int size;

  /** How many references the pool knows of. A row with more than one must not be changed. */
  int holders;

  /** Whether no position occurs twice, and no insert or link can lower a cell or add one. */
  boolean settled;

  Row(Meter meter) {
    this.meter = meter;
  }

  int size() {
    return size;
  }

  int position(int cell) {
    return positions[cell];
  }

  double cost(int cell) {
    return costs[cell];
  }

  int trail(int cell) {
    return trails[cell];
  }

  void setTrail(int cell, int trail) {
    trails[cell] = trail;
  }

  void add(int position, double cost, int trail) {
    makeRoom(1);
    positions[size] = position;
    costs[size] = cost;
    trails[size++] = trail;
  }

  void addAll(Row other) {
    makeRoom(other.size);
    meter.spend(other.size);
    System.arraycopy(other.positions, 0, positions, size, other.size);
    System.arraycopy(other.costs, 0, costs, size, other.size);
    System.arraycopy(other.trails, 0, trails, size, other.size);
    size += other.size;
    settled = false;
  }

  void clear() {
    size = 0;
    settled = false;
  }

  void makeRoom(int cells) {
    if (cells > positions.length - size) {
      int old = positions.length;
      int capacity = IntList.arrayLength(Math.max((long) size + cells, size + size / 2 + 8L));
      meter.reserve((long) CELL_BYTES * capacity);
      positions = Arrays.copyOf(positions, capacity);
      costs = Arrays.copyOf(costs, capacity);
      trails = Arrays.copyOf(trails, capacity);
      meter.release((long) CELL_BYTES * old);
    }
  }
}
