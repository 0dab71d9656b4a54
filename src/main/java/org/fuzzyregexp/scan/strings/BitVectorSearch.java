package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.strings.block.BlockSearch;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.TextBlock;

/**
 * Myers's bit-vector algorithm for unit costs. A column of the edit distance table is kept as the
 * differences between neighbouring rows, 64 rows to a word. Ukkonen's cut-off leaves out the words
 * below the last row within k, so a symbol takes O(1 + k / 64) on unrelated text, O(m / 64) at
 * worst.
 */
final class BitVectorSearch implements BlockSearch {
  private static final int TOP_BIT = Long.SIZE - 1;

  private final int length;
  private final int edits;
  private final int words;
  private final int alphabetSize;
  private final Meter meter;

  /** At {@code word * alphabetSize + symbol}, the rows whose pattern symbol is that one. */
  private final long[] equalRows;

  /** The rows that cost one more than the row above, and those that cost one less. */
  private final long[] rising;

  private final long[] falling;

  /** The cost in the last row of each word. */
  private final int[] bottomCosts;

  BitVectorSearch(Needle needle, Meter meter) {
    this.length = needle.length();
    this.edits = needle.edits();
    this.words = (length + TOP_BIT) / Long.SIZE;
    this.alphabetSize = needle.alphabetSize();
    this.meter = meter;
    meter.reserve((alphabetSize + 3L) * words * Long.BYTES);
    equalRows = new long[Math.multiplyExact(alphabetSize, words)];
    for (int row = 0; row < length; row++) {
      equalRows[row / Long.SIZE * alphabetSize + needle.symbols()[row]] |= 1L << row;
    }
    rising = new long[words];
    falling = new long[words];
    bottomCosts = new int[words];
  }

  @Override
  public boolean search(TextBlock block, EndListener listener) {
    int[] text = block.symbols();
    int lastWord = Math.min(words - 1, edits / Long.SIZE);
    for (int word = 0; word <= lastWord; word++) {
      open(word, word * Long.SIZE);
    }
    int at = 0;
    while (true) {
      boolean bottomWithin = bottomCosts[lastWord] <= edits;
      if (bottomWithin && lastWord == words - 1 && !listener.onEnd(at, bottomCosts[lastWord])) {
        return false;
      }
      if (at == block.length()) {
        return true;
      }
      if (bottomWithin && lastWord < words - 1) {
        open(lastWord + 1, bottomCosts[lastWord]);
        lastWord++;
      }
      if (lastWord == 0) {
        at = runFirstWord(text, at, block.length());
      } else {
        step(text[at++], lastWord);
        while (lastWord > 0 && isBeyondBudget(lastWord)) {
          lastWord--;
        }
      }
    }
  }

  /** Starts a word with each row one above the last, which no true cost exceeds. */
  private void open(int word, int costAbove) {
    rising[word] = -1;
    falling[word] = 0;
    bottomCosts[word] = costAbove + bottomRow(word) + 1;
  }

  private int bottomRow(int word) {
    return word < words - 1 ? TOP_BIT : (length - 1) & TOP_BIT;
  }

  /**
   * Whether no row of a word, nor the one above it, is within k. Going up from the last row, the
   * cost falls by one at each rising row and nowhere else, which bounds it from below.
   */
  private boolean isBeyondBudget(int word) {
    return bottomCosts[word] - Long.bitCount(rising[word] << (TOP_BIT - bottomRow(word))) > edits;
  }

  /** Moves the column over one symbol, passing the change in each word's last row to the next. */
  private void step(int symbol, int lastWord) {
    meter.spend(lastWord + 1);
    long grewAbove = 0;
    long shrankAbove = 0;
    for (int word = 0; word <= lastWord; word++) {
      long up = rising[word];
      long down = falling[word];
      long equal = equalRows[word * alphabetSize + symbol] | shrankAbove;
      long sameAsDiagonal = (((equal & up) + up) ^ up) | equal | down;
      long grew = down | ~(sameAsDiagonal | up);
      long shrank = up & sameAsDiagonal;
      int bottom = bottomRow(word);
      bottomCosts[word] += (int) ((grew >>> bottom) & 1) - (int) ((shrank >>> bottom) & 1);
      long grewShifted = (grew << 1) | grewAbove;
      rising[word] = (shrank << 1) | shrankAbove | ~(sameAsDiagonal | grewShifted);
      falling[word] = grewShifted & sameAsDiagonal;
      grewAbove = grew >>> TOP_BIT;
      shrankAbove = shrank >>> TOP_BIT;
    }
  }

  /**
   * {@link #step} for the first word alone, in registers, where nearly all the time goes; it is
   * rearranged so that seven operations, not eleven, wait for each other. Returns the position at
   * which its last row comes within k, or {@code to}.
   */
  private int runFirstWord(int[] text, int from, int to) {
    long up = rising[0];
    long down = falling[0];
    int cost = bottomCosts[0];
    long bottom = 1L << bottomRow(0);
    long[] equals = equalRows;
    int at = from;
    while (at < to) {
      long equal = equals[text[at++]];
      long sum = (equal & up) + up;
      long notGrew = (sum | (up | equal)) & ~down;
      long shrank = ((sum ^ up) | equal) & up;
      cost += Long.bitCount(~notGrew & bottom) - Long.bitCount(shrank & bottom);
      long notGrewShifted = 2 * notGrew + 1;
      long notRising = equal | down;
      up = (shrank << 1) | (notGrewShifted & ~notRising);
      down = ~notGrewShifted & notRising;
      if (cost <= edits) {
        break;
      }
    }
    rising[0] = up;
    falling[0] = down;
    bottomCosts[0] = cost;
    meter.spend(at - from);
    return at;
  }
}
