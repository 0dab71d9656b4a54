package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.chain.WeighedRow.RunWeights;

/**
 * Wu and Manber's recurrence for a {@link WeighedRow}, with the bits along the text. A bit stands
 * for a diagonal, so only inserts and deletes shift. The diagonals are cut into words, or
 * <em>tiles</em>, that overlap by so much that any alignment stays within one. So no tile needs
 * another, and the JIT compiler vectorises the loops over them.
 */
final class WeighingSieve implements BlockSieve {
  /** Room for the tiles of a block, however much they overlap. */
  private static final int LENGTH = LengthwiseVectors.MOST_WORDS * 5 / 4 + 6;

  private final WeighedRow row;
  private final int stride;
  private final Meter meter;

  /** By symbol, the columns that it pairs with for nothing, and for no more than one weight. */
  private final long[][] freeColumns;

  private final long[][] cheapColumns;

  /** The same for the current symbol, by tile. */
  private final long[] free = new long[LENGTH];

  private final long[] cheap = new long[LENGTH];
  private final long[] none = new long[LENGTH];

  /**
   * By level, the diagonals that the symbols so far reach with no more weight: in any way, with a
   * delete last, and with an insert last.
   */
  private final long[][] reached;

  private final long[][] deleting;
  private final long[][] inserting;

  /** The levels below this one reach nothing any more, and are not stepped. */
  private int lowest;

  WeighingSieve(WeighedRow row, ByteColumns columns, Meter meter) {
    this.row = row;
    this.stride = Long.SIZE - row.drift();
    this.meter = meter;
    meter.reserve(3L * (row.levels() + 1) * LENGTH * Long.BYTES);
    reached = new long[row.levels()][LENGTH];
    deleting = new long[row.levels()][LENGTH];
    inserting = new long[row.levels()][LENGTH];
    freeColumns = new long[row.length()][];
    cheapColumns = new long[row.length()][];
    Arrays.setAll(freeColumns, symbol -> columns.ofClasses(row.classesWithin(symbol, 0)));
    Arrays.setAll(cheapColumns, symbol -> columns.ofClasses(row.classesWithin(symbol, 1)));
  }

  @Override
  public int mark(int words, long[] ends) {
    // The first tile begins before the block, where deletes at its start lead.
    int tiles = (words * Long.SIZE + row.drift()) / stride + 1;
    for (int level = 0; level < row.levels(); level++) {
      Arrays.fill(reached[level], 0, tiles, -1);
      Arrays.fill(deleting[level], 0, tiles, 0);
    }
    lowest = 0;
    for (int symbol = 0; symbol < row.length() && lowest < row.levels(); symbol++) {
      meter.spend((long) tiles * (row.levels() - lowest));
      cut(freeColumns[symbol], symbol - row.drift(), free, tiles);
      cut(cheapColumns[symbol], symbol - row.drift(), cheap, tiles);
      step(tiles);
      while (lowest < row.levels() && Arrays.equals(reached[lowest], 0, tiles, none, 0, tiles)) {
        lowest++;
      }
    }
    long[] found = at(reached, row.levels() - 1);
    for (int tile = 0; tile < tiles; tile++) {
      for (long rest = found[tile]; rest != 0; rest &= rest - 1) {
        int diagonal = tile * stride - row.drift() + Long.numberOfTrailingZeros(rest);
        int last = diagonal + row.length() - 1;
        if (last < words * Long.SIZE) {
          ends[last / Long.SIZE] |= 1L << last;
        }
      }
    }
    return row.length() + row.drift();
  }

  /** Copies into each tile its columns, of which the very first may lie before the block. */
  private void cut(long[] columns, int first, long[] to, int tiles) {
    to[0] = first < 0 ? columns[0] << -first : bitsAt(columns, first);
    for (int tile = 1; tile < tiles; tile++) {
      to[tile] = bitsAt(columns, first + tile * stride);
    }
  }

  private static long bitsAt(long[] columns, int first) {
    return (columns[first >>> 6] >>> first) | (columns[(first >>> 6) + 1] << 1 << ~first);
  }

  /** Going down, each level finds the lower ones as they were. Going up, it finds them anew. */
  private void step(int tiles) {
    RunWeights deletes = row.deletes();
    for (int level = row.levels() - 1; level >= lowest; level--) {
      if (level >= deletes.open()) {
        delete(
            at(reached, level - deletes.open()),
            at(deleting, level - deletes.extend()),
            deleting[level],
            tiles);
      }
      pair(
          at(reached, level - 1),
          at(reached, level - WeighedRow.ORDINARY),
          deleting[level],
          free,
          cheap,
          reached[level],
          tiles);
    }
    RunWeights inserts = row.inserts();
    for (int level = lowest + inserts.open(); level < row.levels(); level++) {
      int shorter = level - inserts.extend();
      long[] goingOn = shorter < lowest + inserts.open() ? none : inserting[shorter];
      insert(reached[level - inserts.open()], goingOn, inserting[level], reached[level], tiles);
    }
  }

  private long[] at(long[][] byLevel, int level) {
    return level < lowest ? none : byLevel[level];
  }

  private static void delete(long[] opening, long[] goingOn, long[] deleting, int tiles) {
    for (int i = 0; i < tiles; i++) {
      deleting[i] = (opening[i] | goingOn[i]) >>> 1;
    }
  }

  private static void pair(
      long[] oneLess,
      long[] twoLess,
      long[] deleting,
      long[] free,
      long[] cheap,
      long[] reached,
      int tiles) {
    for (int i = 0; i < tiles; i++) {
      reached[i] = (reached[i] & free[i]) | (oneLess[i] & cheap[i]) | twoLess[i] | deleting[i];
    }
  }

  private static void insert(
      long[] opening, long[] goingOn, long[] inserting, long[] reached, int tiles) {
    for (int i = 0; i < tiles; i++) {
      long inserted = (opening[i] | goingOn[i]) << 1;
      inserting[i] = inserted;
      reached[i] |= inserted;
    }
  }
}
