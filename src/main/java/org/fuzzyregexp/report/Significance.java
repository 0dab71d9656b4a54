package org.fuzzyregexp.report;

/**
 * The rate of errors per pattern symbol that chance alone would give. A stretch of an alignment
 * beats chance when its cost is below this rate times its number of pattern symbols.
 */
public final class Significance {
  /** Takes the rate from the number of distinct symbols in each text. */
  public static final Significance AUTO = new Significance(0);

  private static final String EXPECTED =
      "[significance] must be a number above 0 and at most 1, or \"auto\", but was [";

  /** Zero stands for {@link #AUTO}. */
  private final double rate;

  private Significance(double rate) {
    this.rate = rate;
  }

  /** A fixed rate, above 0 and at most 1. */
  public static Significance of(double rate) {
    if (!(rate > 0 && rate <= 1)) {
      throw new IllegalArgumentException(EXPECTED + rate + "]");
    }
    return new Significance(rate);
  }

  /** Reads {@code auto} or a number, as {@link #toString} writes them. */
  public static Significance parse(String text) {
    if (text.equalsIgnoreCase("auto")) {
      return AUTO;
    }
    try {
      return of(Double.parseDouble(text));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(EXPECTED + text + "]", e);
    }
  }

  /** Whether the rate depends on the text. */
  public boolean isAuto() {
    return rate == 0;
  }

  /**
   * The fixed rate.
   *
   * @throws IllegalStateException if this is {@link #AUTO}
   */
  public double rate() {
    if (isAuto()) {
      throw new IllegalStateException("an automatic significance has no fixed rate");
    }
    return rate;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Significance that && Double.compare(rate, that.rate) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(rate);
  }

  @Override
  public String toString() {
    return isAuto() ? "auto" : Double.toString(rate);
  }
}
