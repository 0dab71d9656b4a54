package org.fuzzyregexp.graph.search;

import org.fuzzyregexp.limit.Meter;

/**
 * The pieces whose last cell was lowered and whose links must be tried again, first in, first out
 * and each at most once. It stands in for the recursion of the paper's Propagate.
 */
final class PieceQueue {
  private final int[] ring;
  private final boolean[] waiting;
  private int head;
  private int size;

  PieceQueue(int pieces, Meter meter) {
    meter.reserve((Integer.BYTES + 1L) * pieces);
    ring = new int[pieces];
    waiting = new boolean[pieces];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int piece) {
    if (!waiting[piece]) {
      waiting[piece] = true;
      int room = ring.length - head;
      ring[size < room ? head + size : size - room] = piece;
      size++;
    }
  }

  int remove() {
    int piece = ring[head];
    waiting[piece] = false;
    head = head + 1 == ring.length ? 0 : head + 1;
    size--;
    return piece;
  }
}
