package org.fuzzyregexp.scan.vector;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fuzzyregexp.scan.vector.Stencil.Hole;

/**
 * Counts how many holes of a stencil a <em>window</em> of 16 ASCII bytes fails to fit, four bytes
 * at a time. Two adjacent bits of each byte, its <em>digit</em>, stand for it, which is enough to
 * tell the bases of DNA apart.
 *
 * <p>Windows start eight bytes apart, so a stencil can lie against the nearest one in eight ways. A
 * word has a counter of four bits for each of these <em>placings</em> of two stencils.
 */
final class MismatchTables {
  static final int WINDOW = 16;
  static final int STRIDE = 8;
  static final int COUNTER_BITS = 4;
  static final int COUNTERS = Long.SIZE / COUNTER_BITS;

  /** The entries for each quarter of a window: one for each four digits. */
  static final int ENTRIES = 256;

  /** Counters start so high that they reach this with one mismatch too many. */
  private static final int TOO_MANY = 8;

  private static final int QUARTERS = 4;
  private static final int DIGITS = 4;
  private static final int ASCII_BITS = 7;

  /** The time that one word of counters takes for each byte. */
  private static final double NANOS = 0.15;

  private final List<Stencil> stencils;
  private final int shift;
  private final int edits;

  /** By stencil and by hole, a bit for each digit that may fit. */
  private final int[][] digits;

  private final double nanosPerByte;

  private MismatchTables(List<Stencil> stencils, int shift, Chances chances) {
    this.stencils = stencils;
    this.shift = shift;
    this.edits = stencils.get(0).edits().most();
    this.digits =
        stencils.stream()
            .map(stencil -> stencil.holes().stream().mapToInt(this::digitsOf).toArray())
            .toArray(int[][]::new);
    double[] digitChances =
        IntStream.range(0, DIGITS)
            .mapToDouble(digit -> chances.of(new Cube(0x80 | 3 << shift, digit << shift)))
            .toArray();
    double passing = 0;
    for (int placing = 0; placing < placings(); placing++) {
      passing += chanceToPass(placing, digitChances) / STRIDE;
    }
    this.nanosPerByte = NANOS * words() + ScreenTime.VERIFYING * passing;
  }

  /** The tables whose digits pass least of a text. */
  static MismatchTables best(List<Stencil> stencils, Chances chances) {
    return IntStream.range(0, ASCII_BITS - 1)
        .mapToObj(shift -> new MismatchTables(stencils, shift, chances))
        .min(Comparator.comparingDouble(MismatchTables::nanosPerByte))
        .orElseThrow();
  }

  /** About how long it takes to find the stencils and to verify what passes. */
  double nanosPerByte() {
    return nanosPerByte;
  }

  /** The lower bit of a digit. */
  int shift() {
    return shift;
  }

  int words() {
    return (placings() + COUNTERS - 1) / COUNTERS;
  }

  /**
   * By quarter of a window and by its digits, the first byte's lowest, what it adds to one word of
   * counters. A quarter adds too little for a counter to overflow, and so at times less than its
   * mismatches.
   */
  long[] table(int word) {
    int start = TOO_MANY - 1 - edits;
    int most = ((1 << COUNTER_BITS) - 1 - start) / QUARTERS;
    long[] table = new long[QUARTERS * ENTRIES];
    for (int counter = 0; counter < COUNTERS; counter++) {
      int placing = word * COUNTERS + counter;
      boolean used = placing < placings();
      for (int quarter = 0; quarter < QUARTERS; quarter++) {
        int misfits = 0;
        for (int i = 0; i < 4 && used; i++) {
          misfits |= (~fitting(placing, 4 * quarter + i) & 0xF) << (DIGITS * i);
        }
        long first = quarter > 0 ? 0 : used ? start : TOO_MANY;
        for (int entry = 0; entry < ENTRIES; entry++) {
          int mismatches = Integer.bitCount(misfits & oneBitForEachDigit(entry));
          table[quarter * ENTRIES + entry] |=
              (first + Math.min(most, mismatches)) << (COUNTER_BITS * counter);
        }
      }
    }
    return table;
  }

  private static int oneBitForEachDigit(int entry) {
    return 1 << (entry & 3)
        | 0x10 << (entry >> 2 & 3)
        | 0x100 << (entry >> 4 & 3)
        | 0x1000 << (entry >> 6);
  }

  private int placings() {
    return STRIDE * stencils.size();
  }

  /** The hole at a window's first byte, which is negative if the stencil starts later. */
  int firstHole(int placing) {
    int holes = digits[placing / STRIDE].length;
    return Math.floorDiv(holes - WINDOW - STRIDE + 1, 2) + placing % STRIDE;
  }

  /** A bit for each digit that is no mismatch at one byte of a window. */
  private int fitting(int placing, int offset) {
    int[] holes = digits[placing / STRIDE];
    int hole = firstHole(placing) + offset;
    return hole >= 0 && hole < holes.length ? holes[hole] : (1 << DIGITS) - 1;
  }

  private int digitsOf(Hole hole) {
    int fitting = 0;
    for (Cube cube : hole.cubes()) {
      for (int digit = 0; digit < DIGITS; digit++) {
        int differing = (digit << shift ^ cube.value()) & cube.mask();
        fitting |= (differing & (0x80 | 3 << shift)) == 0 ? 1 << digit : 0;
      }
    }
    return fitting;
  }

  private double chanceToPass(int placing, double[] digitChances) {
    // By a number of mismatches, the chance of having no more so far.
    double[] within = new double[edits + 1];
    Arrays.fill(within, 1);
    for (int offset = 0; offset < WINDOW; offset++) {
      double misfit = 0;
      for (int digit = 0; digit < DIGITS; digit++) {
        misfit += (fitting(placing, offset) >> digit & 1) == 0 ? digitChances[digit] : 0;
      }
      for (int most = edits; most >= 0; most--) {
        within[most] -= Math.min(1, misfit) * (within[most] - (most > 0 ? within[most - 1] : 0));
      }
    }
    return within[edits];
  }
}
