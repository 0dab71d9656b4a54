package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;

/**
 * Inserts under any concave gap function: a minimum envelope for each state (section 3.1), in
 * amortised O(log M) for each state and column.
 *
 * <p>An envelope is a stack of candidates with the youngest, which is the cheapest now, on top. A
 * candidate is kept only while there is a column to come at which it is both the cheapest and
 * within the budget. The stacks are linked through one pool, whose cells are reused.
 */
final class EnvelopeInserts implements InsertRuns {
  private static final int BOTTOM = -1;
  private static final int CELL_BYTES = Double.BYTES + 3 * Integer.BYTES;

  private final int[] states;
  private final GapCurve curve;
  private final Meter meter;
  private final int[] tops;

  private double[] bases = {};
  private int[] origins = {};

  /** The last column at which a candidate is the cheapest of its stack. */
  private int[] lasts = {};

  /** The next cell down, in a stack or among the free cells. */
  private int[] below = {};

  private int used;
  private int free;
  private int position;
  private int lastPosition;

  EnvelopeInserts(int[] restingStates, GapCurve curve, Meter meter) {
    meter.reserve((long) restingStates.length * Integer.BYTES);
    this.states = restingStates;
    this.curve = curve;
    this.meter = meter;
    this.tops = new int[restingStates.length];
  }

  @Override
  public void reset(int symbols) {
    Arrays.fill(tops, BOTTOM);
    used = 0;
    free = BOTTOM;
    position = 0;
    lastPosition = symbols;
    curve.tabulate(Math.min(symbols, curve.longest()));
  }

  @Override
  public void extend(double[] previous, double[] column, int limit, int symbol) {
    position++;
    double open = curve.cost(1);
    for (int i = 0; i < states.length && states[i] < limit; i++) {
      int state = states[i];
      int top = tops[i];
      while (top != BOTTOM && lasts[top] < position) {
        top = pop(top);
      }
      double cost = top == BOTTOM ? Costs.NEVER : costAt(top, position);
      if (!curve.affordable(cost)) {
        top = popAll(top);
      }
      double opened = previous[state] + open;
      if (opened < cost && curve.affordable(opened)) {
        top = add(top, previous[state]);
        cost = opened;
      }
      tops[i] = top;
      if (cost < column[state]) {
        column[state] = cost;
      }
    }
  }

  /** Adds a run that opens with the current symbol and is the cheapest for now. */
  private int add(int stack, double base) {
    int origin = position - 1;
    int top = stack;
    while (top != BOTTOM
        && (base <= bases[top]
            || base + curve.cost(lasts[top] - origin) <= costAt(top, lasts[top]))) {
      top = pop(top);
    }
    if (top != BOTTOM) {
      int last =
          curve.lastCheaper(base, origin, bases[top], origins[top], position + 1, lasts[top] - 1);
      if (curve.affordable(costAt(top, last + 1))) {
        return push(top, base, origin, last);
      }
    }
    int last = (int) Math.min(lastPosition, (long) origin + curve.longest());
    return push(popAll(top), base, origin, last);
  }

  private double costAt(int cell, int column) {
    return bases[cell] + curve.cost(column - origins[cell]);
  }

  private int push(int top, double base, int origin, int last) {
    int cell = free;
    if (cell != BOTTOM) {
      free = below[cell];
    } else {
      if (used == bases.length) {
        grow();
      }
      cell = used++;
    }
    bases[cell] = base;
    origins[cell] = origin;
    lasts[cell] = last;
    below[cell] = top;
    return cell;
  }

  private int pop(int top) {
    int next = below[top];
    below[top] = free;
    free = top;
    return next;
  }

  private int popAll(int stack) {
    int top = stack;
    while (top != BOTTOM) {
      top = pop(top);
    }
    return top;
  }

  private void grow() {
    int capacity = Math.max(2 * used, states.length);
    meter.reserve((long) (capacity - used) * CELL_BYTES);
    bases = Arrays.copyOf(bases, capacity);
    origins = Arrays.copyOf(origins, capacity);
    lasts = Arrays.copyOf(lasts, capacity);
    below = Arrays.copyOf(below, capacity);
  }
}
