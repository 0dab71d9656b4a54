package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.TermsEnum;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Plan} fitted to one segment's statistics, for one thread. It ranks the grams from the
 * rarest, and deals them into rounds. The first round is the fewest that can rule a document out;
 * each further one costs about as much as all before it, and is read only where it should pay.
 */
final class SegmentPlan {
  /** Keeps the memory for making one circuit under 50 MB. */
  private static final long MOST_WIRES = 1 << 20;

  private final Plan plan;
  private final Lookup lookup;
  private final FieldSummary summary;
  private final Meter meter;
  private final List<Ranked> ranked = new ArrayList<>();
  private final List<Gram> postponed = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();
  private final int[] rankById;
  private final GramPostings alwaysVerify;

  /** How many grams the first round has. */
  private final int opening;

  /** Finds a gram's terms in the segment. */
  interface Lookup {
    GramPostings find(Gram gram) throws IOException;
  }

  record Ranked(Gram gram, GramPostings postings) {
    double effort() {
      return Effort.POSTING * postings.positions() + Effort.OPEN_TERM * postings.termCount();
    }
  }

  /** The grams to read next, and the circuit of these and all before them. */
  record Round(List<Ranked> grams, int gramsSoFar, Circuit circuit) {}

  private SegmentPlan(
      Plan plan, Lookup lookup, GramPostings alwaysVerify, FieldSummary summary, Meter meter)
      throws IOException {
    this.plan = plan;
    this.lookup = lookup;
    this.summary = summary;
    this.meter = meter;
    this.rankById = new int[plan.gramIds()];
    Arrays.fill(rankById, Integer.MAX_VALUE);
    rank(plan.urgentGrams());
    postponed.addAll(plan.slowGrams());
    this.alwaysVerify = alwaysVerify;
    this.opening = fewestThatRuleOut();
  }

  /** Looks up the grams; null if they rule nothing out, or if scanning the segment takes less. */
  static @Nullable SegmentPlan of(Plan plan, SegmentField field, boolean alwaysFilter, Meter meter)
      throws IOException {
    FieldSummary summary = field.summary();
    if (!plan.filters() || !(alwaysFilter || isWorthLookingUp(plan, summary))) {
      return null;
    }
    TermsEnum dictionary = field.terms.iterator();
    Lookup lookup = gram -> GramPostings.of(gram, dictionary, meter);
    GramPostings alwaysVerify = GramPostings.alwaysVerified(summary.format(), dictionary, meter);
    return new SegmentPlan(plan, lookup, alwaysVerify, summary, meter);
  }

  /** For a member of a list, which shares its postings; null if its grams rule nothing out. */
  static @Nullable SegmentPlan sharing(
      Plan plan, Lookup lookup, GramPostings alwaysVerify, FieldSummary summary, Meter meter)
      throws IOException {
    return plan.filters() ? new SegmentPlan(plan, lookup, alwaysVerify, summary, meter) : null;
  }

  /** Whether looking up the plan's grams takes less time than reading the whole segment. */
  static boolean isWorthLookingUp(Plan plan, FieldSummary summary) {
    return lookupEffort(plan.urgentGrams())
        <= summary.documents() * Effort.verifying(summary.meanBytes());
  }

  private static double lookupEffort(List<Gram> grams) {
    double effort = 0;
    for (Gram gram : grams) {
      effort += Effort.LOOKUP * gram.lookups();
    }
    return effort;
  }

  /** Ranks grams after those that are ranked already. */
  private void rank(List<Gram> grams) throws IOException {
    int first = ranked.size();
    for (Gram gram : grams) {
      ranked.add(new Ranked(gram, lookup.find(gram)));
    }
    ranked.subList(first, ranked.size()).sort(Comparator.comparingDouble(Ranked::effort));
    for (int rank = first; rank < ranked.size(); rank++) {
      rankById[ranked.get(rank).gram.id()] = rank;
    }
  }

  private int fewestThatRuleOut() {
    int tooFew = 0;
    int enough = ranked.size();
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      meter.spend(8L * ranked.size());
      if (plan.rulesOut(gram -> rankById[gram.id()] < middle)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return enough;
  }

  /** No more documents than this pass the filter. */
  long mostCandidates() {
    long postings = alwaysVerify.count();
    for (Ranked gram : ranked.subList(0, opening)) {
      postings += gram.postings.count();
    }
    return Math.min(postings, summary.documents());
  }

  /** The documents that no filter may drop. */
  GramPostings alwaysVerify() {
    return alwaysVerify;
  }

  /** The effort of the first round on all documents. */
  double effortOnDocuments(int maxDoc) {
    return openingEffort(gram -> Effort.POSTING * gram.count())
        + Effort.GATE * maxDoc * wires(opening);
  }

  /** The effort of the first round on the blocks of a share of the documents. */
  double effortOnBlocks(double share) {
    return openingEffort(
        gram ->
            share
                * (Effort.BLOCKS_OF_DOCUMENT * gram.count() + Effort.POSITION * gram.positions()));
  }

  private double openingEffort(ToDoubleFunction<GramPostings> reading) {
    long wires = wires(opening);
    double effort = wires > MOST_WIRES ? Double.POSITIVE_INFINITY : Effort.WIRING * wires;
    for (Ranked gram : ranked.subList(0, opening)) {
      effort += reading.applyAsDouble(gram.postings) + Effort.OPEN_TERM * gram.postings.termCount();
    }
    return effort;
  }

  /**
   * About what share of documents or blocks its grams rule out, if they fell independently.
   *
   * @param termsEach how many of a gram's terms one of them has on average
   */
  double shareRuledOut(ToDoubleFunction<GramPostings> termsEach) {
    Circuit circuit = plan.smallCircuit();
    if (circuit == null) {
      // A plan that large nearly always rules out much.
      return 1;
    }
    SplittableRandom random = new SplittableRandom(0);
    long[][] samplesById = new long[plan.gramIds()][];
    for (Ranked gram : ranked) {
      double mean = termsEach.applyAsDouble(gram.postings);
      double chance = gram.postings.termCount() == 1 ? mean : 1 - Math.exp(-mean);
      long samples = 0;
      for (int sample = 0; sample < Long.SIZE; sample++) {
        samples = samples << 1 | (random.nextDouble() < chance ? 1 : 0);
      }
      samplesById[gram.gram.id()] = new long[] {samples};
    }
    meter.spend((long) Long.SIZE * ranked.size());
    return (Long.bitCount(circuit.run(samplesById, 1, meter)[0]) + 0.5) / (Long.SIZE + 1);
  }

  Round firstRound() {
    return rounds.isEmpty() ? addRound(opening) : rounds.get(0);
  }

  int gramIds() {
    return plan.gramIds();
  }

  /**
   * A later round, counted from zero and asked for in order, or null if there is none worth having.
   *
   * @param atStake the effort of verifying what the rounds before it leave in the segment
   */
  @Nullable Round round(int index, double atStake) throws IOException {
    if (index < rounds.size()) {
      return rounds.get(index);
    }
    int end = rounds.get(index - 1).gramsSoFar;
    if (end == ranked.size()) {
      if (postponed.isEmpty() || 8 * lookupEffort(postponed) > atStake) {
        return null;
      }
      rank(postponed);
      postponed.clear();
    }
    double allowed = 0;
    for (Ranked gram : ranked.subList(0, end)) {
      allowed += gram.effort();
    }
    do {
      allowed -= ranked.get(end++).effort();
    } while (end < ranked.size() && allowed >= ranked.get(end).effort());
    long wires = wires(end);
    return wires > MOST_WIRES || 4 * Effort.WIRING * wires > atStake ? null : addRound(end);
  }

  private long wires(int grams) {
    long wires = 0;
    for (Ranked gram : ranked.subList(0, grams)) {
      wires += plan.wires(gram.gram);
    }
    return wires;
  }

  private Round addRound(int end) {
    int start = rounds.isEmpty() ? 0 : rounds.get(rounds.size() - 1).gramsSoFar;
    Circuit circuit = new Circuit(plan, gram -> rankById[gram.id()] < end, meter);
    Round round = new Round(List.copyOf(ranked.subList(start, end)), end, circuit);
    rounds.add(round);
    return round;
  }
}
