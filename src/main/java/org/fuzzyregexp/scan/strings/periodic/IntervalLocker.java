package org.fuzzyregexp.scan.strings.periodic;

import java.util.Arrays;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Periods;

/**
 * Section 8.2: grows flaws into <em>locked</em> intervals. An interval starts and ends between
 * copies of the period, and is locked if it is no cheaper to align with a row of copies in any way
 * than with whole ones. Its cost then does not depend on its surroundings.
 *
 * <p>Lemma 8.1 gives a lower bound on the cost of any such alignment. Add j copies on either side:
 * either all on one side take an edit, or one on each is in step and the alignment is as good as
 * locked. An interval grows, doubling, until this bound meets its locked cost or passes k, so its
 * length beyond its flaws is O(cost) copies. One that meets its neighbour swallows it, where the
 * paper nests the two.
 */
final class IntervalLocker {
  private final Period period;
  private final int edits;
  private final Meter meter;
  private int[] copies = {};
  private int[] front;
  private int[] nextFront;

  IntervalLocker(Period period, int edits, Meter meter) {
    this.period = period;
    this.edits = edits;
    this.meter = meter;
    front = new int[2 * edits + 5];
    nextFront = new int[front.length];
  }

  /**
   * Forms the intervals of the flaws from {@code first} to {@code last}. The first and the last
   * interval are <em>open</em>: they have no room to grow, are not locked, and are given no cost.
   * Each other has its locked cost, or k + 1 if any alignment costs more than k.
   */
  void lock(int[] symbols, Intervals flaws, int first, int last, Intervals locked) {
    locked.clear();
    locked.add(flaws.from(first), flaws.to(first), 0);
    int next = first + 1;
    while (next <= last) {
      int from = flaws.from(next);
      int to = flaws.to(next++);
      int bound = 0;
      boolean open = next > last;
      while (!open && bound <= edits) {
        int before = locked.size() - 1;
        int roomBefore = (from - locked.to(before)) / period.length();
        int roomAfter = (flaws.from(next) - to) / period.length();
        if (roomBefore == 0) {
          from = locked.from(before);
          bound += locked.cost(before);
          locked.removeLast();
          open = before == 0;
        } else if (roomAfter == 0) {
          to = flaws.to(next++);
          open = next > last;
        } else {
          int wanted = Math.min(Math.max(1, bound), edits + 1 - bound);
          int growth = Math.min(wanted, Math.min(roomBefore, roomAfter));
          from -= growth * period.length();
          to += growth * period.length();
          bound += growth;
          int cost = lockedCost(symbols, from, to - from, Math.min(bound, edits));
          if (cost <= Math.min(bound, edits)) {
            bound = cost;
            break;
          }
        }
      }
      locked.add(from, to, open ? 0 : Math.min(bound, edits + 1));
    }
  }

  /**
   * The edit distance between a substring and the nearest row of whole copies, or {@code most + 1}:
   * Landau and Vishkin's rounds from one corner of the table, in O(most²) extensions.
   */
  private int lockedCost(int[] symbols, int from, int length, int most) {
    if (copies.length < length + most) {
      copies = IntList.atLeast(copies, length + most, meter);
      period.repeatInto(copies);
    }
    int centre = edits + 2;
    Arrays.fill(front, centre - most - 1, centre + most + 2, Integer.MIN_VALUE);
    Arrays.fill(nextFront, centre - most - 1, centre + most + 2, Integer.MIN_VALUE);
    front[centre] = -1;
    for (int cost = 0; cost <= most; cost++) {
      for (int diagonal = -Math.min(cost, length); diagonal <= cost; diagonal++) {
        int slot = centre + diagonal;
        int edited = Math.max(front[slot - 1], Math.max(front[slot], front[slot + 1]) + 1);
        int row = Math.min(length, edited);
        int equal = Periods.agreement(symbols, from + row, copies, row + diagonal, length - row);
        meter.spend(4 + (equal >> 3));
        if (row + equal == length && (length + diagonal) % period.length() == 0) {
          return cost;
        }
        nextFront[slot] = row + equal;
      }
      int[] old = front;
      front = nextFront;
      nextFront = old;
    }
    return most + 1;
  }
}
