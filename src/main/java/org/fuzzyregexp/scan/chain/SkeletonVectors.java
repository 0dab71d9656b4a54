package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;

/**
 * Bit vectors that count the edits to a {@link Skeleton}, where a whole run of inserts is one edit
 * and a swap is none. There is a row for each bone, and 64 rows to a word.
 *
 * <p>Call the least that a row has cost at any position so far its <em>record</em>. One run of
 * inserts leads from there to any later position, so a row costs either its record, and is
 * <em>tight</em>, or one more. A row's record is that of the row above or one more. So two bits say
 * all about a row. Records never rise, and a word is first needed when the record above it comes
 * within k.
 */
final class SkeletonVectors {
  // A class has these masks in each word: the rows whose bone accepts it; those whose loop does;
  // those after which it may come next; and those directly before which it may come.
  private static final int BONE = 0;
  private static final int LOOP = 1;
  private static final int NEXT = 2;
  private static final int PREVIOUS = 3;
  private static final int MASKS = 4;

  // What a word's last row tells the next word about each position.
  private static final int TIGHT = 1;
  private static final int FELL = 2;

  private final int rows;
  private final int edits;
  private final boolean swaps;
  private final Meter meter;

  /** A class that stands for the unknown symbols on either side of a block. */
  private final int anyClass;

  /** By word, at {@code MASKS * class + kind}. */
  private final long[][] masks;

  /** The rows whose record is one more than that of the row above. */
  private final long[] rising;

  private final long[] tight;

  /** By word, the record of its last row. */
  private final int[] records;

  /** By the number of the block's symbols that were read, for the word that was stepped last. */
  private final byte[] carries = new byte[ClassBlock.MOST_SYMBOLS + 1];

  private int wordsInUse;

  /** There must be more rows than edits. */
  SkeletonVectors(int rows, int classes, int edits, boolean swaps, Meter meter) {
    int words = (rows + Long.SIZE - 1) / Long.SIZE;
    meter.reserve(Long.BYTES * ((classes + 3L) * MASKS * words) + carries.length);
    this.rows = rows;
    this.edits = edits;
    this.swaps = swaps;
    this.meter = meter;
    anyClass = classes;
    masks = new long[words][MASKS * (classes + 1)];
    for (long[] ofWord : masks) {
      Arrays.fill(ofWord, MASKS * anyClass, ofWord.length, -1);
    }
    rising = new long[words];
    tight = new long[words];
    records = new int[words];
  }

  /** Lets the bone of a row, counted from 0, accept a class. */
  void allowBone(int row, int symbolClass) {
    set(row, symbolClass, BONE);
    set(row - 1, symbolClass, NEXT);
    set(row + 1, symbolClass, PREVIOUS);
  }

  /** Lets the loop after a row accept a class. The loop before all bones is that of row -1. */
  void allowLoop(int row, int symbolClass) {
    set(row, symbolClass, LOOP);
    set(row, symbolClass, NEXT);
    set(row + 1, symbolClass, PREVIOUS);
  }

  private void set(int row, int symbolClass, int kind) {
    if (row >= 0 && row < rows) {
      masks[row / Long.SIZE][MASKS * symbolClass + kind] |= 1L << row;
    }
  }

  /** Goes back to before any text. */
  void start() {
    wordsInUse = 0;
  }

  /**
   * Reads on through a block, and tells the listener how many of its symbols lie before each end.
   *
   * @return false if the listener stopped it
   */
  boolean read(ClassBlock block, EndListener listener) {
    int length = block.count();
    Arrays.fill(carries, 0, length + 1, (byte) TIGHT);
    block.symbols[length] = anyClass;
    int record = 0;
    for (int word = 0; word < masks.length; word++) {
      if (word > 0 && records[word - 1] > edits) {
        return true;
      }
      if (word == wordsInUse) {
        // A word that opens late starts with costs over k, as its true ones were.
        rising[word] = -1;
        tight[word] = -1;
        records[word] = record + rowsIn(word);
        wordsInUse++;
      }
      record = records[word];
      meter.spend(2L * length);
      step(word, block.symbols, length);
    }
    return records[masks.length - 1] > edits || reportEnds(record, length, listener);
  }

  private int rowsIn(int word) {
    return Math.min(Long.SIZE, rows - word * Long.SIZE);
  }

  /** Takes one word through the block, from the carries of the word above to its own. */
  private void step(int word, int[] text, int length) {
    long[] ofWord = masks[word];
    long up = rising[word];
    long held = tight[word];
    long last = 1L << (rowsIn(word) - 1);
    long wasTightAbove = carries[0] & TIGHT;
    carries[0] = (byte) Long.bitCount(held & last);
    int falls = 0;
    for (int at = 0, before = MASKS * anyClass; at < length; at++) {
      int here = MASKS * text[at];
      long equal = ofWord[here + BONE];
      long staying = ofWord[here + LOOP];
      if (swaps) {
        // A symbol also does what its neighbour can, wherever the two fit in the other order.
        int after = MASKS * text[at + 1];
        long next = ofWord[here + NEXT];
        staying |= (ofWord[after + LOOP] & next) | (ofWord[before + LOOP] & equal);
        equal |= (ofWord[after + BONE] & next) | (ofWord[before + BONE] & ofWord[here + PREVIOUS]);
        before = here;
      }
      long fellAbove = carries[at + 1] >> 1;
      long tightAbove = carries[at + 1] & TIGHT;
      long diagonal = (held << 1) | wasTightAbove;
      long matched = equal & diagonal;
      long fell = spread(matched | fellAbove, up);
      long underFallen = (fell << 1) | fellAbove;
      held = matched | fell | underFallen | (up & (equal | diagonal)) | (held & staying);
      up = (up & ~fell) | underFallen;
      held |= spread((held << 1) | tightAbove, up);
      wasTightAbove = tightAbove;
      int lastFell = Long.bitCount(fell & last);
      falls += lastFell;
      carries[at + 1] = (byte) (FELL * lastFell + Long.bitCount(held & last));
    }
    rising[word] = up;
    tight[word] = held;
    records[word] -= falls;
  }

  /** The seeds that are rising rows, each with the rising rows that follow it without a break. */
  private static long spread(long seeds, long up) {
    return ((((seeds & up) + up) ^ up) | seeds) & up;
  }

  private boolean reportEnds(int firstRecord, int length, EndListener listener) {
    int record = firstRecord;
    for (int read = 1; read <= length; read++) {
      record -= carries[read] >> 1;
      int cost = record + 1 - (carries[read] & TIGHT);
      if (cost <= edits && !listener.onEnd(read, cost)) {
        return false;
      }
    }
    return true;
  }
}
