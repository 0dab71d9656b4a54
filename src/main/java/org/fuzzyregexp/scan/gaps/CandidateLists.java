package org.fuzzyregexp.scan.gaps;

import static org.fuzzyregexp.scan.gaps.CandidateTrees.EMPTY;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;

/**
 * Persistent minimum envelopes, with the operations Value, Shift, Add and Merge of sections 3.2 and
 * 3.3. An envelope is exact wherever it is within the budget, and over the budget elsewhere.
 *
 * <p>A list is a {@code long}: a tree of candidates, youngest first, and the position from which it
 * is read. Shift only moves that position, so nodes need no relative offsets. Our gap functions are
 * concave from length zero, so a candidate that has just opened needs no slot of its own either.
 */
final class CandidateLists {
  /** The list of no candidates. */
  static final long NONE = 0;

  private final GapCurve curve;
  private final int horizon;
  private final CandidateTrees trees;

  /** No list will be shifted by more than {@code horizon} in all, unless by more at one go. */
  CandidateLists(GapCurve curve, int horizon, Meter meter) {
    this.curve = curve;
    this.horizon = horizon;
    curve.tabulate(2 * horizon); // An origin is at most the horizon before position zero.
    this.trees = new CandidateTrees(meter);
  }

  /** Forgets every list. */
  void clear() {
    trees.clear();
  }

  /** The number of candidates that the list holds. */
  int size(long list) {
    return trees.size(tree(list));
  }

  /** The envelope's value {@code distance} symbols further on. O(log size). */
  double value(long list, long distance) {
    if (list == NONE || distance > horizon) {
      return Costs.NEVER;
    }
    int position = position(list) + (int) distance;
    return costAt(cheapestAt(tree(list), position), position);
  }

  /** The list as seen {@code distance} symbols further on. O(1). */
  long shift(long list, long distance) {
    return list == NONE || distance > horizon
        ? NONE
        : list(tree(list), position(list) + (int) distance);
  }

  /** The list with a gap that opened {@code length} symbols ago at cost {@code base}. O(log P). */
  long add(long list, double base, int length) {
    if (!curve.affordable(base + curve.cost(length))) {
      return list;
    }
    if (list == NONE) {
      return list(trees.leaf(base, -length, horizon), 0);
    }
    int position = position(list);
    return list(insert(tree(list), position, base, position - length), position);
  }

  /** The minimum of two envelopes. One {@link #add} for each candidate of the shorter list. */
  long merge(long one, long other) {
    return size(one) <= size(other)
        ? addAll(other, tree(one), position(one))
        : addAll(one, tree(other), position(other));
  }

  private long addAll(long list, int tree, int position) {
    long merged = list;
    for (int node = tree; node != EMPTY; node = trees.left(node)) {
      merged = addAll(merged, trees.right(node), position);
      if (trees.last(node) < position) {
        break;
      }
      merged = add(merged, trees.base(node), position - trees.origin(node));
    }
    return merged;
  }

  /**
   * Figure 6's Add. The new candidate belongs between those younger and those older than itself,
   * and replaces the ones on either side that it undercuts throughout.
   */
  private int insert(int tree, int position, double base, int origin) {
    // Find the youngest candidate that the new one cuts short or outlasts, and where it takes over.
    int first = position;
    int cut = EMPTY;
    for (int node = tree; node != EMPTY; ) {
      int last = trees.last(node);
      if (last < position || (trees.origin(node) > origin && !undercuts(base, origin, node))) {
        first = Math.max(position, last + 1);
        node = trees.right(node);
      } else {
        cut = node;
        node = trees.left(node);
      }
    }
    if (cut == EMPTY) {
      return tree;
    }
    int takeover = first;
    if (trees.origin(cut) > origin) {
      int last = trees.last(cut) - 1;
      takeover =
          1 + curve.lastCheaper(trees.base(cut), trees.origin(cut), base, origin, first, last);
    } else if (costAt(cut, first) <= base + curve.cost(first - origin)) {
      return tree;
    }
    if (!curve.affordable(base + curve.cost(takeover - origin))) {
      return tree;
    }

    int before = EMPTY;
    if (first > position) {
      before = trees.endingBefore(trees.endingFrom(tree, position), first);
    }
    if (takeover > first) {
      int shortened = trees.leaf(trees.base(cut), trees.origin(cut), takeover - 1);
      before = trees.join(before, shortened, EMPTY);
    }
    return append(before, tree, takeover, base, origin);
  }

  /** Follows {@code before} with the new candidate and the older ones that it leaves standing. */
  private int append(int before, int tree, int takeover, double base, int origin) {
    int heir = EMPTY;
    int from = takeover;
    for (int node = tree; node != EMPTY; ) {
      int last = trees.last(node);
      if (last <= takeover || trees.origin(node) >= origin || undercuts(base, origin, node)) {
        from = Math.max(takeover, last);
        node = trees.right(node);
      } else {
        heir = node;
        node = trees.left(node);
      }
    }
    if (heir != EMPTY) {
      int end = trees.last(heir);
      int last =
          curve.lastCheaper(base, origin, trees.base(heir), trees.origin(heir), from + 1, end - 1);
      if (curve.affordable(costAt(heir, last + 1))) {
        return trees.join(before, trees.leaf(base, origin, last), trees.endingFrom(tree, end));
      }
    }
    return trees.join(before, trees.leaf(base, origin, horizon), EMPTY);
  }

  /** Whether a candidate is cheaper than the one at {@code node} at that node's last position. */
  private boolean undercuts(double base, int origin, int node) {
    int last = trees.last(node);
    return base + curve.cost(last - origin) < costAt(node, last);
  }

  private int cheapestAt(int tree, int position) {
    int found = EMPTY;
    for (int node = tree; node != EMPTY; ) {
      if (trees.last(node) < position) {
        node = trees.right(node);
      } else {
        found = node;
        node = trees.left(node);
      }
    }
    return found;
  }

  private double costAt(int node, int position) {
    return trees.base(node) + curve.cost(position - trees.origin(node));
  }

  private static long list(int tree, int position) {
    return (long) position << Integer.SIZE | tree;
  }

  private static int tree(long list) {
    return (int) list;
  }

  private static int position(long list) {
    return (int) (list >>> Integer.SIZE);
  }
}
