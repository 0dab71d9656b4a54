package org.fuzzyregexp.graph.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.limit.Meter;

/**
 * Reuses rows by counting their holders, so that memory follows the rows that are in use at once.
 */
final class RowPool {
  private final Meter meter;
  private final List<Row> all = new ArrayList<>();
  private final ArrayDeque<Row> free = new ArrayDeque<>();

  RowPool(Meter meter) {
    this.meter = meter;
  }

  /** An empty row with one holder. */
  Row take() {
    Row row = free.pollLast();
    if (row == null) {
      row = new Row(meter);
      all.add(row);
    }
    row.holders = 1;
    return row;
  }

  Row share(Row row) {
    row.holders++;
    return row;
  }

  void drop(Row row) {
    if (--row.holders == 0) {
      row.clear();
      free.addLast(row);
    }
  }

  /** Every row; those that are not in use are empty. */
  List<Row> rows() {
    return all;
  }
}
