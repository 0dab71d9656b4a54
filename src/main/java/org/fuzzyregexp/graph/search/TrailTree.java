package org.fuzzyregexp.graph.search;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/**
 * The walks that lead to the cells of the rows in use, as a tree. A trail is the position at which
 * a walk entered its latest piece, and the trail before that. Walks soon merge when followed back,
 * and the rest is collected, so a trace takes memory for little more than the walk that it finds.
 */
final class TrailTree {
  static final int NONE = -1;

  private static final int FEWEST_TO_COLLECT = 1 << 10;

  private final Meter meter;
  private final IntList entries;
  private final IntList parents;

  /** The number of symbols that the walk read before this piece. */
  private final IntList lengths;

  private int collectAt = FEWEST_TO_COLLECT;

  TrailTree(Meter meter) {
    this.meter = meter;
    entries = new IntList(meter);
    parents = new IntList(meter);
    lengths = new IntList(meter);
  }

  /** The trail of a walk that begins at a position. */
  int begin(int position) {
    return add(position, NONE, 0);
  }

  /** The trail of a walk that goes on by a link from one position to another. */
  int link(int trail, int from, int to) {
    return add(to, trail, length(trail, from));
  }

  int entry(int trail) {
    return entries.get(trail);
  }

  int parent(int trail) {
    return parents.get(trail);
  }

  /** The number of symbols on a walk that has come to a position of its latest piece. */
  int length(int trail, int position) {
    return IntList.arrayLength((long) lengths.get(trail) + position - entry(trail));
  }

  /** Drops the trails that lead to no cell of these rows, if it is time. Amortised O(1) a trail. */
  void collect(List<Row> rows) {
    int count = entries.size();
    if (count < collectAt) {
      return;
    }
    meter.reserve((long) Integer.BYTES * count);
    int[] moved = new int[count];
    Arrays.fill(moved, NONE);
    long cells = 0;
    for (Row row : rows) {
      cells += row.size() + 1;
      for (int cell = 0; cell < row.size(); cell++) {
        int trail = row.trail(cell);
        for (; trail != NONE && moved[trail] == NONE; trail = parent(trail)) {
          moved[trail] = trail;
        }
      }
    }
    meter.spend(cells + count);
    int kept = compact(moved);
    for (Row row : rows) {
      for (int cell = 0; cell < row.size(); cell++) {
        row.setTrail(cell, row.trail(cell) == NONE ? NONE : moved[row.trail(cell)]);
      }
    }
    meter.release((long) Integer.BYTES * count);
    collectAt = (int) Math.min(Integer.MAX_VALUE, FEWEST_TO_COLLECT + 2L * kept + cells);
  }

  /** Moves the marked trails to the front and notes where to. A parent comes before its child. */
  private int compact(int[] moved) {
    int kept = 0;
    for (int trail = 0; trail < moved.length; trail++) {
      if (moved[trail] != NONE) {
        entries.set(kept, entry(trail));
        lengths.set(kept, lengths.get(trail));
        parents.set(kept, parent(trail) == NONE ? NONE : moved[parent(trail)]);
        moved[trail] = kept++;
      }
    }
    entries.truncate(kept);
    lengths.truncate(kept);
    parents.truncate(kept);
    return kept;
  }

  private int add(int entry, int parent, int length) {
    entries.add(entry);
    parents.add(parent);
    lengths.add(length);
    return entries.size() - 1;
  }
}
