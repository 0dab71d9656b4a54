package org.fuzzyregexp.scan.lazy;

import static org.fuzzyregexp.scan.lazy.StateCache.UNKNOWN;

import java.util.Arrays;
import java.util.function.Supplier;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.WindowScanner;
import org.fuzzyregexp.scan.column.ColumnScanner;
import org.fuzzyregexp.text.Anchor;
import org.fuzzyregexp.text.Context;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link LazyAutomaton}. A full cache is emptied if its states were used often enough to pay
 * for themselves; if not, this scanner hands all further text to the fallback engine.
 */
final class LazyScanner extends Scanner {
  /** The most bytes that one lane takes between two visits to the meter. */
  private static final int STRIDE = 16 << 10;

  private final Program program;
  private final boolean anchored;
  private final ColumnScanner columns;
  private final LazyAutomaton automaton;
  private final Lanes lanes;
  private final CacheYield cacheYield;
  private final Supplier<Scanner> uncached;
  private final Meter meter;
  private @Nullable Scanner fallback;
  private double[] costsOfBatch = {};

  /** Where {@link #run} stopped, it was in this state. */
  private int state;

  LazyScanner(
      Program program,
      ColumnScanner columns,
      LazyAutomaton automaton,
      CacheYield cacheYield,
      Supplier<Scanner> uncached,
      Meter meter) {
    this.program = program;
    this.anchored = program.automaton().hasAnchors();
    this.columns = columns;
    this.automaton = automaton;
    this.lanes = new Lanes(automaton, cacheYield, meter);
    this.cacheYield = cacheYield;
    this.uncached = uncached;
    this.meter = meter;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    byte[] bytes = stretch.bytes();
    int from = stretch.from();
    state = fallback != null ? UNKNOWN : automaton.start(bytes, stretch.start(), from);
    if (state == UNKNOWN && fallback == null && cacheYield.worthRefilling()) {
      automaton.clear();
      state = automaton.start(bytes, stretch.start(), from);
    }
    if (state == UNKNOWN) {
      return giveUp().scan(stretch, listener);
    }
    double emptyCost = automaton.endCost(state);
    if (emptyCost != Costs.NEVER && !listener.onEnd(from, emptyCost)) {
      return false;
    }
    int stop = stretch.to();
    if (anchored) {
      int lastLineEnd = Context.lastLineEnd(bytes, stretch.start(), stretch.end());
      stop = Math.max(from, Math.min(stop, lastLineEnd));
    }
    return scanTo(stretch, stop, listener);
  }

  /** Runs the automaton up to {@code stop}. With anchors, the columns take over from there. */
  private boolean scanTo(Stretch stretch, int stop, EndListener listener) {
    byte[] bytes = stretch.bytes();
    long shortestBlock = Lanes.shortestBlock(program.longestMatch());
    int at = stretch.from();
    while (at < stop) {
      if (stop - at >= shortestBlock
          && lanes.skipQuietBlock(stretch, at, state, stop, program.longestMatch())) {
        at = lanes.endOffset();
        state = lanes.endState();
        continue;
      }
      int limit = at + Math.min(stop - at, STRIDE);
      meter.spend(limit - at + 1L);
      while ((at = run(bytes, at, limit)) < limit) {
        int transition = automaton.step(state, bytes[at]);
        if (transition >= 0) {
          state = transition;
          at++;
          continue;
        }
        int symbolStart = Utf8.startOf(bytes, at);
        int end = anchored ? symbolStart : symbolStart + Utf8.widthAt(bytes, symbolStart);
        if (transition == UNKNOWN) {
          state = cacheYield.worthRefilling() ? automaton.clearExcept(state) : UNKNOWN;
          if (state == UNKNOWN) {
            return new WindowScanner(giveUp(), program.longestMatch())
                .scan(stretch, end, stretch.to(), listener);
          }
          at = symbolStart;
        } else {
          state = LazyAutomaton.toggleFlag(transition);
          at++;
          if (!listener.onEnd(end, automaton.endCost(state))) {
            return false;
          }
        }
      }
    }
    if (!anchored || (stop == stretch.to() && endsQuietly(stretch))) {
      return true;
    }
    automaton.loadColumn(state);
    return columns.resume(stretch, stop, listener);
  }

  /** Whether one more transition shows that no match ends where the window does. */
  private boolean endsQuietly(Stretch stretch) {
    if (stretch.to() == stretch.end()) {
      return automaton.step(state, Utf8.SEPARATOR) >= 0;
    }
    // The automaton would misjudge a last line break, and flag a wide symbol only at its end.
    byte next = stretch.bytes()[stretch.to()];
    return next >= ' ' && automaton.step(state, next) >= 0;
  }

  /** Follows known, unflagged transitions from {@link #state}, and returns where they ran out. */
  private int run(byte[] bytes, int from, int to) {
    int[] transitions = automaton.transitions();
    int[] classes = automaton.byteClasses();
    int current = state;
    int at = from;
    for (; at < to; at++) {
      int next = transitions[current + classes[bytes[at] & 0xFF]];
      if (next < 0) {
        break;
      }
      current = next;
    }
    state = current;
    cacheYield.served(at - from + 1L);
    return at;
  }

  @Override
  public boolean matches(Stretch stretch) {
    return fallback != null ? fallback.matches(stretch) : super.matches(stretch);
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return fallback != null ? fallback.lowestCost(stretch) : super.lowestCost(stretch);
  }

  @Override
  public double lowestCostBelow(Stretch stretch, double bound) {
    return fallback != null
        ? fallback.lowestCostBelow(stretch, bound)
        : super.lowestCostBelow(stretch, bound);
  }

  @Override
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    if (fallback != null) {
      fallback.lowerCosts(bytes, starts, count, costs);
    } else {
      settle(bytes, starts, count, costs, /* needsCosts= */ true);
    }
  }

  @Override
  protected boolean isFasterOnBatches() {
    return true;
  }

  @Override
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    if (fallback != null) {
      fallback.matchValues(bytes, starts, count, matched);
      return;
    }
    if (costsOfBatch.length < count) {
      costsOfBatch = new double[matched.length];
    }
    Arrays.fill(costsOfBatch, 0, count, Costs.NEVER);
    settle(bytes, starts, count, costsOfBatch, /* needsCosts= */ false);
    for (int value = 0; value < count; value++) {
      matched[value] = costsOfBatch[value] == 0;
    }
  }

  /** Lowers each value's cost to its lowest. Where that is not needed, any match counts as free. */
  private void settle(byte[] bytes, int[] starts, int count, double[] costs, boolean needsCosts) {
    boolean settled =
        suitsLanes(starts, count) && lanes.lowerCosts(bytes, starts, count, costs, needsCosts);
    boolean seesLastBreak = Anchor.LAST_LINE_END.holds(program.automaton().anchors());
    for (int value = 0; value < count && (!settled || seesLastBreak); value++) {
      int end = starts[value + 1] - 1;
      if (costs[value] > 0 && (!settled || Context.lastLineEnd(bytes, starts[value], end) < end)) {
        Stretch text = valueOf(bytes, starts, value);
        costs[value] =
            needsCosts ? lowestCostBelow(text, costs[value]) : matches(text) ? 0 : Costs.NEVER;
      }
    }
  }

  /**
   * Long values fill the lanes by themselves, and no flag is raised for a match before any text.
   */
  private boolean suitsLanes(int[] starts, int count) {
    return count >= Lanes.COUNT
        && (starts[count] - starts[0]) / count < STRIDE
        && automaton.valueStart() != UNKNOWN
        && automaton.endCost(automaton.valueStart()) == Costs.NEVER;
  }

  private Scanner giveUp() {
    if (fallback == null) {
      automaton.release();
      fallback = uncached.get();
    }
    return fallback;
  }
}
