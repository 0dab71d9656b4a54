package org.fuzzyregexp.report.assemble;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Measures the edit distance per symbol of two random strings, which is the table in {@link
 * ChanceRates}. It depends on nothing else, so {@code java ChanceSimulation.java SIZE...} runs it.
 */
final class ChanceSimulation {
  private static final int LENGTH = 40_000;
  private static final int TRIALS = 12;

  private ChanceSimulation() {}

  /** Prints the rate for each alphabet size given. */
  public static void main(String[] sizes) {
    for (String size : sizes) {
      System.out.printf(Locale.ROOT, "%s %.4f%n", size, rate(Integer.parseInt(size), TRIALS));
    }
  }

  /** The mean over some pairs of strings, which depend only on the alphabet's size. */
  static double rate(int alphabetSize, int trials) {
    SplittableRandom random = new SplittableRandom(alphabetSize);
    long total = 0;
    for (int trial = 0; trial < trials; trial++) {
      int[] first = random.ints(LENGTH, 0, alphabetSize).toArray();
      int[] second = random.ints(LENGTH, 0, alphabetSize).toArray();
      total += distance(first, second, alphabetSize);
    }
    return (double) total / trials / LENGTH;
  }

  /** Unit-cost edit distance by Myers's bit vectors, one strip of 64 rows at a time. */
  static int distance(int[] rows, int[] columns, int alphabetSize) {
    // How much each cell in the last row so far exceeds its left neighbour: -1, 0 or 1.
    int[] steps = new int[columns.length];
    Arrays.fill(steps, 1);
    long[] rowsWithSymbol = new long[alphabetSize];
    for (int top = 0; top < rows.length; top += Long.SIZE) {
      int height = Math.min(Long.SIZE, rows.length - top);
      for (int row = 0; row < height; row++) {
        rowsWithSymbol[rows[top + row]] |= 1L << row;
      }
      long risesDown = -1;
      long fallsDown = 0;
      for (int column = 0; column < columns.length; column++) {
        long fallIn = (long) steps[column] >>> 63;
        long riseIn = -(long) steps[column] >>> 63;
        long equal = rowsWithSymbol[columns[column]] | fallIn;
        long level = (((equal & risesDown) + risesDown) ^ risesDown) | equal | fallsDown;
        long risesRight = fallsDown | ~(level | risesDown);
        long fallsRight = risesDown & level;
        steps[column] =
            (int) ((risesRight >>> (height - 1) & 1) - (fallsRight >>> (height - 1) & 1));
        risesRight = risesRight << 1 | riseIn;
        fallsRight = fallsRight << 1 | fallIn;
        risesDown = fallsRight | ~(level | risesRight);
        fallsDown = risesRight & level;
      }
      for (int row = 0; row < height; row++) {
        rowsWithSymbol[rows[top + row]] = 0;
      }
    }
    return rows.length + Arrays.stream(steps).sum();
  }
}
