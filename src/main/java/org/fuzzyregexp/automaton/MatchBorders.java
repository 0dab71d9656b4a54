package org.fuzzyregexp.automaton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import org.fuzzyregexp.automaton.Automaton.Kind;
import org.fuzzyregexp.text.Anchor;

/**
 * Under {@code whole_words} a match begins at one anchor and ends at another, so nothing may be
 * inserted before the first or after the second.
 */
final class MatchBorders {
  private MatchBorders() {}

  /** The states on which a path rests before the opening anchor, or after the closing one. */
  static BitSet statesOutside(Automaton automaton, boolean isReverse) {
    BitSet outside = new BitSet();
    if (automaton.hasAnchors()) {
      Predicate<Anchor> first = isReverse ? Anchor::closesMatch : Anchor::opensMatch;
      Predicate<Anchor> last = isReverse ? Anchor::opensMatch : Anchor::closesMatch;
      mark(automaton, first, /* atEnd= */ false, outside);
      mark(automaton, last, /* atEnd= */ true, outside);
    }
    return outside;
  }

  private static void mark(
      Automaton automaton, Predicate<Anchor> isBorder, boolean atEnd, BitSet outside) {
    BitSet beyond = new BitSet();
    for (int i = 0; i < automaton.size(); i++) {
      int state = atEnd ? i : automaton.accept() - i;
      int[] inwards = atEnd ? automaton.predecessors(state) : automaton.successors(state);
      if (automaton.kind(state) == Kind.ANCHOR
          && automaton.condition(state) == null
          && isBorder.test(automaton.anchor(state))) {
        beyond.set(state);
        outside.set(state, atEnd); // A path that rests on an anchor has passed it.
      } else if (automaton.kind(state) == Kind.EMPTY
          && inwards.length > 0
          && Arrays.stream(inwards).allMatch(beyond::get)) {
        beyond.set(state);
        outside.set(state);
      }
    }
  }
}
