package org.fuzzyregexp.lucene.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.gram.FieldSummary;
import org.fuzzyregexp.lucene.gram.Grams;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Plan} fitted to one segment's statistics, for one thread. It ranks the grams from the
 * rarest, and deals them into rounds. The first round is the fewest that can rule a document out;
 * each further one costs about as much as all before it, and is read only where it should pay.
 */
public final class SegmentPlan {
  /** Grams with more terms than this are looked up only when the others leave much to verify. */
  private static final int MOST_LOOKUPS_AT_ONCE = 8;

  /** Keeps the memory for making one circuit under 50 MB. */
  private static final long MOST_WIRES = 1 << 20;

  private final Plan plan;
  private final Terms terms;
  private final FieldSummary summary;
  private final boolean alwaysFilter;
  private final Meter meter;
  private final List<Ranked> ranked = new ArrayList<>();
  private final List<Gram> postponed = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();
  private final int[] rankById;
  private final @Nullable Opening opening;

  record Ranked(Gram gram, GramPostings postings) {
    double effort() {
      return Effort.POSTING * postings.count() + Effort.OPEN_TERM * postings.termCount();
    }
  }

  /** The grams to read next, and the circuit of these and all before them. */
  record Round(List<Ranked> grams, int gramsSoFar, Circuit circuit) {}

  /** What the first round reads: so many grams, and the documents that no filter may drop. */
  private record Opening(TermsEnum dictionary, int grams, GramPostings alwaysVerify) {}

  /** Looks up the grams, unless the segment is so small that scanning it takes less. */
  public SegmentPlan(
      Plan plan, Terms terms, FieldSummary summary, boolean alwaysFilter, Meter meter)
      throws IOException {
    this.plan = plan;
    this.terms = terms;
    this.summary = summary;
    this.alwaysFilter = alwaysFilter;
    this.meter = meter;
    this.rankById = new int[plan.gramIds()];
    Arrays.fill(rankById, Integer.MAX_VALUE);
    this.opening = plan.filters() ? lookUpOpening() : null;
  }

  private @Nullable Opening lookUpOpening() throws IOException {
    boolean quickSuffice = plan.rulesOut(SegmentPlan::isQuick);
    List<Gram> now = new ArrayList<>();
    for (Gram gram : plan.grams()) {
      (quickSuffice && !isQuick(gram) ? postponed : now).add(gram);
    }
    if (!alwaysFilter && lookupEffort(now) > scanEffort(Long.MAX_VALUE)) {
      return null;
    }
    TermsEnum dictionary = terms.iterator();
    rank(now, dictionary);
    GramPostings alwaysVerify =
        new GramPostings(List.of(Grams.alwaysVerifyTerm()), false, dictionary, meter);
    return new Opening(dictionary, fewestThatRuleOut(), alwaysVerify);
  }

  private static boolean isQuick(Gram gram) {
    return gram.lookups() <= MOST_LOOKUPS_AT_ONCE;
  }

  private static double lookupEffort(List<Gram> grams) {
    double effort = 0;
    for (Gram gram : grams) {
      effort += Effort.LOOKUP * gram.lookups();
    }
    return effort;
  }

  private double scanEffort(long asked) {
    return Math.min(asked, summary.documents()) * Effort.verifying(summary.meanBytes());
  }

  /** Ranks grams after those that are ranked already. */
  private void rank(List<Gram> grams, TermsEnum dictionary) throws IOException {
    int first = ranked.size();
    for (Gram gram : grams) {
      ranked.add(
          new Ranked(gram, new GramPostings(gram.terms(), gram.isPrefix(), dictionary, meter)));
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
  public long mostCandidates() {
    if (opening == null) {
      return summary.documents();
    }
    long postings = opening.alwaysVerify.count();
    for (Ranked gram : ranked.subList(0, opening.grams)) {
      postings += gram.postings.count();
    }
    return Math.min(postings, summary.documents());
  }

  /**
   * The documents that pass the filter, or null if it is cheaper to verify without one. Call once.
   *
   * @param asked at most how many documents the search will ask about
   */
  public @Nullable DocIdSetIterator candidates(int maxDoc, long asked) {
    if (opening == null) {
      return null;
    }
    long wires = wires(opening.grams);
    double effort = (Effort.WIRING + Effort.GATE * maxDoc) * wires;
    for (Ranked gram : ranked.subList(0, opening.grams)) {
      effort += gram.effort();
    }
    if (!alwaysFilter && (wires > MOST_WIRES || 2 * effort > scanEffort(asked))) {
      return null;
    }
    addRound(opening.grams);
    double shareAsked = Math.min(1, (double) asked / mostCandidates());
    double verifying = shareAsked * Effort.verifying(summary.meanBytesByLength());
    return new Candidates(this, opening.alwaysVerify, maxDoc, verifying, meter);
  }

  int gramIds() {
    return plan.gramIds();
  }

  /**
   * A round, counted from zero and asked for in order, or null if there is none worth having.
   *
   * @param atStake the effort of verifying what the rounds before it leave in the segment
   */
  @Nullable Round round(int index, double atStake) throws IOException {
    if (index < rounds.size()) {
      return rounds.get(index);
    }
    int end = rounds.get(index - 1).gramsSoFar;
    if (end == ranked.size()) {
      if (opening == null || postponed.isEmpty() || 8 * lookupEffort(postponed) > atStake) {
        return null;
      }
      rank(postponed, opening.dictionary);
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
