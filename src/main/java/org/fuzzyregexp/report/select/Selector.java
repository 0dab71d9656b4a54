package org.fuzzyregexp.report.select;

import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.syntax.Node;

/**
 * Picks matches: the best-ranked of all spans, then the best that does not overlap it, and so on.
 *
 * <p>One sweep finds the best candidate of each block of the text. A pick can only make the others
 * worse, so a block whose candidate overlaps a pick is swept again when it comes to lead, over just
 * the text that its candidates reached. Where matches are short that is a block for each pick; at
 * worst it is a few sweeps of the text for each.
 */
public final class Selector {
  private final SweepInput input;
  private final ReportOptions options;
  private final MatchEnds ends;
  private final int shortestWord;

  /** No match that can be picked has fewer symbols. */
  private final int shortestMatch;

  /** By start. The stretches between them are the windows in which further picks must lie. */
  private final NavigableMap<Integer, Candidate> picks = new TreeMap<>();

  private Selector(SweepInput input, ReportOptions options, MatchEnds ends) {
    this.input = input;
    this.options = options;
    this.ends = ends;
    Program program = input.program();
    this.shortestWord = program.pattern().root().shortest();
    this.shortestMatch = Math.max(1, shortestWord - program.costs().mostDeletes(program.budget()));
  }

  /** The selected matches, in text order. */
  public static Collection<Candidate> select(
      SweepInput input, ReportOptions options, MatchEnds ends) {
    Selector selector = new Selector(input, options, ends);
    selector.pickInRounds();
    return selector.picks.values();
  }

  /**
   * The first round takes only matches that are best by the ranking's first key, which is far less
   * work. It usually leaves little for the second.
   */
  private void pickInRounds() {
    double budget = input.program().budget();
    boolean exact = budget <= Costs.TOLERANCE;
    boolean prefersLong = options.select() != Select.SHORTEST;
    if (exact || options.select() == Select.BEST || options.select() == Select.SHORTEST) {
      Node root = input.program().pattern().root();
      if (ends.lowestCost() <= Costs.TOLERANCE && shortestWord == root.longest()) {
        pickExactOfLength(shortestWord);
      } else {
        pickFrom(new CheapestCandidates(input, ends.cheapest(), ends.lowestCost(), prefersLong));
      }
      if (!isFull() && !Costs.within(budget, ends.lowestCost())) {
        pickFrom(new CheapestCandidates(input, ends.all(), budget, prefersLong));
      }
    } else {
      pickFrom(new AffordableCandidates(input, ends.all(), true));
      if (!isFull()) {
        pickFrom(new AffordableCandidates(input, ends.all(), false));
      }
    }
  }

  /** Matches of no cost and one length differ only in place, so the scan has told us all. */
  private void pickExactOfLength(int length) {
    BitSet exactEnds = ends.cheapest();
    Grade grade = input.judgesSignificance() ? Grade.SIGNIFICANT : Grade.ESSENTIAL;
    int free = 0;
    for (int end = exactEnds.nextSetBit(0);
        end >= 0 && length > 0 && !isFull();
        end = exactEnds.nextSetBit(end + 1)) {
      input.meter().spend(1);
      if (input.text().length(free, end) >= length) {
        int start = input.text().string().offsetByCodePoints(end, -length);
        picks.put(start, new Candidate(start, end, length, 0, grade));
        free = end;
      }
    }
  }

  private void pickFrom(CandidateSource source) {
    try (source;
        Reservation memory = new Reservation(input.meter())) {
      BlockLeaders leaders = new BlockLeaders(ends.last(), Candidate.ranking(options.select()));
      memory.cover((long) BlockLeaders.BLOCK_BYTES * leaders.blocks());
      sweep(source, leaders, 0, leaders.blocks() - 1, ends.last());
      for (Candidate leader = leaders.leader(); leader != null; leader = leaders.leader()) {
        int start = leader.start();
        int windowStart = windowStart(start + 1);
        int windowEnd = windowEnd(start);
        int first = leaders.blockOf(start);
        int last = first;
        if (windowStart <= start && leader.end() <= windowEnd) {
          picks.put(start, leader);
          if (isFull()) {
            return;
          }
        } else if (windowStart <= start) {
          // The leader runs into the next pick, and so may the candidates before it. Sweeping as
          // far
          // again to the left keeps the total linear if they come to lead one after the other.
          first = leaders.blockOf(Math.max(windowStart, start - (windowEnd - start)));
          last = leaders.blockOf(windowEnd - 1);
        }
        sweep(source, leaders, first, last, leaders.clear(first, last));
      }
    }
  }

  /** Finds the candidates of some blocks, none of which ends beyond {@code reach}. */
  private void sweep(CandidateSource source, BlockLeaders leaders, int first, int last, int reach) {
    int stop = Math.min(reach, leaders.startOf(last + 1));
    Consumer<Candidate> sink =
        candidate -> {
          if (candidate.start() < stop) {
            leaders.enter(candidate);
          }
        };
    int from = leaders.startOf(first);
    from += MeasuredText.splitsPair(input.text().string(), from) ? 1 : 0;
    from = Math.max(from, windowStart(from));
    while (from < stop) {
      Map.Entry<Integer, Candidate> next = picks.ceilingEntry(from);
      int to = next == null ? reach : Math.min(reach, next.getKey());
      input.meter().spend(16);
      if (to - from >= shortestMatch) {
        source.find(from, from + shortestMatch, to, sink);
      }
      from = next == null ? stop : next.getValue().end();
    }
    input.meter().spend(last - first + 16);
    leaders.rank(first, last);
  }

  /** The end of the last pick that starts before the offset. */
  private int windowStart(int offset) {
    Map.Entry<Integer, Candidate> before = picks.lowerEntry(offset);
    return before == null ? 0 : before.getValue().end();
  }

  /** The start of the first pick that starts after the offset. */
  private int windowEnd(int offset) {
    Integer after = picks.higherKey(offset);
    return after == null ? ends.last() : after;
  }

  private boolean isFull() {
    return picks.size() == options.maxMatches();
  }
}
