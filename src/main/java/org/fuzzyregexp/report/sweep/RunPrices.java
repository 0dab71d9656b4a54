package org.fuzzyregexp.report.sweep;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;

/** A gap function as a sweep needs it: priced one symbol at a time. */
final class RunPrices {
  private final Gap gap;

  /** From this length on, every further symbol adds the same. */
  private final int linearFrom;

  /** No run that matters is longer. */
  private final int longest;

  /** Runs are within the budget, and those over {@code mostSymbols} are of no interest. */
  RunPrices(Gap gap, double budget, int mostSymbols) {
    this.gap = gap;
    this.longest = Math.min(gap.longestWithin(budget), mostSymbols);
    if (gap instanceof Gap.Table table) {
      linearFrom = table.values().size();
    } else {
      linearFrom = gap instanceof Gap.Log log && log.extend() > 0 ? Integer.MAX_VALUE : 1;
    }
  }

  /** What one more symbol adds to a run of this length. */
  double next(int length) {
    int from = shortestAlike(length);
    return gap.cost(from + 1) - gap.cost(from);
  }

  /** The shortest run that goes on at the same prices as one of this length. */
  int shortestAlike(int length) {
    return Math.min(length, linearFrom);
  }

  /** Whether a run of this length can go on for ever at no cost. */
  boolean isFreeFrom(int length) {
    return length >= linearFrom && next(length) <= Costs.TOLERANCE;
  }

  /**
   * The most that one run can lose against another if both go on alike. By concavity a longer run
   * loses nothing, and a shorter one loses more the further they go.
   */
  double mostLost(int length, int otherLength) {
    int own = shortestAlike(length);
    int other = shortestAlike(otherLength);
    if (own >= other) {
      return 0;
    }
    int more = Math.max(0, Math.min(longest - other, linearFrom));
    return gap.cost(own + more) - gap.cost(own) - (gap.cost(other + more) - gap.cost(other));
  }

  /** What is saved by paying for two runs as one. */
  double savedByJoining(int length, int otherLength) {
    return gap.cost(length) + gap.cost(otherLength) - gap.cost(length + otherLength);
  }
}
