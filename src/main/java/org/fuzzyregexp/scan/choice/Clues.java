package org.fuzzyregexp.scan.choice;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Screen.Runs;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * What an offset and a cost that a {@link Screen} reports tell of the matches behind them: how
 * little those can cost, and how far they can reach. For one thread.
 */
final class Clues {
  /** What is left of the budget is rounded up to so many parts of it. */
  private static final int SHARES = 64;

  private static final int UNKNOWN = -1;

  private final Program program;
  private final Screen screen;
  private final Reach reach;
  private final Meter meter;
  private final int mostInserts;

  /** The gap function for inserts, if the screen lets its runs go on for nothing. */
  private final @Nullable Gap unpaidGap;

  /** Where the screen requires a run of two: what its first step costs, and its second. */
  private final double firstStep;

  private final double secondStep;
  private final int[] insertsByShare;

  Clues(Program program, Screen screen, Meter meter) {
    this.program = program;
    this.screen = screen;
    this.reach = Reach.of(program, new Charges(program, meter));
    this.meter = meter;
    this.mostInserts = program.costs().mostInserts(program.budget());
    Gap gap = screen.runs() == Runs.PRICED ? null : program.costs().insertGap();
    this.unpaidGap = gap;
    this.firstStep = gap != null && screen.runs() == Runs.REQUIRED ? gap.cost(1) : 0;
    this.secondStep = gap != null && screen.runs() == Runs.REQUIRED ? gap.cost(2) - firstStep : 0;
    this.insertsByShare = new int[gap == null ? 0 : SHARES];
    Arrays.fill(insertsByShare, UNKNOWN);
  }

  /** No match that the screen serves costs less. */
  double leastCost(double reported) {
    return Math.max(reported * screen.unit(), firstStep) + secondStep;
  }

  /**
   * The most inserts of a match that costs no more than a bound. The further steps of its runs must
   * be paid from what the reported cost leaves, and by concavity one long run gets the most for it.
   */
  int mostInserts(double reported, double bound) {
    Gap gap = unpaidGap;
    if (gap == null) {
      return mostInserts;
    }
    double budget = program.budget() + 2 * Costs.TOLERANCE;
    double left = Math.min(bound, budget) - reported * screen.unit();
    int share = Math.max(0, (int) (left / budget * SHARES) + 1);
    if (share >= SHARES) {
      return mostInserts;
    }
    if (insertsByShare[share] == UNKNOWN) {
      long runs = (long) (budget / gap.cost(1));
      long further = gap.longestWithin(gap.cost(1) + budget * share / SHARES) - 1L;
      insertsByShare[share] = (int) Math.min(mostInserts, runs + further);
    }
    return insertsByShare[share];
  }

  /** No match with so many inserts that ends here starts before the result, or else the floor. */
  int earliestStart(byte[] bytes, int end, int inserts, int floor) {
    long longest = Math.min(program.longestMatch(), (long) program.root().longest() + inserts);
    return longest >= Node.UNBOUNDED
        ? reach.back(bytes, end, inserts, floor, meter)
        : Utf8.back(bytes, end, (int) longest, floor);
  }

  /** No match for which the screen reports this offset ends after the result. */
  int latestEnd(Stretch stretch, int offset) {
    int most = Math.min(program.longestMatch(), screen.mostAfter());
    return screen.endsEarly()
        ? reach.forward(stretch.bytes(), offset, most, stretch.to(), meter)
        : offset;
  }
}
