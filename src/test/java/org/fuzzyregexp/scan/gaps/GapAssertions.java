package org.fuzzyregexp.scan.gaps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.fuzzyregexp.cost.Costs;

final class GapAssertions {
  private GapAssertions() {}

  /** A cost within the budget must be exact; one over it need only stay over it. */
  static void assertCost(double expected, double actual, double budget, Object input) {
    if (Costs.within(expected, budget)) {
      assertEquals(expected, actual, Costs.TOLERANCE, () -> input + ", budget " + budget);
    } else {
      assertFalse(Costs.within(actual, budget), () -> input + ": " + actual + " <= " + budget);
    }
  }
}
