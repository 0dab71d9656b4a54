package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Takes blocks of text through the rows of a {@link LengthwiseEngine}, until no column is within k.
 * A column is a byte. A symbol of several bytes would count for too much, so each is reported.
 */
final class LengthwiseScanner extends Scanner {
  private static final int BLOCK_BYTES = LengthwiseVectors.MOST_WORDS * Long.SIZE;

  private final int edits;
  private final Meter meter;
  private final LengthwiseVectors vectors;
  private final ByteColumns columns;

  /** By row, the columns that it matches. Rows with the same set share an array. */
  private final long[][] equalByRow;

  LengthwiseScanner(LengthwiseEngine engine, Meter meter) {
    this.edits = engine.edits;
    this.meter = meter;
    this.vectors = new LengthwiseVectors(meter);
    this.columns = new ByteColumns(engine.program.alphabet(), meter);
    meter.reserve((long) Long.BYTES * engine.rows.size());
    this.equalByRow = engine.rows.stream().map(columns::of).toArray(long[][]::new);
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    return stretch.to() - stretch.from() < equalByRow.length - edits
        || scan(stretch.bytes(), stretch.from(), stretch.to(), listener);
  }

  /** The batch is read as one text, which fills the blocks however short its values are. */
  @Override
  public void suspectValues(byte[] bytes, int[] starts, int count, boolean[] suspected) {
    Arrays.fill(suspected, 0, count, false);
    int[] value = {0};
    scan(
        bytes,
        starts[0],
        starts[count] - 1,
        (offset, cost) -> {
          while (starts[value[0] + 1] <= offset) {
            value[0]++;
          }
          suspected[value[0]] = true;
          return true;
        });
  }

  private boolean scan(byte[] bytes, int from, int limit, EndListener listener) {
    int first = from;
    for (int reportedTo = from; reportedTo < limit; ) {
      int to = first + Math.min(BLOCK_BYTES, limit - first);
      int words = columns.load(bytes, first, to);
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
      for (int word = (reportedTo - first) / Long.SIZE; word < words; word++) {
        long found = columns.wide[word] | (word < clear ? 0 : vectors.within(word, edits));
        for (; found != 0; found &= found - 1) {
          int at = first + word * Long.SIZE + Long.numberOfTrailingZeros(found);
          if (at >= reportedTo && at < to && !report(bytes, at, listener)) {
            return false;
          }
        }
      }
      reportedTo = to;
      // A match that starts earlier has so many rows within this block.
      first = to - rows - edits;
    }
    return true;
  }

  /** Tells of the offset after the symbol that starts at a byte, if one does. */
  private static boolean report(byte[] bytes, int at, EndListener listener) {
    boolean startsSymbol = bytes[at] >= 0 || ByteColumns.startsWideSymbol(bytes[at]);
    return !startsSymbol || listener.onEnd(at + Utf8.widthAt(bytes, at), 0);
  }
}
