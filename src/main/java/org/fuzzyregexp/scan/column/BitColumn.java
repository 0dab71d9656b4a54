package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.column.BitTables.Step;

/** Wu and Manber's column: row w holds, as bits, the positions reached at weight w or less. */
final class BitColumn implements Column {
  private final BitTables tables;
  private final Positions positions;
  private final Meter meter;
  private final long[] rows;
  private final long[] following;

  /** By weight before the swap, the positions that could be the first of a transposition. */
  private final long[] swapFirsts;

  /** The positions that could be its second, since they match the last symbol. */
  private long swapSeconds;

  BitColumn(BitTables tables, Meter meter) {
    this.tables = tables;
    this.positions = tables.positions;
    this.meter = meter;
    this.rows = new long[tables.rows];
    this.following = new long[tables.rows];
    this.swapFirsts = new long[tables.rows - tables.swapWeight];
  }

  @Override
  public void reset() {
    Arrays.fill(rows, Positions.START);
    Arrays.fill(swapFirsts, 0);
    swapSeconds = 0;
  }

  @Override
  public void read(int symbolClass) {
    meter.spend(4L * rows.length);
    int insertWeight = tables.insertWeights[symbolClass];
    for (int row = rows.length - 1; row >= 0; row--) {
      following[row] = positions.follow(rows[row]);
      long inserted = row >= insertWeight ? rows[row - insertWeight] & tables.insertable : 0;
      rows[row] = inserted | Positions.START;
    }
    for (Step pair : tables.pairs[symbolClass]) {
      for (int row = pair.weight(); row < rows.length; row++) {
        rows[row] |= following[row - pair.weight()] & pair.positions();
      }
    }
    if (swapFirsts.length > 0) {
      swap(tables.swappable[symbolClass]);
    }
  }

  /** Ends the transpositions that began one symbol ago, and begins those that can begin here. */
  private void swap(long matching) {
    long seconds = positions.follow(following[swapFirsts.length - 1]) & matching;
    for (int row = 0; row < swapFirsts.length; row++) {
      rows[row + tables.swapWeight] |= positions.follow(swapFirsts[row] & matching) & swapSeconds;
      swapFirsts[row] = seconds == 0 ? 0 : following[row];
    }
    swapSeconds = seconds;
  }

  @Override
  public void settle(int context) {
    long free = tables.free(context);
    for (int row = 0; row < rows.length; row++) {
      long reached = rows[row];
      for (Step delete : tables.deletes) {
        if (row >= delete.weight()) {
          reached |= positions.follow(rows[row - delete.weight()]) & delete.positions();
        }
      }
      for (long added = free == 0 ? 0 : reached; added != 0; reached |= added) {
        added = positions.follow(added) & free & ~reached;
      }
      rows[row] = reached;
    }
  }

  @Override
  public double cost() {
    int row = rows.length;
    while (row > 0 && (rows[row - 1] & positions.accepting()) != 0) {
      row--;
    }
    return row == rows.length ? Costs.NEVER : row * tables.unit;
  }

  @Override
  public int savedLength() {
    return rows.length + (swapFirsts.length == 0 ? 0 : swapFirsts.length + 1);
  }

  @Override
  public int save(long[] into, int offset) {
    System.arraycopy(rows, 0, into, offset, rows.length);
    if (swapFirsts.length > 0) {
      System.arraycopy(swapFirsts, 0, into, offset + rows.length, swapFirsts.length);
      into[offset + savedLength() - 1] = swapSeconds;
    }
    return offset + savedLength();
  }

  @Override
  public void load(long[] saved, int from) {
    System.arraycopy(saved, from, rows, 0, rows.length);
    if (swapFirsts.length > 0) {
      System.arraycopy(saved, from + rows.length, swapFirsts, 0, swapFirsts.length);
      swapSeconds = saved[from + savedLength() - 1];
    }
  }
}
