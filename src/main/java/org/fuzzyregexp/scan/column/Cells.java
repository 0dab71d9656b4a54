package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import org.fuzzyregexp.cost.Costs;

/** A cost for each state, with quick passage over the live states: those within the budget. */
final class Cells {
  static final int NONE = -1;

  private final double[] costs;
  private final long[] live;
  private final double bound;

  /** No word of {@code live} above this has a bit. */
  private int topWord;

  Cells(int states, double budget) {
    costs = new double[states];
    live = new long[(states >> 6) + 1];
    bound = budget + Costs.TOLERANCE;
    Arrays.fill(costs, Costs.NEVER);
  }

  double cost(int state) {
    return costs[state];
  }

  /** Keeps the cost if it is within the budget and lower than the state has; says if it did. */
  boolean offer(int state, double cost) {
    if (cost > bound || cost >= costs[state]) {
      return false;
    }
    costs[state] = cost;
    live[state >> 6] |= 1L << state;
    topWord = Math.max(topWord, state >> 6);
    return true;
  }

  /** The first live state at or after this one, or {@link #NONE}. */
  int next(int state) {
    int word = state >> 6;
    long bits = live[word] & (-1L << state);
    while (bits == 0) {
      if (++word > topWord) {
        return NONE;
      }
      bits = live[word];
    }
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  void clear() {
    for (int word = 0; word <= topWord; word++) {
      for (long bits = live[word]; bits != 0; bits &= bits - 1) {
        costs[(word << 6) + Long.numberOfTrailingZeros(bits)] = Costs.NEVER;
      }
      live[word] = 0;
    }
    topWord = 0;
  }

  /** Writes each live state and its cost, then {@link #NONE}. Returns the offset after that. */
  int save(long[] into, int offset) {
    int at = offset;
    for (int state = next(0); state != NONE; state = next(state + 1)) {
      into[at++] = state;
      into[at++] = Double.doubleToRawLongBits(costs[state]);
    }
    into[at] = NONE;
    return at + 1;
  }

  /** Reads what {@link #save} wrote, and returns the offset after it. */
  int load(long[] saved, int offset) {
    clear();
    int at = offset;
    for (; saved[at] != NONE; at += 2) {
      offer((int) saved[at], Double.longBitsToDouble(saved[at + 1]));
    }
    return at + 1;
  }
}
