package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.jspecify.annotations.Nullable;

/**
 * An automaton without its plain empty moves (Glushkov's form), in one word: a bit for the start,
 * for each symbol and anchor, and for each exit from an exact part, where inserts resume.
 */
final class Positions {
  static final long START = 1;

  private final int[] states;
  private final long accepting;

  /** The positions that the next bit follows, and those that any other bit follows. */
  private final long shifting;

  private final long jumping;

  /** For each byte of a word and each of its values, all that follows those positions. */
  private final long[] jumps;

  private Positions(Automaton automaton, int[] states) {
    this.states = states;
    long[] bits = new long[automaton.size()];
    for (int position = 0; position < states.length; position++) {
      bits[states[position]] = 1L << position;
    }
    long[] follows = new long[automaton.size()];
    boolean[] accepts = new boolean[automaton.size()];
    accepts[automaton.accept()] = true;
    int[] emptyOrder = automaton.emptyOrder();
    for (int i = emptyOrder.length - 1; i >= 0; i--) {
      gather(automaton, emptyOrder[i], bits, follows, accepts);
    }
    long accept = 0;
    long shift = 0;
    long jump = 0;
    for (int state : states) {
      gather(automaton, state, bits, follows, accepts);
      long nextBit = bits[state] << 1;
      accept |= accepts[state] ? bits[state] : 0;
      shift |= (follows[state] & nextBit) != 0 ? bits[state] : 0;
      jump |= (follows[state] & ~nextBit) != 0 ? bits[state] : 0;
    }
    accepting = accept;
    shifting = shift;
    jumping = jump;
    jumps = new long[jump == 0 ? 0 : (states.length + 7) / 8 * 256];
    for (int entry = 0; entry < jumps.length; entry++) {
      int position = (entry >> 8) * 8 + Integer.numberOfTrailingZeros(entry & 0xFF);
      if (position < Math.min(states.length, (entry >> 8) * 8 + 8)) {
        jumps[entry] = jumps[entry & (entry - 1)] | follows[states[position]];
      }
    }
  }

  /** Returns null if the positions do not fit a word. */
  static @Nullable Positions of(Automaton automaton) {
    int[] states =
        IntStream.range(0, automaton.size())
            .filter(state -> isPosition(automaton, state))
            .limit(Long.SIZE + 1)
            .toArray();
    return states.length > Long.SIZE ? null : new Positions(automaton, states);
  }

  private static boolean isPosition(Automaton automaton, int state) {
    return state == automaton.start()
        || automaton.isSymbol(state)
        || automaton.kind(state) == Automaton.Kind.ANCHOR
        || (!automaton.isExact(state)
            && Arrays.stream(automaton.predecessors(state)).anyMatch(automaton::isExact));
  }

  /** Finds what follows a state, given the same for its successors that are not positions. */
  private static void gather(
      Automaton automaton, int state, long[] bits, long[] follows, boolean[] accepts) {
    for (int successor : automaton.successors(state)) {
      follows[state] |= bits[successor] != 0 ? bits[successor] : follows[successor];
      accepts[state] |= bits[successor] == 0 && accepts[successor];
    }
  }

  int count() {
    return states.length;
  }

  int state(int position) {
    return states[position];
  }

  /** The positions at which a word may end. */
  long accepting() {
    return accepting;
  }

  /** The positions that may come directly after any of these. */
  long follow(long positions) {
    long following = (positions & shifting) << 1;
    for (long left = positions & jumping; left != 0; ) {
      int shift = Long.numberOfTrailingZeros(left) & ~7;
      following |= jumps[(shift << 5) + (int) ((left >>> shift) & 0xFF)];
      left &= ~(0xFFL << shift);
    }
    return following;
  }
}
