package org.fuzzyregexp.report.sweep;

/**
 * A set of numbers that is emptied in ascending sweeps: one that is added behind the sweep waits
 * for the next. With states in topological order, these are the paper's two sweeps (section 2.1),
 * but over just the states that have changed.
 */
final class Agenda {
  private final long[] words;
  private int size;

  /** How many numbers of the current sweep are left. */
  private int ahead;

  /** The number last taken, or -1 before a sweep. */
  private int cursor = -1;

  /** The lowest number that waits for the next sweep. */
  private int lowestWaiting = Integer.MAX_VALUE;

  Agenda(int bound) {
    words = new long[bound / Long.SIZE + 1];
  }

  void add(int number) {
    long bit = 1L << number;
    if ((words[number >>> 6] & bit) == 0) {
      words[number >>> 6] |= bit;
      size++;
      if (cursor >= 0 && number > cursor) {
        ahead++;
      } else {
        lowestWaiting = Math.min(lowestWaiting, number);
      }
    }
  }

  /** Takes the next number, or returns -1 if there is none. */
  int poll() {
    if (ahead == 0) {
      if (size == 0) {
        cursor = -1;
        return -1;
      }
      ahead = size;
      cursor = lowestWaiting;
      lowestWaiting = Integer.MAX_VALUE;
    }
    int word = cursor >>> 6;
    long bits = words[word] & (-1L << cursor);
    while (bits == 0) {
      bits = words[++word];
    }
    cursor = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    words[word] &= ~(1L << cursor);
    size--;
    ahead--;
    return cursor;
  }
}
