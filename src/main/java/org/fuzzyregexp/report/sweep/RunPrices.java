package org.fuzzyregexp.report.sweep;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;

/** A gap function as a sweep needs it: priced one symbol at a time. */
final class RunPrices {
  private static final int MOST_KNOWN_COSTS = 1 << 10;

  private final Gap gap;

  /** From this length on, every further symbol adds the same. */
  private final int linearFrom;

  /** No run that matters is longer. */
  private final int longest;

  /** By length, since logarithms are slow; zero until it is asked for. */
  private final double[] knownCosts;

  /** Runs are within the budget, and those over {@code mostSymbols} are of no interest. */
  RunPrices(Gap gap, double budget, int mostSymbols) {
    this.gap = gap;
    this.longest = Math.min(gap.longestWithin(budget), mostSymbols);
    if (gap instanceof Gap.Table table) {
      linearFrom = table.values().size();
    } else {
      linearFrom = gap instanceof Gap.Log log && log.extend() > 0 ? Integer.MAX_VALUE : 1;
    }
    knownCosts = new double[isCurved() ? Math.min(longest + 2, MOST_KNOWN_COSTS) : 0];
  }

  /** What one more symbol adds to a run of this length. */
  double next(int length) {
    int from = shortestAlike(length);
    return cost(from + 1) - cost(from);
  }

  /** The shortest run that goes on at the same prices as one of this length. */
  int shortestAlike(int length) {
    return Math.min(length, linearFrom);
  }

  /** Whether a run of this length can go on for ever at no cost. */
  boolean isFreeFrom(int length) {
    return length >= linearFrom && next(length) <= Costs.TOLERANCE;
  }

  /** Whether a step's price depends on the length of its run, beyond the first. */
  boolean isCurved() {
    return linearFrom > 1;
  }

  /** What a run loses against a longer one over so many more symbols. It never falls. */
  double lost(int shorter, int longer, int more) {
    return cost(shorter + more) - cost(shorter) - (cost(longer + more) - cost(longer));
  }

  /** The most that a run can lose against a longer one that stays within the budget. */
  double mostLost(int shorter, int longer) {
    return lost(shorter, longer, room(longer));
  }

  /** After how many more symbols a run has lost so much, if it can. O(log of that number). */
  int symbolsToLose(int shorter, int longer, double amount) {
    int room = room(longer);
    int tooFew = -1;
    int enough = 0;
    while (enough < room && lost(shorter, longer, enough) < amount) {
      tooFew = enough;
      enough = (int) Math.min(room, 2L * enough + 1);
    }
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) >>> 1;
      if (lost(shorter, longer, middle) < amount) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }

  /** How many more symbols can change the difference between this run and a shorter one. */
  private int room(int length) {
    return Math.max(0, Math.min(longest - length, linearFrom));
  }

  private double cost(int length) {
    if (length >= knownCosts.length) {
      return gap.cost(length);
    }
    if (knownCosts[length] == 0) {
      knownCosts[length] = gap.cost(length);
    }
    return knownCosts[length];
  }

  /** What is saved by paying for two runs as one. */
  double savedByJoining(int length, int otherLength) {
    return cost(length) + cost(otherLength) - cost(length + otherLength);
  }
}
