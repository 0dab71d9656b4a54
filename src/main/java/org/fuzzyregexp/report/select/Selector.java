package org.fuzzyregexp.report.select;

import java.util.BitSet;
import java.util.Collection;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.select.Picks.Opening;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.syntax.Node;

/**
 * Picks matches: the best-ranked of all spans, then the best that does not overlap it, and so on.
 * With the option {@code overlap}, it must only neither contain a pick nor lie in one.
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

  private final Picks picks;

  private Selector(SweepInput input, ReportOptions options, MatchEnds ends) {
    this.input = input;
    this.options = options;
    this.ends = ends;
    this.picks = new Picks(options, ends.last(), input.meter());
    Program program = input.program();
    this.shortestWord = program.pattern().root().shortest();
    this.shortestMatch = Math.max(1, shortestWord - program.costs().mostDeletes(program.budget()));
  }

  /** The selected matches, in text order. */
  public static Collection<Candidate> select(
      SweepInput input, ReportOptions options, MatchEnds ends) {
    Selector selector = new Selector(input, options, ends);
    try (Picks picks = selector.picks) {
      selector.pickInRounds();
      return picks.shown();
    }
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
      if (!picks.isFull() && !Costs.within(budget, ends.lowestCost())) {
        pickFrom(new CheapestCandidates(input, ends.all(), budget, prefersLong));
      }
    } else {
      pickFrom(new AffordableCandidates(input, ends.all(), true));
      if (!picks.isFull()) {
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
        end >= 0 && length > 0 && !picks.isFull();
        end = exactEnds.nextSetBit(end + 1)) {
      input.meter().spend(1);
      if (input.text().length(free, end) >= length) {
        int start = input.text().string().offsetByCodePoints(end, -length);
        picks.add(new Candidate(start, end, length, 0, grade));
        free = options.overlap() ? 0 : end;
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
        Opening opening = picks.openingAt(start);
        int first = leaders.blockOf(start);
        int last = first;
        if (opening.admits(leader)) {
          picks.add(leader);
          if (picks.isFull()) {
            return;
          }
        } else if (opening.firstStart() <= start) {
          // The leader has lost to a pick, and so may the candidates around it. Sweeping as far
          // again to the left keeps the total linear if they come to lead one after the other.
          int stop = Math.min(leader.end(), opening.lastStart() + 1);
          first = leaders.blockOf(Math.max(opening.firstStart(), start - (stop - start)));
          last = leaders.blockOf(stop - 1);
        }
        int reach = leaders.clear(first, last);
        sweep(source, leaders, first, last, options.overlap() ? reachOf(leaders, last) : reach);
      }
    }
  }

  /** Where picks may overlap, a candidate that lies in one may give way to a longer one. */
  private int reachOf(BlockLeaders leaders, int block) {
    long mostUnits = 2L * input.program().longestMatch();
    return (int) Math.min(ends.last(), leaders.startOf(block + 1) + mostUnits);
  }

  /** Finds the candidates of some blocks, none of which ends beyond {@code reach}. */
  private void sweep(CandidateSource source, BlockLeaders leaders, int first, int last, int reach) {
    int stop = Math.min(reach, leaders.startOf(last + 1));
    for (int at = leaders.startOf(first); at < stop; ) {
      Opening opening = picks.openingAt(at);
      int from = Math.max(at, opening.firstStart());
      from += MeasuredText.splitsPair(input.text().string(), from) ? 1 : 0;
      int until = Math.min(stop, opening.lastStart() + 1);
      int firstEnd = Math.max(from + shortestMatch, opening.firstEnd());
      int to = Math.min(reach, opening.lastEnd());
      input.meter().spend(16);
      if (from < until && firstEnd <= to) {
        source.find(
            from,
            firstEnd,
            to,
            candidate -> {
              if (candidate.start() < until) {
                leaders.enter(candidate);
              }
            });
      }
      at = until;
    }
    input.meter().spend(last - first + 16);
    leaders.rank(first, last);
  }
}
