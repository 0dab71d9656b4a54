package org.fuzzyregexp.scan.strings;

/**
 * The paper's u: the word that a nearly periodic pattern repeats. It is primitive, so in a row of
 * its copies it occurs only where a copy starts. What lies between copies is a <em>flaw</em>.
 */
final class Period {
  private final int[] word;
  private final int[] borders;

  Period(int[] word) {
    this.word = word;
    borders = new int[word.length];
    Periods.shortest(word, 0, borders);
  }

  int length() {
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
