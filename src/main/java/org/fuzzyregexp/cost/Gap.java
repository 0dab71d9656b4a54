package org.fuzzyregexp.cost;

import java.util.List;

/**
 * The cost of a whole run of inserts or of deletes. It is concave: from {@code cost(0) = 0} on, the
 * differences neither grow nor fall below zero. So splitting a run never makes it cheaper.
 */
public sealed interface Gap {
  /** The cost of a run of this many steps. */
  double cost(int length);

  /** The longest run within a budget, or {@link Integer#MAX_VALUE} if there is no longest. */
  default int longestWithin(double budget) {
    long fits = 0;
    long tooLong = Integer.MAX_VALUE + 1L;
    while (tooLong - fits > 1) {
      long middle = (fits + tooLong) / 2;
      if (Costs.within(cost((int) middle), budget)) {
        fits = middle;
      } else {
        tooLong = middle;
      }
    }
    return (int) fits;
  }

  /** No run of up to this length costs less for each of its steps. */
  default double leastPerStep(int longest) {
    return cost(Math.max(1, longest)) / Math.max(1, longest);
  }

  /** A run of n costs {@code open + extend * (n - 1)}. */
  record Affine(double open, double extend) implements Gap {
    public Affine {
      checkFormula("affine", open, extend, extend);
    }

    @Override
    public double cost(int length) {
      return length == 0 ? 0 : open + extend * (length - 1);
    }
  }

  /** A run of n costs {@code open + extend * ln(n)}. */
  record Log(double open, double extend) implements Gap {
    public Log {
      checkFormula("log", open, extend, extend * Math.log(2));
    }

    @Override
    public double cost(int length) {
      return length == 0 ? 0 : open + extend * Math.log(length);
    }
  }

  /** A run of n costs the n-th value; longer runs continue by the last difference. */
  record Table(List<Double> values) implements Gap {
    public Table {
      values = List.copyOf(values);
      if (values.isEmpty()) {
        throw new IllegalArgumentException("a table gap needs at least one of [values]");
      }
      checkOpening("the first of a table gap's [values]", values.get(0));
      double allowed = values.get(0);
      for (int i = 1; i < values.size(); i++) {
        double difference = values.get(i) - values.get(i - 1);
        if (!(difference >= 0)) {
          throw new IllegalArgumentException(
              "a table gap's [values] must not fall, but "
                  + values.get(i)
                  + " follows "
                  + values.get(i - 1));
        }
        checkConcave("table", i + 1, difference, allowed);
        allowed = difference;
      }
    }

    @Override
    public double cost(int length) {
      int size = values.size();
      if (length <= size) {
        return length == 0 ? 0 : values.get(length - 1);
      }
      return cost(size) + (cost(size) - cost(size - 1)) * (length - size);
    }
  }

  private static void checkFormula(String type, double open, double extend, double secondStep) {
    checkOpening("the " + type + " gap's [open]", open);
    if (!(extend >= 0)) {
      throw new IllegalArgumentException(
          "the " + type + " gap's [extend] must be zero or more, not " + extend);
    }
    checkConcave(type, 2, secondStep, open);
  }

  private static void checkOpening(String what, double cost) {
    if (!(cost >= Costs.SMALLEST) || cost == Costs.NEVER) {
      throw new IllegalArgumentException(
          what + " must be a positive number (0.000001 or more), not " + cost);
    }
  }

  private static void checkConcave(String type, int step, double adds, double previousAdded) {
    if (!Costs.within(adds, previousAdded)) {
      throw new IllegalArgumentException(
          "the "
              + type
              + " gap is not concave: step "
              + step
              + " of a run adds "
              + adds
              + ", more than the "
              + previousAdded
              + " of the step before; no step may add more than the one before it");
    }
  }
}
