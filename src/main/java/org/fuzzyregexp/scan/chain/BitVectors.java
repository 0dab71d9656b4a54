package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;

/**
 * Myers's algorithm for edits that each cost 1, with Hyyrö's step for swaps. A column of the edit
 * distance table is kept as the differences between neighbouring rows, 64 rows to a word. Ukkonen's
 * cut-off leaves out the words below the last row within k, so a symbol takes O(1 + k / 64) on
 * unrelated text and O(m / 64) at worst. Symbols are small numbers, and a row may match any of
 * them.
 */
public final class BitVectors {
  private static final int TOP_BIT = Long.SIZE - 1;

  /** The words in use are chosen anew after so many symbols. */
  private static final int STRIDE = 128;

  private final int rows;
  private final int edits;
  private final int words;
  private final boolean swaps;
  private final Meter meter;

  /** By word and symbol, the rows that match that symbol. */
  private final long[][] equalRows;

  /** The rows that cost one more than the row above, and those that cost one less. */
  private final long[] rising;

  private final long[] falling;

  /** The rows that cost more than their neighbour up and to the left. A swap starts at these. */
  private final long[] aboveDiagonal;

  /**
   * By position in the stride, what the last row of the word that was stepped last tells the next
   * word, each as 0 or 1: whether its cost did not grow, whether it shrank, and whether a swap
   * starts there.
   */
  private final long[] notGrewAbove;

  private final long[] shrankAbove;
  private final long[] swapAbove;

  private int lastSymbol;
  private int lastWord;

  /** The cost in the last row of {@link #lastWord}. */
  private int bottomCost;

  /** No row matches anything until {@link #allow} says so. There must be at least one. */
  public BitVectors(int rows, int symbolCount, int edits, boolean swaps, Meter meter) {
    this.rows = rows;
    this.edits = edits;
    this.words = (rows + TOP_BIT) / Long.SIZE;
    this.swaps = swaps;
    this.meter = meter;
    int carried = words == 1 ? 0 : STRIDE;
    meter.reserve(((symbolCount + 6L) * words + 3L * carried) * Long.BYTES);
    equalRows = new long[words][symbolCount];
    notGrewAbove = new long[carried];
    shrankAbove = new long[carried];
    swapAbove = new long[carried];
    rising = new long[words];
    falling = new long[words];
    aboveDiagonal = new long[words];
  }

  /** Lets a row, counted from 0, match a symbol. */
  public void allow(int row, int symbol) {
    equalRows[row / Long.SIZE][symbol] |= 1L << row;
  }

  /** Goes back to before any text. Tells the listener of position 0 if all rows can be deleted. */
  public boolean start(EndListener listener) {
    lastWord = -1;
    bottomCost = 0;
    openWords();
    return bottomCost > edits || listener.onEnd(0, bottomCost);
  }

  /**
   * Reads on through so many symbols, and tells the listener how many of them lie before each end.
   *
   * @return false if the listener stopped it
   */
  public boolean read(int[] text, int length, EndListener listener) {
    for (int at = 0; at < length; ) {
      int from = at;
      if (lastWord <= 1) {
        at = stepInRegisters(text, from, length);
        if (lastWord == words - 1 && bottomCost <= edits && !listener.onEnd(at, bottomCost)) {
          return false;
        }
      } else {
        at = Math.min(length, from + STRIDE);
        if (!stepStride(text, from, at, listener)) {
          return false;
        }
      }
      closeWords();
      lastSymbol = text[at - 1];
      openWords();
    }
    return true;
  }

  /**
   * Steps one word or two, but not past a position at which the bottom cost is within k. Returns
   * where it stopped.
   */
  private int stepInRegisters(int[] text, int from, int to) {
    int at;
    if (lastWord == 0) {
      at = swaps ? stepSwappingTop(text, from, to) : stepTop(text, from, to);
    } else {
      // A symbol lowers the bottom cost by one at most.
      at = Math.min(to, from + Math.max(1, bottomCost - edits));
      stepTopTwo(text, from, at);
    }
    meter.spend((lastWord + 1L) * (at - from));
    bottomCost = 0;
    for (int word = 0; word <= lastWord; word++) {
      bottomCost += count(rising, word) - count(falling, word);
    }
    return at;
  }

  /**
   * Takes each word in turn through some symbols, so that it stays in registers. A further word is
   * opened, as from the first of those symbols, if the last one's bottom row came within k.
   */
  private boolean stepStride(int[] text, int from, int to, EndListener listener) {
    int length = to - from;
    Arrays.fill(notGrewAbove, 0, length, 1);
    Arrays.fill(shrankAbove, 0, length, 0);
    Arrays.fill(swapAbove, 0, swaps ? length : 0, 0);
    for (int word = 0; word <= lastWord; word++) {
      meter.spend(length);
      if (swaps) {
        stepSwappingWord(word, text, from, length);
      } else {
        stepWord(word, text, from, length);
      }
      if (word == lastWord && !followBottomRow(from, length, listener)) {
        return false;
      }
    }
    return true;
  }

  /** Reports the stride's ends, or opens the next word, or else just updates the bottom cost. */
  private boolean followBottomRow(int from, int length, EndListener listener) {
    long cost = bottomCost;
    for (int i = 0; i < length; i++) {
      cost += 1 - notGrewAbove[i] - shrankAbove[i];
      if (cost <= edits) {
        if (lastWord < words - 1) {
          openWord();
          return true;
        } else if (!listener.onEnd(from + i + 1, (double) cost)) {
          return false;
        }
      }
    }
    bottomCost = (int) cost;
    return true;
  }

  private void openWords() {
    while (bottomCost <= edits && lastWord < words - 1) {
      openWord();
    }
  }

  /** A word starts with each row one above the last, which no true cost exceeds. */
  private void openWord() {
    lastWord++;
    rising[lastWord] = -1;
    falling[lastWord] = 0;
    aboveDiagonal[lastWord] = 0;
    bottomCost += count(rising, lastWord);
  }

  /** No row of a word costs less than its last one does without the word's rises. */
  private void closeWords() {
    while (lastWord > 0) {
      int least = bottomCost - count(rising, lastWord);
      if (least <= edits) {
        return;
      }
      bottomCost = least + count(falling, lastWord);
      lastWord--;
    }
  }

  private int count(long[] bits, int word) {
    return Long.bitCount(word < words - 1 ? bits[word] : bits[word] << -rows);
  }

  private int bottomBit(int word) {
    return word < words - 1 ? TOP_BIT : (rows - 1) % Long.SIZE;
  }

  /** Myers's step, rearranged so that fewer operations wait for each other. */
  private void stepWord(int word, int[] text, int from, int length) {
    long[] equals = equalRows[word];
    long[] notGrewCarries = notGrewAbove;
    long[] shrankCarries = shrankAbove;
    long up = rising[word];
    long down = falling[word];
    int bottom = bottomBit(word);
    for (int i = 0; i < length; i++) {
      long equal = equals[text[from + i]];
      long shrankCarry = shrankCarries[i];
      long free = equal | shrankCarry;
      long sum = (free & up) + up;
      long notGrew = (sum | (up | free)) & ~down;
      long shrank = ((sum ^ up) | free) & up;
      long notGrewShifted = 2 * notGrew + notGrewCarries[i];
      long notRising = equal | down;
      notGrewCarries[i] = (notGrew >>> bottom) & 1;
      shrankCarries[i] = (shrank >>> bottom) & 1;
      up = (2 * shrank + shrankCarry) | (notGrewShifted & ~notRising);
      down = ~notGrewShifted & notRising;
    }
    rising[word] = up;
    falling[word] = down;
  }

  private void stepSwappingWord(int word, int[] text, int from, int length) {
    long[] equals = equalRows[word];
    long[] notGrewCarries = notGrewAbove;
    long[] shrankCarries = shrankAbove;
    long[] swapCarries = swapAbove;
    long up = rising[word];
    long down = falling[word];
    long above = aboveDiagonal[word];
    long lastEqual = equals[lastSymbol];
    int bottom = bottomBit(word);
    for (int i = 0; i < length; i++) {
      long equal = equals[text[from + i]];
      long swapStarts = above & equal;
      long shrankCarry = shrankCarries[i];
      long free = equal | shrankCarry;
      long same = (((free & up) + up) ^ up) | free | down;
      same |= (2 * swapStarts + swapCarries[i]) & lastEqual;
      swapCarries[i] = swapStarts >>> TOP_BIT;
      long notGrew = (same | up) & ~down;
      long shrank = up & same;
      long notGrewShifted = 2 * notGrew + notGrewCarries[i];
      notGrewCarries[i] = (notGrew >>> bottom) & 1;
      shrankCarries[i] = (shrank >>> bottom) & 1;
      above = ~same;
      up = (2 * shrank + shrankCarry) | (notGrewShifted & above);
      down = ~notGrewShifted & same;
      lastEqual = equal;
    }
    aboveDiagonal[word] = above;
    rising[word] = up;
    falling[word] = down;
  }

  /**
   * {@link #stepWord} for the first word alone, which needs no carries. Returns the position at
   * which the bottom cost comes within k, or {@code to}.
   */
  private int stepTop(int[] text, int from, int to) {
    long[] equals = equalRows[0];
    long up = rising[0];
    long down = falling[0];
    long bottom = 1L << bottomBit(0);
    int excess = bottomCost - edits;
    int at = from;
    while (at < to) {
      long equal = equals[text[at++]];
      long sum = (equal & up) + up;
      long notGrew = (sum | (up | equal)) & ~down;
      long shrank = ((sum ^ up) | equal) & up;
      excess += Long.bitCount(~notGrew & bottom) - Long.bitCount(shrank & bottom);
      long notGrewShifted = 2 * notGrew + 1;
      long notRising = equal | down;
      up = (shrank << 1) | (notGrewShifted & ~notRising);
      down = ~notGrewShifted & notRising;
      if (excess <= 0) {
        break;
      }
    }
    rising[0] = up;
    falling[0] = down;
    return at;
  }

  /** {@link #stepTop} with swaps. */
  private int stepSwappingTop(int[] text, int from, int to) {
    long[] equals = equalRows[0];
    long up = rising[0];
    long down = falling[0];
    long above = aboveDiagonal[0];
    long lastEqual = equals[lastSymbol];
    long bottom = 1L << bottomBit(0);
    int excess = bottomCost - edits;
    int at = from;
    while (at < to) {
      long equal = equals[text[at++]];
      long free = equal | (((above & equal) << 1) & lastEqual);
      long sum = (equal & up) + up;
      long notGrew = (sum | (up | free)) & ~down;
      long notRising = free | down;
      above = ~((sum ^ up) | notRising);
      long shrank = up & ~above;
      excess += Long.bitCount(~notGrew & bottom) - Long.bitCount(shrank & bottom);
      long notGrewShifted = 2 * notGrew + 1;
      up = (shrank << 1) | (notGrewShifted & ~notRising);
      down = ~notGrewShifted & notRising;
      lastEqual = equal;
      if (excess <= 0) {
        break;
      }
    }
    aboveDiagonal[0] = above;
    rising[0] = up;
    falling[0] = down;
    return at;
  }

  /** {@link #stepSwappingWord} for the first two words at once, so that their steps overlap. */
  private void stepTopTwo(int[] text, int from, int to) {
    long[] equals0 = equalRows[0];
    long[] equals1 = equalRows[1];
    long up0 = rising[0];
    long up1 = rising[1];
    long down0 = falling[0];
    long down1 = falling[1];
    long above0 = aboveDiagonal[0];
    long above1 = aboveDiagonal[1];
    int last = lastSymbol;
    for (int at = from; at < to; at++) {
      int symbol = text[at];
      long equal0 = equals0[symbol];
      long equal1 = equals1[symbol];
      long same0 = (((equal0 & up0) + up0) ^ up0) | equal0 | down0;
      long swapped1 = 0;
      if (swaps) {
        long swapStarts0 = above0 & equal0;
        same0 |= (2 * swapStarts0) & equals0[last];
        swapped1 = (2 * (above1 & equal1) + (swapStarts0 >>> TOP_BIT)) & equals1[last];
        last = symbol;
      }
      long notGrew0 = (same0 | up0) & ~down0;
      long shrank0 = up0 & same0;
      long notGrewShifted0 = 2 * notGrew0 + 1;
      above0 = ~same0;
      up0 = (2 * shrank0) | (notGrewShifted0 & above0);
      down0 = ~notGrewShifted0 & same0;

      long shrankCarry = shrank0 >>> TOP_BIT;
      long free1 = equal1 | shrankCarry;
      long same1 = (((free1 & up1) + up1) ^ up1) | free1 | down1 | swapped1;
      long notGrewShifted1 = 2 * ((same1 | up1) & ~down1) + (notGrew0 >>> TOP_BIT);
      above1 = ~same1;
      up1 = (2 * (up1 & same1) + shrankCarry) | (notGrewShifted1 & above1);
      down1 = ~notGrewShifted1 & same1;
    }
    rising[0] = up0;
    rising[1] = up1;
    falling[0] = down0;
    falling[1] = down1;
    aboveDiagonal[0] = above0;
    aboveDiagonal[1] = above1;
  }
}
