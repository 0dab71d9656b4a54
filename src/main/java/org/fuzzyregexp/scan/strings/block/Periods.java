package org.fuzzyregexp.scan.strings.block;

import java.util.Arrays;

/** The facts about periods that section 2 takes as known. Each takes linear time. */
public final class Periods {
  private Periods() {}

  /** The number of equal symbols from a position in each array on, up to {@code most}. */
  public static int agreement(int[] one, int oneAt, int[] other, int otherAt, int most) {
    int mismatch = Arrays.mismatch(one, oneAt, oneAt + most, other, otherAt, otherAt + most);
    return mismatch < 0 ? most : mismatch;
  }

  /**
   * The shortest period of the {@code borders.length} symbols at {@code from}. Leaves in {@code
   * borders[i]} the length of the longest proper prefix of the first i + 1 that also ends them.
   */
  public static int shortest(int[] symbols, int from, int[] borders) {
    int border = 0;
    for (int i = 1; i < borders.length; i++) {
      border = advance(symbols, from, borders, border, symbols[from + i]);
      borders[i] = border;
    }
    return borders.length - border;
  }

  /** Knuth, Morris and Pratt's step: how much of the word at {@code from} is matched next. */
  public static int advance(int[] symbols, int from, int[] borders, int matched, int next) {
    int border = matched;
    while (border > 0 && symbols[from + border] != next) {
      border = borders[border - 1];
    }
    return symbols[from + border] == next ? border + 1 : 0;
  }

  /** The canonical period: the least rotation of a primitive word that stands twice at a place. */
  public static int[] canonical(int[] symbols, int from, int period) {
    int best = 0;
    int rival = 1;
    while (rival < period) {
      int equal = agreement(symbols, from + best, symbols, from + rival, period);
      if (symbols[from + best + equal] < symbols[from + rival + equal]) {
        rival += equal + 1;
      } else {
        best = Math.max(best + equal + 1, rival);
        rival = best + 1;
      }
    }
    return Arrays.copyOfRange(symbols, from + best, from + best + period);
  }
}
