package org.fuzzyregexp.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Allowance;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.text.Utf8;
import org.fuzzyregexp.text.Words;

/**
 * Chooses the budget for learnt costs by searching the samples for their own words. Cheap pairs
 * stretch a budget, so the usual one would bring more false hits than before. The choice is the
 * highest that is clearly more precise than the usual budget at unit costs.
 */
final class BudgetTrial {
  private static final int USUAL_PERCENT = QueryKind.PHRASE_PERCENT;

  /**
   * The budget to use unless the samples speak for a higher one. On newspaper scans it gains both
   * recall and precision.
   */
  private static final int SAFE_PERCENT = 17;

  private static final int PASSAGE_UNITS = 500;
  private static final int MOST_BYTES = 1 << 18;
  private static final int FEWEST_WORDS = 100;
  private static final int MOST_WORDS = 400;

  /** A shorter word gets no edit from the usual budget, and a longer one is hardly a word. */
  private static final int SHORTEST_WORD = 100 / USUAL_PERCENT;

  private static final int LONGEST_WORD = 40;

  /** A gain is clear when it is this many of its standard errors. */
  private static final double CLEAR_GAIN = 2;

  private static final int BYTES_PER_WORD = 256;
  private static final Limits LIMITS = Limits.DEFAULT.with(Limit.PAIRS, Integer.MAX_VALUE);

  private final Meter meter;

  /** The first scanned passages, as a batch for an engine. */
  private final byte[] batch;

  /** Where each passage starts in the batch, and where the next one would. */
  private final IntList starts;

  /** For each word of the truth, the passages that should have it. */
  private final Map<String, BitSet> relevant = new LinkedHashMap<>();

  BudgetTrial(Meter meter) {
    this.meter = meter;
    meter.reserve(MOST_BYTES);
    batch = new byte[MOST_BYTES];
    starts = new IntList(meter);
    starts.add(0);
  }

  /** Cuts a sample into passages between words, and keeps them while there is room. */
  void add(Collation collation, int[] text) {
    StringBuilder passage = new StringBuilder();
    StringBuilder word = new StringBuilder();
    int read = 0;
    for (int step = 0; step <= collation.steps() && hasRoom(); step++) {
      boolean ended = step == collation.steps();
      int truth = ended ? ' ' : collation.truth(step);
      if (!ended && collation.text(step) != Collation.NONE) {
        passage.appendCodePoint(text[read++]);
      }
      if (truth != Collation.NONE && Words.kind(truth) == Words.Kind.SPACED) {
        word.appendCodePoint(truth);
      } else if (truth != Collation.NONE) {
        keepWord(word.toString());
        word.setLength(0);
      }
      if (ended || passage.length() >= (word.isEmpty() ? PASSAGE_UNITS : 2 * PASSAGE_UNITS)) {
        int end = Utf8.encode(passage.toString(), batch, starts.get(passages()));
        batch[end] = Utf8.SEPARATOR;
        starts.add(end + 1);
        passage.setLength(0);
      }
    }
  }

  private int passages() {
    return starts.size() - 1;
  }

  /**
   * Whether another passage fits. One has at most about twice the usual number of UTF-16 units, and
   * a unit takes at most three bytes.
   */
  private boolean hasRoom() {
    return starts.get(passages()) + 8 * PASSAGE_UNITS < MOST_BYTES;
  }

  private void keepWord(String word) {
    int length = word.codePointCount(0, word.length());
    if (length >= SHORTEST_WORD && length <= LONGEST_WORD) {
      meter.reserve(relevant.containsKey(word) ? 0 : BYTES_PER_WORD + passages() / Byte.SIZE);
      relevant.computeIfAbsent(word, unused -> new BitSet()).set(passages());
    }
  }

  /** The budget for these costs, as a share of a phrase's length in per cent. */
  int percentFor(Costs costs) {
    List<String> words = List.copyOf(relevant.keySet());
    int tried = Math.min(words.size(), MOST_WORDS);
    if (tried < FEWEST_WORDS) {
      return SAFE_PERCENT;
    }
    int[] bounds = starts.toArray();
    double[][] gains = new double[USUAL_PERCENT - SAFE_PERCENT][tried];
    for (int trial = 0; trial < tried; trial++) {
      String word = words.get((int) ((long) trial * words.size() / tried));
      double before = precision(word, search(word, Costs.UNIT, bounds), USUAL_PERCENT);
      double[] found = search(word, costs, bounds);
      for (int below = 0; below < gains.length; below++) {
        gains[below][trial] = precision(word, found, USUAL_PERCENT - below) - before;
      }
    }
    int below = 0;
    while (below < gains.length && !isClear(gains[below])) {
      below++;
    }
    return USUAL_PERCENT - below;
  }

  /** Each passage's lowest cost within the usual budget. The passages are rewritten already. */
  private double[] search(String word, Costs costs, int[] bounds) {
    double[] found = new double[passages()];
    meter.spend(starts.get(passages()));
    try (Allowance scratch = new Allowance(meter)) {
      FuzzyRegexp.phrase(word)
          .ignore()
          .costs(costs)
          .limits(LIMITS)
          .compile(ReportOptions.DEFAULT, scratch.meter())
          .engine()
          .newScanner(scratch.meter())
          .lowestCosts(batch, bounds, found.length, found);
    }
    return found;
  }

  /** The share of hits that are right; with no hit, none is wrong. */
  private double precision(String word, double[] found, int percent) {
    double budget = Fuzziness.percent(percent).budget(word.codePointCount(0, word.length()));
    BitSet wanted = relevant.getOrDefault(word, new BitSet());
    int hits = 0;
    int right = 0;
    for (int passage = 0; passage < found.length; passage++) {
      if (Costs.within(found[passage], budget)) {
        hits++;
        right += wanted.get(passage) ? 1 : 0;
      }
    }
    return hits == 0 ? 1 : (double) right / hits;
  }

  private static boolean isClear(double[] gains) {
    double mean = Arrays.stream(gains).average().orElseThrow();
    double squares = Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum();
    return mean > CLEAR_GAIN * Math.sqrt(squares) / gains.length;
  }
}
