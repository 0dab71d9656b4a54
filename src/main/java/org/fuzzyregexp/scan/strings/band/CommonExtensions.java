package org.fuzzyregexp.scan.strings.band;

import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.Periods;
import org.jspecify.annotations.Nullable;

/**
 * How far the pattern and a text agree from a position in each, in amortised O(1) and exactly.
 *
 * <p>The JDK's vectorised comparison does the work while a credit lasts that is linear in pattern
 * and text. Periodic text uses it up. The text is then described as <em>phrases</em>, each a
 * longest substring of the pattern, so that a {@link SuffixIndex} can jump over them. An extension
 * that covers the start of a phrase cannot outrun it, so it takes two jumps at most.
 */
public final class CommonExtensions {
  /** Phrases start at multiples of a cell, and so do jumps. */
  private static final int CELL_BITS = 6;

  private static final int CELL = 1 << CELL_BITS;

  /** About what the index and the phrases cost for each symbol, in symbols compared. */
  private static final int CREDIT_PER_PATTERN_SYMBOL = 512;

  private static final int CREDIT_PER_TEXT_SYMBOL = 8;

  private final Needle needle;
  private final int[] pattern;
  private final Meter meter;
  private int[] text = {};
  private int textLength;
  private long credit;
  private @Nullable SuffixIndex index;

  /** By cell, where in the pattern its phrase stands, and where in the text that phrase ends. */
  private final IntList phraseSources;

  private final IntList phraseEnds;

  public CommonExtensions(Needle needle, Meter meter) {
    this.needle = needle;
    this.pattern = needle.symbols();
    this.meter = meter;
    credit = (long) CREDIT_PER_PATTERN_SYMBOL * pattern.length;
    phraseSources = new IntList(meter);
    phraseEnds = new IntList(meter);
  }

  public void setText(int[] symbols, int length) {
    text = symbols;
    textLength = length;
    credit += (long) CREDIT_PER_TEXT_SYMBOL * length;
    phraseSources.clear();
    phraseEnds.clear();
  }

  /** The number of equal symbols from a row of the pattern and a position of the text on. */
  public int length(int row, int position) {
    int most = Math.min(pattern.length - row, textLength - position);
    if (credit <= 0 && most > 2 * CELL) {
      return lengthByPhrases(row, position, most);
    }
    int length = Periods.agreement(pattern, row, text, position, most);
    if (length > CELL) {
      credit -= length;
      meter.spend(length >> 3);
    }
    return length;
  }

  private int lengthByPhrases(int row, int position, int most) {
    int length = 0;
    while (true) {
      int direct = Math.min(most - length, -(position + length) & (CELL - 1));
      int equal = Periods.agreement(pattern, row + length, text, position + length, direct);
      length += equal;
      if (equal < direct || length == most || pattern[row + length] != text[position + length]) {
        return length;
      }
      int cell = (position + length) >> CELL_BITS;
      int agreed = describeThrough(cell).agreement(row + length, phraseSources.get(cell));
      int phraseLeft = phraseEnds.get(cell) - (position + length);
      if (agreed != phraseLeft) {
        return length + Math.min(agreed, phraseLeft);
      }
      length += agreed;
    }
  }

  /** Finds phrases, left to right, until a cell has one. Linear in the text over all calls. */
  private SuffixIndex describeThrough(int cell) {
    if (index == null) {
      index = new SuffixIndex(needle, meter);
    }
    while (phraseEnds.size() <= cell) {
      int start = phraseEnds.size() << CELL_BITS;
      int source = index.closestTo(text, start, textLength);
      int most = Math.min(pattern.length - source, textLength - start);
      int length = Periods.agreement(pattern, source, text, start, most);
      for (int offset = 0; offset < Math.max(1, length); offset += CELL) {
        phraseSources.add(source + offset);
        phraseEnds.add(start + length);
      }
      meter.spend(CELL + length);
    }
    return index;
  }
}
