package org.fuzzyregexp.learn;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Context;

/** Counts how often each symbol was read as each other, and turns the counts into costs. */
final class Misreadings {
  /** Within a longer run of edits, which symbol became which is a guess. */
  private static final int LONGEST_RUN = 3;

  /** It is a guess too where most of the steps within this distance are edits. */
  private static final int NEIGHBOURS = 4;

  /** A misreading that happens once in so many chances costs as much as any other edit. */
  private static final double RAREST = 100_000;

  /** Added to a symbol's count, so that two sightings of a rare one do not make it nearly free. */
  private static final int UNSEEN_CHANCES = 20;

  /** A symbol with a lower share of the text than this is seldom right, so it is cheap to mend. */
  private static final double COMMON_SHARE = 0.03;

  private static final double LOWEST_COST = 0.05;
  private static final int BYTES_PER_COUNT = 96;

  /**
   * The truth's symbol is folded, as a phrase ignores case. The text's is not, since a pair prices
   * just the symbol that it names, and capitals are misread in ways of their own.
   */
  private record Misreading(int truth, int text) {}

  private final Map<Misreading, Long> misread = new HashMap<>();
  private final Map<Integer, Long> inTruth = new HashMap<>();
  private final Map<Integer, Long> inText = new HashMap<>();
  private final Meter meter;
  private long textLength;

  Misreadings(Meter meter) {
    this.meter = meter;
  }

  /** Counts a collation of folded symbols, given the text's symbols before they were folded. */
  void add(Collation collation, int[] text) {
    int read = 0;
    for (int step = 0; step < collation.steps(); step++) {
      meter.spend(16);
      int truth = collation.truth(step);
      if (truth != Collation.NONE) {
        count(inTruth, truth);
      }
      if (collation.text(step) != Collation.NONE) {
        int symbol = text[read++];
        count(inText, collation.text(step));
        textLength++;
        if (truth != Collation.NONE && collation.isEdit(step) && isClear(collation, step)) {
          count(misread, new Misreading(truth, symbol));
        }
      }
    }
  }

  private <T> void count(Map<T, Long> counts, T key) {
    if (!counts.containsKey(key)) {
      meter.reserve(BYTES_PER_COUNT);
    }
    counts.merge(key, 1L, Long::sum);
  }

  private static boolean isClear(Collation collation, int step) {
    int first = Math.max(0, step - NEIGHBOURS);
    int last = Math.min(collation.steps() - 1, step + NEIGHBOURS);
    int edits = 0;
    int run = 0;
    for (int near = first; near <= last; near++) {
      run = collation.isEdit(near) ? run + 1 : 0;
      edits += Math.min(run, 1);
      if (run > LONGEST_RUN) {
        return false;
      }
    }
    return 2 * edits <= last - first + 1;
  }

  /**
   * The commonest misreadings that were seen more than once and cost less than other edits. Those
   * of punctuation are many, but people type words, so they would only crowd out useful pairs.
   */
  List<Costs.Pair> commonest(int most) {
    return misread.entrySet().stream()
        .filter(seen -> seen.getValue() > 1 && Context.isWord(seen.getKey().truth()))
        .sorted(
            Map.Entry.<Misreading, Long>comparingByValue(Comparator.reverseOrder())
                .thenComparingInt(seen -> seen.getKey().truth())
                .thenComparingInt(seen -> seen.getKey().text()))
        .map(seen -> priced(seen.getKey(), seen.getValue()))
        .filter(pair -> pair.cost() < 1)
        .limit(most)
        .toList();
  }

  /** How surprising the misreading is, as a share of the surprise of the {@link #RAREST}. */
  private Costs.Pair priced(Misreading misreading, long times) {
    double chances = inTruth.getOrDefault(misreading.truth(), 0L) + UNSEEN_CHANCES;
    double share =
        inText.getOrDefault(CaseFolding.fold(misreading.text()), 0L) / (double) textLength;
    double surprise =
        Math.log(chances / (times - 0.5)) + Math.min(0, Math.log(share / COMMON_SHARE));
    double cost = Math.max(LOWEST_COST, surprise / Math.log(RAREST));
    return new Costs.Pair(misreading.truth(), misreading.text(), Math.rint(100 * cost) / 100);
  }
}
