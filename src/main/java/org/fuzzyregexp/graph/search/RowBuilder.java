package org.fuzzyregexp.graph.search;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.layout.Layout;
import org.fuzzyregexp.limit.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Makes one sparse row at a time from others, keeping each position's lowest cost. All work is in
 * proportion to the cells within the budget.
 *
 * <p>A walk that has read nothing yet could be anywhere, so it has a position of its own for each
 * view, numbered after the layout's. That keeps empty matches apart from the others.
 */
final class RowBuilder {
  /** A row with a cell in every so many positions repays a pass over all of them. */
  private static final int DENSE_SHARE = 8;

  private final Layout layout;
  private final int[] symbols;
  private final Meter meter;
  private final RowPool pool;
  private final PieceQueue lowered;

  /** By position: {@link Costs#NEVER} for all but the touched ones. */
  private final double[] costs;

  private final int[] touched;
  private final double[] unreadCosts;
  private final @Nullable TrailTree trails;
  private final int[] trailAt;
  private int touchedCount;
  private double highest;
  private boolean freshStartsWin;

  /** Where a walk may begin; null for anywhere. */
  private int @Nullable [] origins;

  /** Cells carry trails only if those are given. */
  RowBuilder(Layout layout, @Nullable TrailTree trails, Meter meter) {
    this.layout = layout;
    this.symbols = layout.symbols();
    this.trails = trails;
    this.meter = meter;
    pool = new RowPool(meter);
    lowered = new PieceQueue(layout.pieceCount(), meter);
    int positions = positionCount();
    meter.reserve((long) (Double.BYTES + Integer.BYTES * (trails == null ? 1 : 2)) * positions);
    costs = new double[positions];
    Arrays.fill(costs, Costs.NEVER);
    touched = new int[positions];
    trailAt = new int[trails == null ? 0 : positions];
    unreadCosts = new double[layout.viewCount()];
  }

  RowPool pool() {
    return pool;
  }

  /** The layout's positions and those of walks that have read nothing. */
  int positionCount() {
    return layout.size() + layout.viewCount();
  }

  int view(int position) {
    return position < layout.size() ? layout.view(position) : position - layout.size();
  }

  /** From now on, drops the cells that cost more than this. */
  void limit(double budget) {
    highest = budget + Costs.TOLERANCE;
  }

  /**
   * From now on, drops each cell that costs as much as starting afresh at its position. That is
   * most of the first rows, and changes no lowest cost; but where the fresh start reads nothing at
   * all, a match is lost that was not empty.
   */
  void dropWhatAFreshStartBeats() {
    freshStartsWin = true;
  }

  /** Adds the walks that have read nothing, and will begin at these positions or else anywhere. */
  void begin(int @Nullable [] positions) {
    origins = positions;
    int count = positions == null ? layout.size() : positions.length;
    meter.spend(count);
    for (int i = 0; i < count; i++) {
      offer(layout.size() + layout.view(positions == null ? i : positions[i]), 0, TrailTree.NONE);
    }
  }

  /** Adds a cell, and returns whether it is affordable and the cheapest at its position so far. */
  boolean offer(int position, double cost, int trail) {
    if (cost > highest || (freshStartsWin && cost >= costs[symbols.length + view(position)])) {
      return false;
    }
    double old = costs[position];
    if (cost >= old) {
      return false;
    }
    if (old == Costs.NEVER) {
      touched[touchedCount++] = position;
    }
    costs[position] = cost;
    if (trails != null) {
      trailAt[position] = trail;
    }
    return true;
  }

  /** Adds the cells of a row where they stand, at a price. */
  void stay(Row row, double price) {
    for (int cell = 0; cell < row.size(); cell++) {
      meter.spend(1);
      offer(row.position(cell), row.cost(cell) + price, row.trail(cell));
    }
  }

  /**
   * Adds the cells of a row, each moved past the symbol that follows it, at that symbol's price.
   */
  void read(Row row, ClassPrices prices) {
    Arrays.fill(unreadCosts, Costs.NEVER);
    for (int cell = 0; cell < row.size(); cell++) {
      meter.spend(2);
      int position = row.position(cell);
      if (position >= symbols.length) {
        unreadCosts[view(position)] = Math.min(unreadCosts[view(position)], row.cost(cell));
      } else if (symbols[position] >= 0) {
        offer(position + 1, row.cost(cell) + prices.of(symbols[position]), row.trail(cell));
      }
    }
    readFirstSymbol(prices);
  }

  /**
   * Ends the row: carries its cells across links and, if they have prices, by inserts, also around
   * cycles. This is the paper's Propagate; a cell is worked on again only when its cost falls.
   */
  Row settle(@Nullable ClassPrices inserts) {
    // A walk that begins with an insert costs more than one that begins after that symbol,
    // unless an anchor tells the two apart. So such walks are not made where they would be dropped.
    if (inserts != null && !(freshStartsWin && layout.viewCount() == 1)) {
      System.arraycopy(costs, symbols.length, unreadCosts, 0, unreadCosts.length);
      readFirstSymbol(inserts);
    }
    for (int i = 0, seeds = touchedCount; i < seeds; i++) {
      if (touched[i] < symbols.length) {
        insertFrom(touched[i], inserts);
      }
    }
    while (!lowered.isEmpty()) {
      crossLinks(lowered.remove(), inserts);
    }
    Row row = finish();
    row.settled = inserts != null;
    return row;
  }

  /** Ends the row as it stands. The caller holds it. */
  Row finish() {
    Row row = pool.take();
    row.makeRoom(touchedCount);
    if (trails == null && touchedCount > costs.length / DENSE_SHARE) {
      sortTouched();
    }
    for (int i = 0; i < touchedCount; i++) {
      meter.spend(1);
      int position = touched[i];
      row.add(position, costs[position], trailOf(position));
      costs[position] = Costs.NEVER;
    }
    touchedCount = 0;
    if (trails != null) {
      trails.collect(pool.rows());
    }
    return row;
  }

  /** Links append cells out of order; left so, each later row would jump about in memory more. */
  private void sortTouched() {
    for (int position = 0, found = 0; found < touchedCount; position++) {
      meter.spend(1);
      touched[found] = position;
      found += costs[position] == Costs.NEVER ? 0 : 1;
    }
  }

  private void readFirstSymbol(ClassPrices prices) {
    double cheapest = Costs.NEVER;
    for (double cost : unreadCosts) {
      cheapest = Math.min(cheapest, cost);
    }
    int count = cheapest == Costs.NEVER ? 0 : origins == null ? symbols.length : origins.length;
    for (int i = 0; i < count; i++) {
      meter.spend(2);
      int position = origins == null ? i : origins[i];
      if (symbols[position] >= 0) {
        double cost = unreadCosts[layout.view(position)] + prices.of(symbols[position]);
        if (offer(position + 1, cost, TrailTree.NONE) && trails != null) {
          trailAt[position + 1] = trails.begin(position);
        }
      }
    }
  }

  /** Carries a cell along its piece while that lowers costs; at the end, queues the piece. */
  private void insertFrom(int start, @Nullable ClassPrices inserts) {
    for (int position = start; ; position++) {
      meter.spend(2);
      int symbol = symbols[position];
      if (symbol < 0) {
        lowered.add(~symbol);
        return;
      }
      if (inserts == null
          || !offer(position + 1, costs[position] + inserts.of(symbol), trailOf(position))) {
        return;
      }
    }
  }

  private void crossLinks(int piece, @Nullable ClassPrices inserts) {
    Adjacency links = layout.links();
    int last = layout.last(piece);
    meter.spend(links.degree(piece));
    for (int link = links.first(piece); link < links.end(piece); link++) {
      int first = layout.first(links.target(link));
      if (offer(first, costs[last], TrailTree.NONE)) {
        if (trails != null) {
          trailAt[first] = trails.link(trailAt[last], last, first);
        }
        insertFrom(first, inserts);
      }
    }
  }

  private int trailOf(int position) {
    return trails == null ? TrailTree.NONE : trailAt[position];
  }
}
