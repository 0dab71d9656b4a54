package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Gives blocks of text to the sieve of a {@link LengthwiseEngine}. A column is a byte. A symbol of
 * several bytes would count for too much, so each is reported.
 */
final class LengthwiseScanner extends Scanner {
  private static final int BLOCK_BYTES = LengthwiseVectors.MOST_WORDS * Long.SIZE;

  private final ByteColumns columns;
  private final BlockSieve sieve;
  private final Meter meter;
  private final long[] ends = new long[LengthwiseVectors.MOST_WORDS];

  LengthwiseScanner(ByteColumns columns, BlockSieve sieve, Meter meter) {
    this.columns = columns;
    this.sieve = sieve;
    this.meter = meter;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    return scan(stretch.bytes(), stretch.from(), stretch.to(), listener);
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
      System.arraycopy(columns.wide, 0, ends, 0, words);
      int shared = sieve.mark(words, ends);
      for (int word = (reportedTo - first) / Long.SIZE; word < words; word++) {
        for (long found = ends[word]; found != 0; found &= found - 1) {
          int at = first + word * Long.SIZE + Long.numberOfTrailingZeros(found);
          if (at >= reportedTo && at < to && !report(bytes, at, listener)) {
            return false;
          }
        }
      }
      reportedTo = to;
      first = to - shared;
    }
    return true;
  }

  /** Tells of the offset after the symbol that starts at a byte, if one does. */
  private static boolean report(byte[] bytes, int at, EndListener listener) {
    boolean startsSymbol = bytes[at] >= 0 || ByteColumns.startsWideSymbol(bytes[at]);
    return !startsSymbol || listener.onEnd(at + Utf8.widthAt(bytes, at), 0);
  }
}
