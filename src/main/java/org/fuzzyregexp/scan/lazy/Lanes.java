package org.fuzzyregexp.scan.lazy;

import static org.fuzzyregexp.scan.lazy.StateCache.UNKNOWN;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/**
 * Steps four stretches of text in one loop. A single stretch waits for each table lookup before it
 * can begin the next; four keep the processor busy meanwhile.
 */
final class Lanes {
  static final int COUNT = 4;

  /** The most bytes that a lane takes between two visits to the meter. */
  private static final int STRIDE = 4096;

  private final LazyAutomaton automaton;
  private final CacheYield cacheYield;
  private final Meter meter;
  private final int[] offsets = new int[COUNT];
  private final int[] states = new int[COUNT];

  /** In a batch: a value that each lane has reached, and the value before which it stops. */
  private final int[] values = new int[COUNT];

  private final int[] valueLimits = new int[COUNT];

  Lanes(LazyAutomaton automaton, CacheYield cacheYield, Meter meter) {
    this.cacheYield = cacheYield;
    this.automaton = automaton;
    this.meter = meter;
  }

  /** Where {@link #skipQuietBlock} ended, and in which state. */
  int endOffset() {
    return offsets[COUNT - 1];
  }

  int endState() {
    return states[COUNT - 1];
  }

  /** The fewest bytes in which {@link #skipQuietBlock} has room for its overlaps. */
  static long shortestBlock(int longestMatch) {
    return longestMatch > STRIDE / 8 ? Long.MAX_VALUE : 20L * longestMatch + 64;
  }

  /**
   * Tries to pass over a block of one value in which no match ends. The later lanes start afresh,
   * one longest match early, after which their columns are what a single pass would have had.
   *
   * @return false if a match ends in the block or the cache is full
   */
  boolean skipQuietBlock(Stretch stretch, int from, int state, int stop, int longestMatch) {
    byte[] bytes = stretch.bytes();
    // The slack lets the last lane run as far as one whose overlap has wider symbols.
    int share = Math.min(STRIDE, (stop - from - 3 * longestMatch - 8) / COUNT);
    offsets[0] = from;
    states[0] = state;
    int steps = 0;
    for (int lane = 1; lane < COUNT; lane++) {
      int cut = Utf8.startOf(bytes, from + lane * share);
      steps = Math.max(steps, cut - offsets[lane - 1]);
      offsets[lane] = Utf8.back(bytes, cut, longestMatch, stretch.from());
      states[lane] = automaton.start(bytes, stretch.start(), offsets[lane]);
      if (states[lane] == UNKNOWN) {
        return false;
      }
    }
    for (steps -= run(bytes, steps); steps > 0; steps -= 1 + run(bytes, steps - 1)) {
      for (int lane = 0; lane < COUNT; lane++) {
        states[lane] = automaton.step(states[lane], bytes[offsets[lane]++]);
        if (states[lane] < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Lowers the cost of each value of a batch to that of its cheapest match.
   *
   * @param needsCosts if not, any match counts as free
   * @return false if the cache filled up, in which case the costs are only upper bounds
   */
  boolean lowerCosts(byte[] bytes, int[] starts, int count, double[] costs, boolean needsCosts) {
    int valueStart = automaton.valueStart();
    if (valueStart == UNKNOWN) {
      return false;
    }
    int share = (starts[count] - starts[0]) / COUNT;
    for (int lane = 0, value = 0; lane < COUNT; lane++) {
      values[lane] = value;
      offsets[lane] = starts[value];
      states[lane] = valueStart;
      while (value < count
          && (lane == COUNT - 1 || starts[value] - starts[0] < (lane + 1) * share)) {
        value++;
      }
      valueLimits[lane] = value;
    }
    while (true) {
      int steps = STRIDE;
      int busiest = 0;
      for (int lane = 0; lane < COUNT; lane++) {
        steps = Math.min(steps, bytesLeft(lane, starts));
        busiest = bytesLeft(lane, starts) > bytesLeft(busiest, starts) ? lane : busiest;
      }
      if (steps == 0) {
        if (bytesLeft(busiest, starts) == 0) {
          return true;
        }
        shareOut(busiest, starts);
      } else if (run(bytes, steps) < steps && !stepEachLane(bytes, starts, costs, needsCosts)) {
        return false;
      }
    }
  }

  private int bytesLeft(int lane, int[] starts) {
    return starts[valueLimits[lane]] - offsets[lane];
  }

  /** Gives an idle lane half of the busiest one's values, or has it shadow that one's last. */
  private void shareOut(int busiest, int[] starts) {
    int idle = 0;
    while (bytesLeft(idle, starts) > 0) {
      idle++;
    }
    int current = currentValue(busiest, starts);
    int middle = (current + valueLimits[busiest]) / 2;
    valueLimits[idle] = valueLimits[busiest];
    values[idle] = middle;
    offsets[idle] = middle == current ? offsets[busiest] : starts[middle];
    states[idle] = middle == current ? states[busiest] : automaton.valueStart();
    if (middle != current) {
      valueLimits[busiest] = middle;
    }
  }

  private boolean stepEachLane(byte[] bytes, int[] starts, double[] costs, boolean needsCosts) {
    for (int lane = 0; lane < COUNT; lane++) {
      byte next = bytes[offsets[lane]];
      int transition = automaton.step(states[lane], next);
      if (transition == UNKNOWN) {
        return false;
      }
      if (LazyAutomaton.isFlagged(transition)) {
        transition = LazyAutomaton.toggleFlag(transition);
        int value = currentValue(lane, starts);
        double cost = needsCosts ? automaton.flaggedCost(states[lane], next, transition) : 0;
        costs[value] = Math.min(costs[value], cost);
        if (cost == 0) {
          offsets[lane] = starts[value + 1] - 1;
          transition = automaton.valueStart();
        }
      }
      offsets[lane]++;
      states[lane] = transition;
    }
    return true;
  }

  private int currentValue(int lane, int[] starts) {
    while (starts[values[lane] + 1] <= offsets[lane]) {
      values[lane]++;
    }
    return values[lane];
  }

  /** Takes up to so many steps, stopping before any that is unknown or flagged in some lane. */
  private int run(byte[] bytes, int steps) {
    int[] transitions = automaton.transitions();
    int[] classes = automaton.byteClasses();
    int offset0 = offsets[0];
    int offset1 = offsets[1];
    int offset2 = offsets[2];
    int offset3 = offsets[3];
    int state0 = states[0];
    int state1 = states[1];
    int state2 = states[2];
    int state3 = states[3];
    int taken = 0;
    for (; taken < steps; taken++) {
      int next0 = transitions[state0 + classes[bytes[offset0 + taken] & 0xFF]];
      int next1 = transitions[state1 + classes[bytes[offset1 + taken] & 0xFF]];
      int next2 = transitions[state2 + classes[bytes[offset2 + taken] & 0xFF]];
      int next3 = transitions[state3 + classes[bytes[offset3 + taken] & 0xFF]];
      if ((next0 | next1 | next2 | next3) < 0) {
        break;
      }
      state0 = next0;
      state1 = next1;
      state2 = next2;
      state3 = next3;
    }
    states[0] = state0;
    states[1] = state1;
    states[2] = state2;
    states[3] = state3;
    for (int lane = 0; lane < COUNT; lane++) {
      offsets[lane] += taken;
    }
    meter.spend(COUNT * (taken + 1L));
    cacheYield.served(COUNT * (taken + 1L));
    return taken;
  }
}
