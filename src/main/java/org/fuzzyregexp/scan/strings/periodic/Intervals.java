package org.fuzzyregexp.scan.strings.periodic;

import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/** Disjoint half-open parts of a string, ascending, each with a number of edits. For reuse. */
public final class Intervals {
  private final IntList froms;
  private final IntList tos;
  private final IntList costs;

  Intervals(Meter meter) {
    froms = new IntList(meter);
    tos = new IntList(meter);
    costs = new IntList(meter);
  }

  void add(int from, int to, int cost) {
    froms.add(from);
    tos.add(to);
    costs.add(cost);
  }

  void removeLast() {
    froms.removeLast();
    tos.removeLast();
    costs.removeLast();
  }

  void clear() {
    froms.clear();
    tos.clear();
    costs.clear();
  }

  int size() {
    return froms.size();
  }

  int from(int index) {
    return froms.get(index);
  }

  int to(int index) {
    return tos.get(index);
  }

  int cost(int index) {
    return costs.get(index);
  }
}
