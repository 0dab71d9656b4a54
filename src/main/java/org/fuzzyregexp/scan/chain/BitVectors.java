package org.fuzzyregexp.scan.chain;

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

  /** A word is left out only if it will not be needed again for this many symbols. */
  private static final int SHORTEST_REST = 4;

  private final int rows;
  private final int edits;
  private final int words;
  private final int symbolCount;
  private final boolean swaps;
  private final Meter meter;

  /** At {@code word * symbolCount + symbol}, the rows that match that symbol. */
  private final long[] equalRows;

  /** The rows that cost one more than the row above, and those that cost one less. */
  private final long[] rising;

  private final long[] falling;

  /** The rows that cost more than their neighbour up and to the left. A swap starts at these. */
  private final long[] aboveDiagonal;

  private int lastSymbol;
  private int lastWord;

  /** The cost in the last row of {@link #lastWord}. */
  private int bottomCost;

  /** No row matches anything until {@link #allow} says so. There must be at least one. */
  public BitVectors(int rows, int symbolCount, int edits, boolean swaps, Meter meter) {
    this.rows = rows;
    this.edits = edits;
    this.words = (rows + TOP_BIT) / Long.SIZE;
    this.symbolCount = symbolCount;
    this.swaps = swaps;
    this.meter = meter;
    meter.reserve((symbolCount + 3L) * words * Long.BYTES);
    equalRows = new long[Math.multiplyExact(symbolCount, words)];
    rising = new long[words];
    falling = new long[words];
    aboveDiagonal = new long[words];
  }

  /** Lets a row, counted from 0, match a symbol. */
  public void allow(int row, int symbol) {
    equalRows[row / Long.SIZE * symbolCount + symbol] |= 1L << row;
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
      // The bottom cost falls by one a symbol at most, so there is nothing to see until here.
      at += Math.min(length - at, Math.max(1, bottomCost - edits));
      if (lastWord == 0 && !swaps) {
        at = stepOneWord(text, from, length);
      } else if (lastWord == 0) {
        stepSwappingWord(text, from, at);
      } else if (lastWord == 1 && !swaps) {
        stepTwoWords(text, from, at);
      } else if (!swaps) {
        stepWordsInPairs(text, from, at);
      } else {
        stepWords(text, from, at);
      }
      meter.spend((lastWord + 1L) * (at - from));
      bottomCost = 0;
      for (int word = 0; word <= lastWord; word++) {
        bottomCost += count(rising, word) - count(falling, word);
      }
      closeWords();
      openWords();
      if (bottomCost <= edits && !listener.onEnd(at, bottomCost)) {
        return false;
      }
    }
    return true;
  }

  /** A word starts with each row one above the last, which no true cost exceeds. */
  private void openWords() {
    while (bottomCost <= edits && lastWord < words - 1) {
      lastWord++;
      rising[lastWord] = -1;
      falling[lastWord] = 0;
      aboveDiagonal[lastWord] = 0;
      bottomCost += count(rising, lastWord);
    }
  }

  /** No row of a word costs less than its last one does without the word's rises. */
  private void closeWords() {
    while (lastWord > 0) {
      int least = bottomCost - count(rising, lastWord);
      int above = least + count(falling, lastWord);
      if (least <= edits || above < edits + SHORTEST_REST) {
        return;
      }
      bottomCost = above;
      lastWord--;
    }
  }

  private int count(long[] bits, int word) {
    return Long.bitCount(word < words - 1 ? bits[word] : bits[word] << -rows);
  }

  /** Passes the change in each word's last row on to the next word. */
  private void stepWords(int[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      int symbol = text[at];
      long grewAbove = 0;
      long shrankAbove = 0;
      long swapAbove = 0;
      for (int word = 0, first = 0; word <= lastWord; word++, first += symbolCount) {
        long up = rising[word];
        long down = falling[word];
        long equal = equalRows[first + symbol];
        long free = equal | shrankAbove;
        long sameAsDiagonal = (((free & up) + up) ^ up) | free | down;
        if (swaps) {
          long swapStarts = aboveDiagonal[word] & equal;
          sameAsDiagonal |= ((swapStarts << 1) | swapAbove) & equalRows[first + lastSymbol];
          swapAbove = swapStarts >>> TOP_BIT;
          aboveDiagonal[word] = ~sameAsDiagonal;
        }
        long grew = down | ~(sameAsDiagonal | up);
        long shrank = up & sameAsDiagonal;
        long grewShifted = (grew << 1) | grewAbove;
        rising[word] = (shrank << 1) | shrankAbove | ~(sameAsDiagonal | grewShifted);
        falling[word] = grewShifted & sameAsDiagonal;
        grewAbove = grew >>> TOP_BIT;
        shrankAbove = shrank >>> TOP_BIT;
      }
      lastSymbol = symbol;
    }
  }

  /**
   * {@link #stepWords} without swaps, for two symbols at a time. A word is then loaded and stored
   * half as often.
   */
  private void stepWordsInPairs(int[] text, int from, int to) {
    long[] equals = equalRows;
    int at = from;
    for (; at + 1 < to; at += 2) {
      long grew = 0;
      long shrank = 0;
      long nextGrew = 0;
      long nextShrank = 0;
      int distance = text[at + 1] - text[at];
      for (int word = 0, entry = text[at]; word <= lastWord; word++, entry += symbolCount) {
        long up = rising[word];
        long down = falling[word];
        long above = shrank >>> TOP_BIT;
        long free = equals[entry] | above;
        long same = (((free & up) + up) ^ up) | free | down;
        long shifted = grew >>> TOP_BIT;
        grew = down | ~(same | up);
        shrank = up & same;
        shifted |= grew << 1;
        up = (shrank << 1) | above | ~(same | shifted);
        down = shifted & same;

        above = nextShrank >>> TOP_BIT;
        free = equals[entry + distance] | above;
        same = (((free & up) + up) ^ up) | free | down;
        shifted = nextGrew >>> TOP_BIT;
        nextGrew = down | ~(same | up);
        nextShrank = up & same;
        shifted |= nextGrew << 1;
        rising[word] = (nextShrank << 1) | above | ~(same | shifted);
        falling[word] = shifted & same;
      }
    }
    stepWords(text, at, to);
  }

  /**
   * {@link #stepWords} for the first word alone, in registers, where nearly all the time goes. It
   * is rearranged so that fewer operations wait for each other. Returns the position at which the
   * bottom cost comes within k, or {@code to}.
   */
  private int stepOneWord(int[] text, int from, int to) {
    long[] equals = equalRows;
    long up = rising[0];
    long down = falling[0];
    long bottom = 1L << (Math.min(rows, Long.SIZE) - 1);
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

  /** {@link #stepWords} in registers for the first word, with swaps. */
  private void stepSwappingWord(int[] text, int from, int to) {
    long[] equals = equalRows;
    long up = rising[0];
    long down = falling[0];
    long above = aboveDiagonal[0];
    long lastEqual = equals[lastSymbol];
    for (int at = from; at < to; at++) {
      long equal = equals[text[at]];
      long free = equal | (((above & equal) << 1) & lastEqual);
      long sum = (equal & up) + up;
      long notGrewShifted = 2 * ((sum | (up | free)) & ~down) + 1;
      long notRising = free | down;
      above = ~((sum ^ up) | notRising);
      up = ((up & ~above) << 1) | (notGrewShifted & ~notRising);
      down = ~notGrewShifted & notRising;
      lastEqual = equal;
    }
    aboveDiagonal[0] = above;
    lastSymbol = text[to - 1];
    rising[0] = up;
    falling[0] = down;
  }

  /**
   * {@link #stepWords} in registers for two words without swaps, which reads of DNA need on
   * unrelated text.
   */
  private void stepTwoWords(int[] text, int from, int to) {
    long[] equals = equalRows;
    long up = rising[0];
    long down = falling[0];
    long lowerUp = rising[1];
    long lowerDown = falling[1];
    for (int at = from; at < to; at++) {
      long equal = equals[text[at]];
      long same = (((equal & up) + up) ^ up) | equal | down;
      long grew = down | ~(same | up);
      long shrank = up & same;
      up = (shrank << 1) | ~(same | (grew << 1));
      down = (grew << 1) & same;

      long free = equals[symbolCount + text[at]] | (shrank >>> TOP_BIT);
      same = (((free & lowerUp) + lowerUp) ^ lowerUp) | free | lowerDown;
      grew = ((lowerDown | ~(same | lowerUp)) << 1) | (grew >>> TOP_BIT);
      lowerUp = ((lowerUp & same) << 1) | (shrank >>> TOP_BIT) | ~(same | grew);
      lowerDown = grew & same;
    }
    rising[0] = up;
    falling[0] = down;
    rising[1] = lowerUp;
    falling[1] = lowerDown;
  }
}
