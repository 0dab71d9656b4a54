package org.fuzzyregexp.report;

import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.syntax.Node;

/**
 * Picks matches: the best-ranked of all spans, then the best that does not overlap it, and so on.
 *
 * <p>One sweep finds the best candidate of each block of the text. A pick can only make the others
 * worse, so a block whose candidate overlaps a pick is swept again when it comes to lead, over just
 * the text that its candidates reached. Where matches are short that is a block for each pick; at
 * worst it is a few sweeps of the text for each.
 */
final class Selector {
  private final Job job;
  private final ReportOptions options;
  private final MatchEnds ends;
  private final int shortestWord;

  /** No match that can be picked has fewer symbols. */
  private final int shortestMatch;

  /** By start. The stretches between them are the windows in which further picks must lie. */
  private final NavigableMap<Integer, Candidate> picks = new TreeMap<>();

  private Selector(Job job, ReportOptions options, MatchEnds ends) {
    this.job = job;
    this.options = options;
    this.ends = ends;
    Program program = job.program();
    this.shortestWord = program.pattern().root().shortest();
    this.shortestMatch = Math.max(1, shortestWord - program.costs().mostDeletes(program.budget()));
  }

  /** The selected matches, in text order. */
  static Collection<Candidate> select(Job job, ReportOptions options, MatchEnds ends) {
    Selector selector = new Selector(job, options, ends);
    selector.pickInRounds();
    return selector.picks.values();
  }

  /**
   * The first round takes only matches that are best by the ranking's first key, which is far less
   * work. It usually leaves little for the second.
   */
  private void pickInRounds() {
    double budget = job.program().budget();
    boolean exact = budget <= Costs.TOLERANCE;
    boolean prefersLong = options.select() != Select.SHORTEST;
    if (exact || options.select() == Select.BEST || options.select() == Select.SHORTEST) {
      Node root = job.program().pattern().root();
      if (ends.lowestCost() <= Costs.TOLERANCE && shortestWord == root.longest()) {
        pickExactOfLength(shortestWord);
      } else {
        pickFrom(new CheapestCandidates(job, ends.cheapest(), ends.lowestCost(), prefersLong));
      }
      if (!isFull() && !Costs.within(budget, ends.lowestCost())) {
        pickFrom(new CheapestCandidates(job, ends.all(), budget, prefersLong));
      }
    } else {
      pickFrom(new AffordableCandidates(job, ends.all(), true));
      if (!isFull()) {
        pickFrom(new AffordableCandidates(job, ends.all(), false));
      }
    }
  }

  /** Matches of no cost and one length differ only in place, so the scan has told us all. */
  private void pickExactOfLength(int length) {
    BitSet exactEnds = ends.cheapest();
    Grade grade = job.judgesSignificance() ? Grade.SIGNIFICANT : Grade.ESSENTIAL;
    int free = 0;
    for (int end = exactEnds.nextSetBit(0);
        end >= 0 && length > 0 && !isFull();
        end = exactEnds.nextSetBit(end + 1)) {
      job.meter().spend(1);
      if (job.subject().length(free, end) >= length) {
        int start = job.subject().text().offsetByCodePoints(end, -length);
        picks.put(start, new Candidate(start, end, length, 0, grade));
        free = end;
      }
    }
  }

  private void pickFrom(CandidateSource source) {
    try (source;
        Reservation memory = new Reservation(job.meter())) {
      Standings standings = new Standings(ends.last(), Candidate.ranking(options.select()));
      memory.cover((long) Standings.BLOCK_BYTES * standings.blocks());
      sweep(source, standings, 0, standings.blocks() - 1, ends.last());
      for (Candidate leader = standings.leader(); leader != null; leader = standings.leader()) {
        int start = leader.start();
        int windowStart = windowStart(start + 1);
        int windowEnd = windowEnd(start);
        int first = standings.blockOf(start);
        int last = first;
        if (windowStart <= start && leader.end() <= windowEnd) {
          picks.put(start, leader);
          if (isFull()) {
            return;
          }
        } else if (windowStart <= start) {
          // It ran into a pick, as its neighbours may have. Sweeping twice as far as it needs
          // keeps the total linear if they come to lead one after the other.
          first = standings.blockOf(Math.max(windowStart, start - (windowEnd - start)));
          last = standings.blockOf(windowEnd - 1);
        }
        sweep(source, standings, first, last, standings.clear(first, last));
      }
    }
  }

  /** Finds the candidates of some blocks, none of which ends beyond {@code reach}. */
  private void sweep(CandidateSource source, Standings standings, int first, int last, int reach) {
    int stop = Math.min(reach, standings.startOf(last + 1));
    Consumer<Candidate> sink =
        candidate -> {
          if (candidate.start() < stop) {
            standings.enter(candidate);
          }
        };
    int from = standings.startOf(first);
    from += Subject.splitsPair(job.subject().text(), from) ? 1 : 0;
    from = Math.max(from, windowStart(from));
    while (from < stop) {
      Map.Entry<Integer, Candidate> next = picks.ceilingEntry(from);
      int to = next == null ? reach : Math.min(reach, next.getKey());
      job.meter().spend(16);
      if (to - from >= shortestMatch) {
        source.find(from, from + shortestMatch, to, sink);
      }
      from = next == null ? stop : next.getValue().end();
    }
    job.meter().spend(last - first + 16);
    standings.rank(first, last);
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
