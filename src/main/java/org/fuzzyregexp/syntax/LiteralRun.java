package org.fuzzyregexp.syntax;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.rewrite.Rewriter;

/**
 * Collects the literal symbols that stand in a row. They are rewritten together, since a letter and
 * its accent, or two spaces, become one symbol.
 */
final class LiteralRun {
  private final Rewriter rewriter;
  private final Limits limits;
  private int[] symbols = new int[16];
  private int count;

  /** The symbols of all earlier runs, as rewritten. One may have become eighteen. */
  private long taken;

  LiteralRun(Rewriter rewriter, Limits limits) {
    this.rewriter = rewriter.forPatterns();
    this.limits = limits;
  }

  void add(int symbol) {
    if (count == symbols.length) {
      symbols = Arrays.copyOf(symbols, 2 * count);
    }
    symbols[count++] = symbol;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Ends the run, and returns it rewritten. */
  int[] take() {
    int[] run = rewriteFirst(count);
    count = 0;
    taken += run.length;
    limits.check(Limit.PATTERN_LENGTH, taken);
    return run;
  }

  /**
   * Ends a run that a quantifier follows. The second of the two parts is what the last symbol added
   * or changed, so {@code ß+} repeats {@code ss}.
   */
  List<int[]> takeWithLastApart() {
    int[] withoutLast = rewriteFirst(count - 1);
    int[] run = take();
    int difference = Arrays.mismatch(withoutLast, run);
    int cut = difference < 0 ? run.length : difference;
    return List.of(Arrays.copyOf(run, cut), Arrays.copyOfRange(run, cut, run.length));
  }

  private int[] rewriteFirst(int length) {
    return rewriter.isNone()
        ? Arrays.copyOf(symbols, length)
        : rewriter.rewrite(new String(symbols, 0, length)).codePoints().toArray();
  }
}
