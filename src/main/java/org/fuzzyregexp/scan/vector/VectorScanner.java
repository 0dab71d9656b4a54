package org.fuzzyregexp.scan.vector;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.WindowScanner;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Runs the exact engine around the {@link Glimpses} of a {@link VectorEngine}'s stencils. */
final class VectorScanner extends Scanner {
  /** Glimpses are verified together until they span this many matches, so that a scan can stop. */
  private static final long LONGEST_RUN = 32;

  /** During a rest, the exact engine gets at least this much of a long value at a time. */
  private static final int RESTING_STRIDE = 64 << 10;

  /** Without edits, the exact engine reads so many short stretches while a kernel is made. */
  private static final long STRETCHES_PER_KERNEL = 64;

  private final VectorEngine engine;
  private final Scanner exact;
  private final WindowScanner windows;
  private final Payoff payoff = new Payoff();
  private final Meter meter;
  private final Stretch batched = new Stretch();
  private @Nullable Glimpses glimpses;
  private int reach;

  /** Null if matches have a longest length. */
  private @Nullable LoopWindows loopWindows;

  /** Only glimpses with no more edits can tell something new about the current value. */
  private int usefulEdits;

  private long bytesBeforeKernel;
  private double lowest;
  private final EndListener keepLowest = this::keepLowest;

  VectorScanner(VectorEngine engine, Meter meter) {
    this.engine = engine;
    this.exact = engine.exact().newScanner(meter);
    this.windows = new WindowScanner(exact, engine.longestMatch());
    this.meter = meter;
    bytesBeforeKernel = engine.edits() == 0 ? STRETCHES_PER_KERNEL * engine.shortestScreened() : 0;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    return goesUnscreened(stretch)
        ? exact.scan(stretch, listener)
        : scanAround(start(stretch), stretch, stretch.from(), Costs.NEVER, listener);
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return lowestCostBelow(stretch, Costs.NEVER);
  }

  @Override
  public double lowestCostBelow(Stretch stretch, double bound) {
    return goesUnscreened(stretch)
        ? exact.lowestCostBelow(stretch, bound)
        : lowestAround(start(stretch), stretch, stretch.from(), bound);
  }

  @Override
  protected boolean isFasterOnBatches() {
    return true;
  }

  @Override
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    Arrays.fill(matched, 0, count, false);
    int left =
        screenBatch(
            bytes,
            starts,
            count,
            (seen, value, first) ->
                matched[value] = !scanAround(seen, batched, first, Costs.NEVER, STOP));
    if (left == count) {
      exact.matchValues(bytes, starts, count, matched);
    } else if (left > 0) {
      boolean[] rest = new boolean[left];
      exact.matchValues(bytes, Arrays.copyOfRange(starts, count - left, count + 1), left, rest);
      System.arraycopy(rest, 0, matched, count - left, left);
    }
  }

  @Override
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    int left =
        screenBatch(
            bytes,
            starts,
            count,
            (seen, value, first) ->
                costs[value] = lowestAround(seen, batched, first, costs[value]));
    if (left == count) {
      exact.lowerCosts(bytes, starts, count, costs);
    } else if (left > 0) {
      double[] rest = Arrays.copyOfRange(costs, count - left, count);
      exact.lowerCosts(bytes, Arrays.copyOfRange(starts, count - left, count + 1), left, rest);
      System.arraycopy(rest, 0, costs, count - left, left);
    }
  }

  /** Whether the exact engine is faster on a stretch by itself. Ask once for each. */
  private boolean goesUnscreened(Stretch stretch) {
    int length = stretch.to() - stretch.from();
    bytesBeforeKernel -= length;
    return length < engine.shortestScreened() || bytesBeforeKernel > 0;
  }

  private interface ValueVerifier {
    void verify(Glimpses seen, int value, int firstGlimpse);
  }

  /**
   * Screens a batch as one text, and puts each value that has a glimpse in {@link #batched}.
   *
   * @return how many values at its end are left to the exact engine, since the screen rests
   */
  private int screenBatch(byte[] bytes, int[] starts, int count, ValueVerifier verifier) {
    if (goesUnscreened(batched.value(bytes, starts[0], starts[count]))) {
      return count;
    }
    int last = starts[count] - 1;
    Glimpses seen = start(batched);
    for (int value = 0; value < count; value++) {
      if (payoff.isResting()) {
        payoff.rested(starts[count] - starts[value]);
        return count - value;
      }
      int glimpsed = seen.next(starts[value], last, engine.edits());
      payoff.spared(Math.min(glimpsed, last) - starts[value]);
      if (glimpsed == Glimpses.NONE) {
        break;
      }
      while (starts[value + 1] <= glimpsed) {
        value++;
      }
      batched.value(bytes, starts[value], starts[value + 1] - 1);
      verifier.verify(seen, value, glimpsed);
    }
    return 0;
  }

  /** The kernel is made on first use, to suit the text. Many scanners see only short stretches. */
  private Glimpses start(Stretch stretch) {
    if (glimpses == null) {
      Screening screening = engine.screeningFor(stretch);
      Kernel kernel = screening.kernels().make(screening.stencils(), meter);
      glimpses = new Glimpses(screening.stencils(), kernel, payoff, meter);
      reach = screening.reach(engine.longestMatch());
      if (engine.longestMatch() == Node.UNBOUNDED) {
        loopWindows = new LoopWindows(engine.program(), meter);
      }
    }
    glimpses.start(stretch.bytes(), stretch.from(), stretch.to());
    return glimpses;
  }

  private double lowestAround(Glimpses seen, Stretch stretch, int from, double bound) {
    lowest = bound;
    if (bound > 0) {
      scanAround(seen, stretch, from, bound, keepLowest);
    }
    return lowest;
  }

  private boolean keepLowest(int end, double cost) {
    if (cost < lowest) {
      lowest = cost;
      usefulEdits = mostEditsBelow(cost);
    }
    return cost > 0;
  }

  private int mostEditsBelow(double cost) {
    return Math.min(engine.edits(), (int) ((cost - Costs.TOLERANCE) / engine.unit()));
  }

  /**
   * As {@link #scan}, where nothing is glimpsed before {@code from} and only costs below a bound
   * matter. A match ends no earlier than the symbol at which it is glimpsed, and at most {@link
   * Screening#reach} symbols later.
   */
  private boolean scanAround(
      Glimpses seen, Stretch stretch, int from, double bound, EndListener listener) {
    byte[] bytes = stretch.bytes();
    int to = stretch.to();
    usefulEdits = mostEditsBelow(bound);
    for (int at = from, nextEnd = stretch.from(); nextEnd <= to; ) {
      boolean resting = payoff.isResting();
      int first = resting ? at : seen.next(at, to, usefulEdits);
      if (first == Glimpses.NONE) {
        payoff.spared(to - at);
        return true;
      }
      int last = resting ? endOfRest(first, to) : lastOfRun(seen, first, to);
      int firstEnd = Math.max(nextEnd, first == to ? to : Utf8.startOf(bytes, first));
      int lastSymbol = last == to ? to : Utf8.startOf(bytes, last);
      Stretch part =
          loopWindows == null || resting
              ? stretch
              : loopWindows.around(stretch, firstEnd, lastSymbol);
      int lastEnd = Utf8.forward(bytes, lastSymbol, reach, part.to());
      if (resting) {
        payoff.rested(last - at + 1);
      } else {
        payoff.spared(lastEnd - at);
        payoff.verified(lastEnd - first + Math.min(engine.longestMatch(), first - part.from()));
      }
      if (firstEnd <= lastEnd && !windows.scan(part, firstEnd, lastEnd, listener)) {
        return false;
      }
      at = last + 1;
      nextEnd = lastEnd == to ? to + 1 : lastEnd + Utf8.widthAt(bytes, lastEnd);
    }
    return true;
  }

  private int endOfRest(int first, int to) {
    return (int) Math.min(to, first + RESTING_STRIDE + LONGEST_RUN * engine.longestMatch());
  }

  /** The last of the glimpses that are so near one another that their windows would overlap. */
  private int lastOfRun(Glimpses seen, int first, int to) {
    long near = loopWindows == null ? engine.longestMatch() : LoopWindows.NEAR;
    int last = first;
    while (last - first <= LONGEST_RUN * near) {
      if (last + Math.min(near, reach) >= to) {
        return to;
      }
      int next = seen.next(last + 1, (int) Math.min(to, last + near), usefulEdits);
      if (next == Glimpses.NONE) {
        break;
      }
      last = next;
    }
    return last;
  }
}
