package org.fuzzyregexp.scan.gaps;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;

/**
 * Persistent height-balanced trees of candidates (section 3.3), in an arena that is emptied after
 * each column. A tree is the index of its root. No node changes once made, so trees share nodes
 * freely. Recursion is no deeper than a tree is high.
 */
final class CandidateTrees {
  static final int EMPTY = 0;

  private static final int ORIGIN = 0;
  private static final int LAST = 1;
  private static final int LEFT = 2;
  private static final int RIGHT = 3;
  private static final int HEIGHT = 4;
  private static final int SIZE = 5;
  private static final int FIELDS = 6;
  private static final int NODE_BYTES = Double.BYTES + FIELDS * Integer.BYTES;
  private static final int FIRST_CAPACITY = 64;

  private final Meter meter;
  private double[] bases = new double[FIRST_CAPACITY];
  private int[] fields = new int[FIRST_CAPACITY * FIELDS];
  private int used = 1;

  CandidateTrees(Meter meter) {
    this.meter = meter;
  }

  /** Forgets every tree, and tells the meter what making them took. */
  void clear() {
    meter.spend(used);
    used = 1;
  }

  double base(int node) {
    return bases[node];
  }

  int origin(int node) {
    return fields[node * FIELDS + ORIGIN];
  }

  /** The last position at which this candidate is the cheapest of its list. */
  int last(int node) {
    return fields[node * FIELDS + LAST];
  }

  int left(int node) {
    return fields[node * FIELDS + LEFT];
  }

  int right(int node) {
    return fields[node * FIELDS + RIGHT];
  }

  int height(int tree) {
    return fields[tree * FIELDS + HEIGHT];
  }

  int size(int tree) {
    return fields[tree * FIELDS + SIZE];
  }

  /** A tree of one candidate. */
  int leaf(double base, int origin, int last) {
    return node(EMPTY, base, origin, last, EMPTY);
  }

  /**
   * The candidates of {@code before}, the one at node {@code middle}, and those of {@code after}.
   * O(1 + the difference in height).
   */
  int join(int before, int middle, int after) {
    if (height(before) > height(after) + 1) {
      return balance(left(before), before, join(right(before), middle, after));
    }
    if (height(after) > height(before) + 1) {
      return balance(join(before, middle, left(after)), after, right(after));
    }
    return copy(before, middle, after);
  }

  /** The candidates whose last position is at least {@code position}. O(log size). */
  int endingFrom(int tree, int position) {
    if (tree == EMPTY) {
      return EMPTY;
    }
    if (last(tree) < position) {
      return endingFrom(right(tree), position);
    }
    int kept = endingFrom(left(tree), position);
    return kept == left(tree) ? tree : join(kept, tree, right(tree));
  }

  /** The candidates whose last position is less than {@code position}. O(log size). */
  int endingBefore(int tree, int position) {
    if (tree == EMPTY) {
      return EMPTY;
    }
    if (last(tree) >= position) {
      return endingBefore(left(tree), position);
    }
    int kept = endingBefore(right(tree), position);
    return kept == right(tree) ? tree : join(left(tree), tree, kept);
  }

  /** Joins trees that differ in height by at most two, with a single or double rotation. */
  private int balance(int before, int middle, int after) {
    if (height(before) > height(after) + 1) {
      int outer = left(before);
      int inner = right(before);
      return height(outer) >= height(inner)
          ? copy(outer, before, copy(inner, middle, after))
          : copy(copy(outer, before, left(inner)), inner, copy(right(inner), middle, after));
    }
    if (height(after) > height(before) + 1) {
      int outer = right(after);
      int inner = left(after);
      return height(outer) >= height(inner)
          ? copy(copy(before, middle, inner), after, outer)
          : copy(copy(before, middle, left(inner)), inner, copy(right(inner), after, outer));
    }
    return copy(before, middle, after);
  }

  private int copy(int left, int node, int right) {
    return left == left(node) && right == right(node)
        ? node
        : node(left, base(node), origin(node), last(node), right);
  }

  private int node(int left, double base, int origin, int last, int right) {
    if (used == bases.length) {
      meter.reserve((long) used * NODE_BYTES);
      bases = Arrays.copyOf(bases, 2 * used);
      fields = Arrays.copyOf(fields, 2 * used * FIELDS);
    }
    int at = used * FIELDS;
    bases[used] = base;
    fields[at + ORIGIN] = origin;
    fields[at + LAST] = last;
    fields[at + LEFT] = left;
    fields[at + RIGHT] = right;
    fields[at + HEIGHT] = 1 + Math.max(height(left), height(right));
    fields[at + SIZE] = 1 + size(left) + size(right);
    return used++;
  }
}
