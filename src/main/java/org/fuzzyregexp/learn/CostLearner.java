package org.fuzzyregexp.learn;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.rewrite.RewrittenText;
import org.fuzzyregexp.text.CaseFolding;

/**
 * Learns costs from scanned passages and their corrections. For one thread. Time is nearly linear
 * in the samples, and only the first 256 KB of them are kept.
 *
 * <pre>{@code
 * LearntCosts learnt = new CostLearner().add("tbe harbour", "the harbour").add(...).learn();
 * FuzzyRegexp.phrase("the harbour").costs(learnt.costs()).fuzziness(learnt.fuzziness()).compile();
 * }</pre>
 */
public final class CostLearner {
  /** More pairs hardly find more, and leave the index less to look up. */
  public static final int DEFAULT_MAX_PAIRS = 50;

  /** A rewritten string, and its symbols both as they are and folded. */
  private static final int BYTES_PER_UNIT = Character.BYTES + 2 * Integer.BYTES;

  private final Rewriter rewriter;
  private final Meter meter;
  private final Misreadings misreadings;
  private final BudgetTrial trial;
  private int used;
  private int skipped;

  /** Learns for phrases that ignore what they do by default. */
  public CostLearner() {
    this(Rewriter.DEFAULT.kinds());
  }

  /** Learns for phrases that ignore these differences, which then need no costs. */
  public CostLearner(Collection<Ignore> ignore) {
    this(ignore, Meter.unlimited());
  }

  /** Lets the caller stop the work and account for its memory. The caller closes the meter. */
  public CostLearner(Collection<Ignore> ignore, Meter meter) {
    this.rewriter = Rewriter.of(ignore);
    this.meter = meter;
    this.misreadings = new Misreadings(meter);
    this.trial = new BudgetTrial(meter);
  }

  /**
   * Adds a passage as it was scanned and as it should read. It is skipped where it is empty, or the
   * edits between the two sides are more than half as many as the longer has symbols.
   */
  public CostLearner add(String text, String truth) {
    try (RewrittenText scanned = rewriter.withOffsets(text, meter);
        RewrittenText corrected = rewriter.withOffsets(truth, meter);
        Reservation memory = new Reservation(meter)) {
      long units = (long) scanned.text().length() + corrected.text().length();
      memory.cover(BYTES_PER_UNIT * units + Collation.bytes(units));
      int[] read = scanned.text().codePoints().toArray();
      int[] meant = folded(corrected.text().codePoints().toArray());
      Collation collation = new Collation(meant, folded(read), meter);
      long edits = (long) collation.steps() - collation.matches();
      if (units == 0 || 2 * edits > Math.max(read.length, meant.length)) {
        skipped++;
      } else {
        used++;
        misreadings.add(collation, read);
        trial.add(collation, read);
      }
    }
    return this;
  }

  private int[] folded(int[] symbols) {
    meter.spend(symbols.length + 1L);
    return Arrays.stream(symbols).map(CaseFolding::fold).toArray();
  }

  /** As {@link #learn(int)}, with {@link #DEFAULT_MAX_PAIRS}. */
  public LearntCosts learn() {
    return learn(DEFAULT_MAX_PAIRS);
  }

  /**
   * The costs of the commonest misreadings in the samples so far.
   *
   * @throws IllegalArgumentException if there is no sample to learn from
   */
  public LearntCosts learn(int maxPairs) {
    if (maxPairs < 1) {
      throw new IllegalArgumentException("[max_pairs] must be 1 or more, not " + maxPairs);
    }
    if (used == 0) {
      throw new IllegalArgumentException(
          (skipped == 0
                  ? "there are no [samples]"
                  : "all [samples] ("
                      + skipped
                      + ") are empty or differ in more than half their symbols")
              + "; give the same passage as it was scanned in [text] and as corrected in [truth]");
    }
    List<Costs.Pair> pairs = misreadings.commonest(maxPairs);
    Costs.Builder costs = Costs.builder();
    pairs.forEach(costs::pair);
    Costs learnt = costs.build();
    int percent = pairs.isEmpty() ? QueryKind.PHRASE_PERCENT : trial.percentFor(learnt);
    return new LearntCosts(learnt, Fuzziness.percent(percent), skipped);
  }
}
