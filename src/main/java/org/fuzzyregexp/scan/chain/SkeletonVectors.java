package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.SymbolBlock;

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
  /** What one class of symbols can do in the rows of one word. */
  private static final class Masks {
    static final int BYTES = 52;

    /** The rows whose bone accepts it, and those whose loop does. */
    long bone;

    long loop;

    /** The rows after which it may come next, and those directly before which it may come. */
    long next;

    long previous;

    Masks(long rows) {
      bone = rows;
      loop = rows;
      next = rows;
      previous = rows;
    }

    /** Under swaps, a symbol also does what its neighbour can, where the two fit the other way. */
    long boneBetween(Masks before, Masks after) {
      return bone | (after.bone & next) | (before.bone & previous);
    }

    long loopBetween(Masks before, Masks after) {
      return loop | (after.loop & next) | (before.loop & bone);
    }
  }

  // What a word's last row tells the next word about each position.
  private static final int TIGHT = 1;
  private static final int FELL = 2;

  private final int rows;
  private final int edits;
  private final boolean swaps;
  private final Meter meter;

  /** A class that stands for the unknown symbols on either side of a block. */
  private final int anyClass;

  /** By word and class. */
  private final Masks[][] masks;

  /** The rows whose record is one more than that of the row above. */
  private final long[] rising;

  private final long[] tight;

  /** By word, the record of its last row. */
  private final int[] records;

  /** By the number of the block's symbols that were read, for the word that was stepped last. */
  private final byte[] carries = new byte[SymbolBlock.MOST_SYMBOLS + 1];

  private int wordsInUse;

  /** There must be more rows than edits. */
  SkeletonVectors(int rows, int classes, int edits, boolean swaps, Meter meter) {
    int words = (rows + Long.SIZE - 1) / Long.SIZE;
    meter.reserve(Masks.BYTES * (classes + 2L) * words + carries.length);
    this.rows = rows;
    this.edits = edits;
    this.swaps = swaps;
    this.meter = meter;
    anyClass = classes;
    masks = new Masks[words][classes + 1];
    for (Masks[] ofWord : masks) {
      Arrays.setAll(ofWord, symbolClass -> new Masks(symbolClass == anyClass ? -1 : 0));
    }
    rising = new long[words];
    tight = new long[words];
    records = new int[words];
  }

  /** Lets the bone of a row, counted from 0, accept a class. */
  void allowBone(int row, int symbolClass) {
    at(row, symbolClass).bone |= bit(row);
    at(row - 1, symbolClass).next |= bit(row - 1);
    at(row + 1, symbolClass).previous |= bit(row + 1);
  }

  /** Lets the loop after a row accept a class. The loop before all bones is that of row -1. */
  void allowLoop(int row, int symbolClass) {
    at(row, symbolClass).loop |= bit(row);
    at(row, symbolClass).next |= bit(row);
    at(row + 1, symbolClass).previous |= bit(row + 1);
  }

  private Masks at(int row, int symbolClass) {
    return masks[Math.max(0, Math.min(row, rows - 1)) / Long.SIZE][symbolClass];
  }

  /** Zero for a row before the first or after the last. */
  private long bit(int row) {
    return row >= 0 && row < rows ? 1L << row : 0;
  }

  /** Goes back to before any text. */
  void start() {
    wordsInUse = 0;
    open(0);
  }

  /** A word that opens late starts with costs over k, as its true ones were. */
  private void open(int recordAbove) {
    rising[wordsInUse] = -1;
    tight[wordsInUse] = -1;
    records[wordsInUse] = recordAbove + rowsIn(wordsInUse);
    wordsInUse++;
  }

  /**
   * Reads on through a block, and tells the listener how many of its symbols lie before each end.
   *
   * @return false if the listener stopped it
   */
  boolean read(SymbolBlock block, EndListener listener) {
    int length = block.count();
    block.symbols[length] = anyClass;
    int from = 0;
    if (records[0] > edits) {
      from = stepQuietTop(block.symbols, length);
      meter.spend(2L * from);
      if (records[0] > edits) {
        return true;
      } else if (masks.length == 1 && !listener.onEnd(from, edits)) {
        return false;
      }
    }
    Arrays.fill(carries, from, length + 1, (byte) TIGHT);
    int record = 0;
    for (int word = 0; word < masks.length; word++) {
      if (word > 0 && records[word - 1] > edits) {
        return true;
      }
      if (word == wordsInUse) {
        open(record);
      }
      record = records[word];
      meter.spend(2L * (length - from));
      step(word, block.symbols, from, length);
    }
    return records[masks.length - 1] > edits || reportEnds(record, from, length, listener);
  }

  private int rowsIn(int word) {
    return Math.min(Long.SIZE, rows - word * Long.SIZE);
  }

  /** Takes one word through the block, from the carries of the word above to its own. */
  private void step(int word, int[] text, int from, int length) {
    Masks[] ofWord = masks[word];
    long up = rising[word];
    long held = tight[word];
    long last = 1L << (rowsIn(word) - 1);
    long wasTightAbove = carries[from] & TIGHT;
    carries[from] = (byte) Long.bitCount(held & last);
    Masks before = ofWord[from == 0 ? anyClass : text[from - 1]];
    Masks here = ofWord[text[from]];
    for (int at = from; at < length; at++) {
      Masks after = ofWord[text[at + 1]];
      long equal = here.bone;
      long staying = here.loop;
      if (swaps) {
        staying = here.loopBetween(before, after);
        equal = here.boneBetween(before, after);
        before = here;
      }
      here = after;
      int above = carries[at + 1];
      long fellAbove = above >> 1;
      long diagonal = (held << 1) | wasTightAbove;
      long falling = (equal & diagonal) | fellAbove;
      wasTightAbove = above & TIGHT;
      held = ((held & staying) | (up & equal)) | (diagonal & (up | equal));
      int lastFell = 0;
      // Records seldom fall, and without this branch each symbol would wait for its sum.
      if (((falling & up) | fellAbove) != 0) {
        long fell = spread(falling, up);
        long underFallen = (fell << 1) | fellAbove;
        held |= fell | underFallen;
        up = (up & ~fell) | underFallen;
        lastFell = Long.bitCount(fell & last);
        records[word] -= lastFell;
      }
      held |= spread((held << 1) | wasTightAbove, up);
      carries[at + 1] = (byte) (FELL * lastFell + Long.bitCount(held & last));
    }
    rising[word] = up;
    tight[word] = held;
  }

  /**
   * {@link #step} for the first word while its record is over k, when no carries are needed.
   * Returns how many symbols it read until the record came within k, or all of them.
   */
  private int stepQuietTop(int[] text, int length) {
    Masks[] ofWord = masks[0];
    boolean swapping = swaps;
    long up = rising[0];
    long held = tight[0];
    long ownRows = -1L >>> -rowsIn(0);
    Masks before = ofWord[anyClass];
    Masks here = ofWord[text[0]];
    long diagonal = 2 * held + 1;
    int at = 0;
    int end = length;
    while (at < end) {
      Masks after = ofWord[text[++at]];
      long equal = swapping ? here.boneBetween(before, after) : here.bone;
      long staying = swapping ? here.loopBetween(before, after) : here.loop;
      before = here;
      here = after;
      long falling = equal & up & diagonal;
      long seeds = (held & staying) | ((up & equal) | (diagonal & (up | equal)));
      if (falling != 0) {
        long fell = spread(falling, up);
        seeds |= fell | (fell << 1);
        up = (up & ~fell) | (fell << 1);
        if (Long.bitCount(up & ownRows) <= edits) {
          end = at;
        }
      }
      // Tightness runs down the rising rows as a carry does, so a sum has the next diagonal in it.
      diagonal = ((seeds | up) + seeds + 1) ^ (up & ~seeds);
      held = seeds | (up & diagonal);
    }
    rising[0] = up;
    tight[0] = held;
    records[0] = Long.bitCount(up & ownRows);
    return at;
  }

  /** The seeds that are rising rows, each with the rising rows that follow it without a break. */
  private static long spread(long seeds, long up) {
    long risingSeeds = seeds & up;
    return risingSeeds | (up & ~(risingSeeds + up));
  }

  private boolean reportEnds(int firstRecord, int from, int length, EndListener listener) {
    int record = firstRecord;
    for (int read = from + 1; read <= length; read++) {
      record -= carries[read] >> 1;
      int cost = record + 1 - (carries[read] & TIGHT);
      if (cost <= edits && !listener.onEnd(read, cost)) {
        return false;
      }
    }
    return true;
  }
}
