package org.fuzzyregexp.graph.search;

import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;

/**
 * Finds the SYMBOL states that can follow a state with no symbol or anchor between. All such pairs
 * together may be quadratic in number, so they are found when needed and not kept.
 */
final class SwapPartners {
  private final Automaton automaton;
  private final Meter meter;
  private final boolean[] reached;
  private final IntList visited;
  private final IntList partners;

  SwapPartners(Automaton automaton, Meter meter) {
    this.automaton = automaton;
    this.meter = meter;
    reached = new boolean[automaton.size()];
    visited = new IntList(meter);
    partners = new IntList(meter);
  }

  /** The list is valid until the next call. */
  IntList of(int state) {
    partners.clear();
    visitSuccessors(state);
    for (int i = 0; i < visited.size(); i++) {
      int next = visited.get(i);
      switch (automaton.kind(next)) {
        case SYMBOL -> partners.add(next);
        case ANCHOR -> {}
        default -> visitSuccessors(next);
      }
    }
    while (visited.size() > 0) {
      reached[visited.removeLast()] = false;
    }
    return partners;
  }

  private void visitSuccessors(int state) {
    for (int successor : automaton.successors(state)) {
      meter.spend(4);
      if (!reached[successor]) {
        reached[successor] = true;
        visited.add(successor);
      }
    }
  }
}
