package org.fuzzyregexp.report.sweep;

import org.fuzzyregexp.limit.Meter;

/**
 * The text under report. Offsets count UTF-16 units while lengths count code points, and this
 * converts in constant time, at under a fifth of a byte for each unit.
 */
public final class MeasuredText {
  private final String text;

  /** A bit for the second unit of each surrogate pair; empty if there is none. */
  private final long[] secondUnits;

  /** How many bits are set before each word of {@link #secondUnits}. */
  private final int[] secondUnitsBefore;

  /** Lengths may be asked for only up to {@code limit}. */
  public MeasuredText(String text, int limit, Meter meter) {
    this.text = text;
    int words = text.codePointCount(0, limit) == limit ? 0 : limit / Long.SIZE + 1;
    secondUnits = new long[words];
    secondUnitsBefore = new int[words];
    for (int offset = 0; words > 0 && offset < limit; offset++) {
      meter.spend(1);
      if (splitsPair(text, offset)) {
        secondUnits[offset / Long.SIZE] |= 1L << offset;
      }
    }
    for (int word = 1; word < words; word++) {
      secondUnitsBefore[word] = secondUnitsBefore[word - 1] + Long.bitCount(secondUnits[word - 1]);
    }
  }

  /** Whether the offset lies between the two units of one code point. */
  public static boolean splitsPair(String text, int offset) {
    return offset > 0
        && offset < text.length()
        && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
  }

  public String string() {
    return text;
  }

  /** The number of code points in {@code [start, end)}. */
  public int length(int start, int end) {
    return end - start - (secondUnits.length == 0 ? 0 : pairsBefore(end) - pairsBefore(start));
  }

  private int pairsBefore(int offset) {
    int word = offset / Long.SIZE;
    return secondUnitsBefore[word] + Long.bitCount(secondUnits[word] & ((1L << offset) - 1));
  }
}
