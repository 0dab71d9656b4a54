package org.fuzzyregexp.scan.chain;

import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;

/** Takes {@link LengthwiseVectors} through the rows of a chain, until no column is within k. */
final class CountingSieve implements BlockSieve {
  private final int edits;
  private final Meter meter;
  private final LengthwiseVectors vectors;

  /** By row, the columns that it matches. Rows with the same set share an array. */
  private final long[][] equalByRow;

  CountingSieve(List<CodePointSet> rows, int edits, ByteColumns columns, Meter meter) {
    this.edits = edits;
    this.meter = meter;
    this.vectors = new LengthwiseVectors(meter);
    meter.reserve((long) Long.BYTES * rows.size());
    this.equalByRow = rows.stream().map(columns::of).toArray(long[][]::new);
  }

  @Override
  public int mark(int words, long[] ends) {
    vectors.start(words);
    // No alignment goes back, so a word is clear for good once those before it are.
    int clear = 0;
    int rows = 0;
    while (rows < equalByRow.length && clear < words) {
      meter.spend(words);
      vectors.step(equalByRow[rows++]);
      while (clear < words && vectors.isClear(clear, edits)) {
        clear++;
      }
    }
    for (int word = clear; word < words; word++) {
      ends[word] |= vectors.within(word, edits);
    }
    // A match that starts earlier has so many rows within this block.
    return rows + edits;
  }
}
