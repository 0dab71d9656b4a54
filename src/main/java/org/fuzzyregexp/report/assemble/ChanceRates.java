package org.fuzzyregexp.report.assemble;

import java.util.BitSet;
import org.fuzzyregexp.limit.Meter;

/**
 * The edit distance per symbol of two long random strings, by the size of their alphabet (section
 * 3.1.2 of the paper). {@code ChanceSimulation}, among the tests, prints these tables.
 */
public final class ChanceRates {
  /** In thousandths, for 2 to 32 symbols. */
  private static final int[] SMALL = {
    288, 428, 517, 580, 627, 664, 694, 719, 740, 758, 773, 787, 799, 810, 819, 828, 836, 843, 849,
    855, 861, 866, 871, 875, 879, 883, 887, 890, 893, 896, 899
  };

  /** In thousandths, for 32, 64, 128 symbols and so on. */
  private static final int[] DOUBLING = {899, 947, 972, 986, 993, 997, 998, 999};

  private static final int FIRST_DOUBLING = 32;

  private ChanceRates() {}

  /** The rate for as many symbols as the text has distinct ones. */
  static double of(String text, Meter meter) {
    BitSet symbols = new BitSet();
    for (int offset = 0; offset < text.length(); ) {
      int symbol = text.codePointAt(offset);
      symbols.set(symbol);
      offset += Character.charCount(symbol);
      meter.spend(1);
    }
    return forAlphabet(symbols.cardinality());
  }

  /** Fewer than two symbols count as two. */
  public static double forAlphabet(int size) {
    if (size <= FIRST_DOUBLING) {
      return SMALL[Math.max(size, 2) - 2] / 1000.0;
    }
    int below = Integer.highestOneBit(size);
    int index = Integer.numberOfTrailingZeros(below / FIRST_DOUBLING);
    if (index >= DOUBLING.length - 1) {
      return DOUBLING[DOUBLING.length - 1] / 1000.0;
    }
    // For large alphabets the rate is nearly linear in 1 / size.
    double share = 2.0 * (size - below) / size;
    return Math.rint(DOUBLING[index] + share * (DOUBLING[index + 1] - DOUBLING[index])) / 1000;
  }
}
