package org.fuzzyregexp.scan.strings.periodic;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.Periods;
import org.fuzzyregexp.scan.strings.sparse.Breaks;
import org.jspecify.annotations.Nullable;

/**
 * The paper's u: the word that a nearly periodic pattern repeats. It is primitive, so in a row of
 * its copies it occurs only where a copy starts. What lies between copies is a <em>flaw</em>.
 */
public final class Period {
  private static final int BREAKS_TO_TRY = 10;

  private final int[] word;
  private final int[] borders;

  Period(int[] word) {
    this.word = word;
    borders = new int[word.length];
    Periods.shortest(word, 0, borders);
  }

  /**
   * A word of at most {@code longest} symbols whose copies make up a third of a pattern that has 2k
   * breaks all the same, or null. The paper takes such a pattern for sparse, and may, but that
   * verifies a window for each copy in the text. This looks for a square that starts at a break:
   * the shortest one that covers the break is primitive, or the break would be periodic.
   */
  public static @Nullable Period longerThanBreaks(Needle needle, Breaks breaks, int longest) {
    int[] pattern = needle.symbols();
    for (int index = 0; index < Math.min(breaks.count(), BREAKS_TO_TRY); index++) {
      int start = breaks.start(index);
      int most = Math.min(longest, (pattern.length - start) / 2);
      int length = breaks.length() / 2 + 1;
      while (length <= most
          && (pattern[start] != pattern[start + length]
              || Periods.agreement(pattern, start, pattern, start + length, length) < length)) {
        length++;
      }
      if (length <= most) {
        Period period = new Period(Arrays.copyOfRange(pattern, start, start + length));
        if (3 * period.symbolsInCopies(pattern) >= pattern.length) {
          return period;
        }
      }
    }
    return null;
  }

  private int symbolsInCopies(int[] symbols) {
    Intervals flaws = new Intervals(Meter.unlimited());
    findFlaws(symbols, symbols.length, flaws);
    int count = symbols.length;
    for (int flaw = 0; flaw < flaws.size(); flaw++) {
      count -= flaws.to(flaw) - flaws.from(flaw);
    }
    return count;
  }

  public int length() {
    return word.length;
  }

  /** Fills an array with copies. */
  void repeatInto(int[] symbols) {
    for (int at = 0; at < symbols.length; at += word.length) {
      System.arraycopy(word, 0, symbols, at, Math.min(word.length, symbols.length - at));
    }
  }

  /**
   * Lists the flaws of {@code symbols[0, length)}, none of which holds a copy, in O(length). The
   * first starts the string and the last ends it, though either may be empty; if there is no copy,
   * they are one.
   */
  void findFlaws(int[] symbols, int length, Intervals flaws) {
    flaws.clear();
    int flawStart = 0;
    int matched = 0;
    int at = 0;
    while (at < length) {
      matched = Periods.advance(word, 0, borders, matched, symbols[at++]);
      if (matched == word.length) {
        flaws.add(flawStart, at - word.length, 0);
        int repeating = Periods.agreement(symbols, at, symbols, at - word.length, length - at);
        at += repeating - repeating % word.length;
        flawStart = at;
        matched = 0;
      }
    }
    flaws.add(flawStart, length, 0);
  }
}
