package org.fuzzyregexp.snippet;

import java.util.Comparator;

/**
 * A stretch of one of a field's values, with what is needed to rank it.
 *
 * @param value the index of the value
 * @param cost the cost of its cheapest match, or infinity if it holds none
 * @param matches how many matches it holds
 */
record Passage(int value, int start, int end, double cost, int matches) {
  static final Comparator<Passage> TEXT_ORDER =
      Comparator.comparingInt(Passage::value).thenComparingInt(Passage::start);

  /** Leaves ties to the order that a list already has. */
  static final Comparator<Passage> BEST_FIRST =
      Comparator.comparingDouble(Passage::cost).thenComparingInt(passage -> -passage.matches());

  static Passage withoutMatch(int value, int start, int end) {
    return new Passage(value, start, end, Double.POSITIVE_INFINITY, 0);
  }

  Passage resize(int newStart, int newEnd) {
    return new Passage(value, newStart, newEnd, cost, matches);
  }

  /** The smallest passage that holds both, with the matches of both. */
  Passage join(Passage other) {
    return new Passage(
        value,
        Math.min(start, other.start),
        Math.max(end, other.end),
        Math.min(cost, other.cost),
        matches + other.matches);
  }

  boolean overlaps(Passage other) {
    return value == other.value && start < other.end && other.start < end;
  }
}
