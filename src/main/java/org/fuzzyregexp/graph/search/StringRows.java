package org.fuzzyregexp.graph.search;

import org.fuzzyregexp.graph.Adjacency;
import org.fuzzyregexp.graph.layout.Layout;
import org.fuzzyregexp.limit.Meter;

/**
 * The paper's algorithm (its figure 4), for a plain string under unit costs. After i steps, the row
 * holds for each position the edit distance between the first i symbols of the pattern and the best
 * walk that ends there. A step takes O(positions + links) time, since propagation lowers no cell by
 * more than two (the paper's section 5), and there is only ever one row.
 */
public final class StringRows {
  /** Added to a move that would cross from one piece into the next without a link. */
  private static final int WALL = 1 << 29;

  /** The number of cells between two reports to the meter. */
  private static final int BLOCK = 1 << 14;

  private final Layout layout;
  private final Meter meter;
  private final PieceQueue lowered;
  private final int[] row;

  public StringRows(Layout layout, Meter meter) {
    this.layout = layout;
    this.meter = meter;
    lowered = new PieceQueue(layout.pieceCount(), meter);
    meter.reserve((long) Integer.BYTES * layout.size());
    row = new int[layout.size()];
  }

  public int cost(int position) {
    return row[position];
  }

  /** Takes the pattern's next symbol, as an alphabet class. */
  public void step(int symbol) {
    stepWithinPieces(symbol);
    for (int piece = 0; piece < layout.pieceCount(); piece++) {
      propagate(piece);
    }
    while (!lowered.isEmpty()) {
      propagate(lowered.remove());
    }
  }

  /** The number of cells that cost no more than a budget. */
  int countWithin(int budget) {
    meter.spend(row.length / 8);
    int count = 0;
    for (int cost : row) {
      count += (cost - budget - 1) >>> 31;
    }
    return count;
  }

  /** The paper's equation 1 along every piece, in one loop without branches. */
  private void stepWithinPieces(int symbol) {
    int[] symbols = layout.symbols();
    int paired = WALL;
    int inserted = WALL;
    for (int from = 0; from < row.length; ) {
      int to = from + Math.min(BLOCK, row.length - from);
      meter.spend(to - from);
      for (int position = from; position < to; position++) {
        int old = row[position];
        int cost = Math.min(Math.min(old + 1, paired), inserted);
        row[position] = cost;
        int next = symbols[position];
        int wall = (next >> 31) & WALL;
        paired = old + wall + (-((next ^ symbol) & Integer.MAX_VALUE) >>> 31);
        inserted = cost + (wall + 1);
      }
      from = to;
    }
  }

  /** Carries a piece's last cell across its links, and on by inserts for as long as that helps. */
  private void propagate(int piece) {
    Adjacency links = layout.links();
    int leaving = row[layout.last(piece)];
    int work = 1;
    for (int link = links.first(piece), end = links.end(piece); link < end; link++) {
      int next = links.target(link);
      int last = layout.last(next);
      int position = layout.first(next);
      int cost = leaving;
      while (position <= last && cost < row[position]) {
        row[position++] = cost++;
      }
      if (position > last) {
        lowered.add(next);
      }
      work += 1 + cost - leaving;
    }
    meter.spend(work);
  }
}
