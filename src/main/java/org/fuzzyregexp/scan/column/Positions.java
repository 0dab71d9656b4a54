package org.fuzzyregexp.scan.column;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Automaton;
import org.jspecify.annotations.Nullable;

/**
 * An automaton without its plain empty moves (Glushkov's form), as bits in words: a bit for the
 * start, for each symbol and anchor, and for each exit from an exact part, where inserts resume.
 */
final class Positions {
  static final long START = 1;

  /** The words in use are themselves kept as bits of one word, so there can be no more than 64. */
  private static final int MOST_POSITIONS = 32 * Long.SIZE;

  private static final int MOST_STATES = 4 * MOST_POSITIONS;

  /** Positions that all lead to the same ones, besides each to itself and to the next bit. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Jump(long[] sources, long[] targets, long targetWords) {}

  final int words;

  /** The positions at which a word of the pattern may end. */
  final long[] accepting;

  private final int[] states;

  /** The positions that the next bit follows, that follow themselves, and that others follow. */
  private final long[] shifting;

  private final long[] looping;
  private final long[] jumping;
  private final Jump[] jumps;

  /** In one word: for each of its bytes and each of its values, where those positions jump. */
  private final long[] jumpsByByte;

  private Positions(Automaton automaton, int[] states) {
    this.states = states;
    words = (states.length + Long.SIZE - 1) / Long.SIZE;
    int end = states.length;
    BitSet[] follows = follows(automaton, states);
    accepting = maskOfPositions(at -> follows[at].get(end) || states[at] == automaton.accept());
    Arrays.stream(follows).forEach(follow -> follow.clear(end));
    shifting = maskOfPositions(at -> follows[at].get(at + 1));
    looping = maskOfPositions(at -> follows[at].get(at));
    jumps = new Jump[states.length];
    Map<BitSet, Jump> byTargets = new HashMap<>();
    for (int position = 0; position < states.length; position++) {
      follows[position].clear(position, position + 2);
      if (!follows[position].isEmpty()) {
        jumps[position] = byTargets.computeIfAbsent(follows[position], this::jumpTo);
        jumps[position].sources[position / Long.SIZE] |= 1L << position;
      }
    }
    jumping = maskOfPositions(at -> !follows[at].isEmpty());
    jumpsByByte = new long[words > 1 || jumping[0] == 0 ? 0 : (states.length + 7) / 8 * 256];
    for (int first = 0; first < jumpsByByte.length; first += 256) {
      int jumpers = (int) (jumping[0] >>> (first >> 5)) & 0xFF;
      // Only the subsets of those that jump are ever looked up.
      for (int bits = 0; (bits = (bits - jumpers) & jumpers) != 0; ) {
        Jump lowest = jumps[(first >> 5) + Integer.numberOfTrailingZeros(bits)];
        jumpsByByte[first + bits] = jumpsByByte[first + (bits & (bits - 1))] | lowest.targets[0];
      }
    }
  }

  /** Returns null if there are too many. */
  static @Nullable Positions of(Automaton automaton) {
    if (automaton.size() > MOST_STATES) {
      return null;
    }
    int[] states =
        IntStream.range(0, automaton.size()).filter(s -> isPosition(automaton, s)).toArray();
    return states.length > MOST_POSITIONS ? null : new Positions(automaton, states);
  }

  private static boolean isPosition(Automaton automaton, int state) {
    return state == automaton.start()
        || automaton.isSymbol(state)
        || automaton.kind(state) == Automaton.Kind.ANCHOR
        || (!automaton.isExact(state)
            && Arrays.stream(automaton.predecessors(state)).anyMatch(automaton::isExact));
  }

  /** By position, those that may come next. The bit after the last stands for the pattern's end. */
  private static BitSet[] follows(Automaton automaton, int[] states) {
    BitSet[] entered = new BitSet[automaton.size()];
    for (int position = 0; position < states.length; position++) {
      entered[states[position]] = new BitSet();
      entered[states[position]].set(position);
    }
    int[] emptyOrder = automaton.emptyOrder();
    for (int i = emptyOrder.length - 1; i >= 0; i--) {
      int state = emptyOrder[i];
      if (entered[state] == null) {
        entered[state] = enteredAfter(automaton, state, entered);
        entered[state].set(states.length, states.length + (state == automaton.accept() ? 1 : 0));
      }
    }
    return Arrays.stream(states)
        .mapToObj(state -> enteredAfter(automaton, state, entered))
        .toArray(BitSet[]::new);
  }

  private static BitSet enteredAfter(Automaton automaton, int state, BitSet[] entered) {
    BitSet after = new BitSet();
    for (int successor : automaton.successors(state)) {
      after.or(entered[successor]);
    }
    return after;
  }

  private Jump jumpTo(BitSet positions) {
    long[] targets = Arrays.copyOf(positions.toLongArray(), words);
    long targetWords = 0;
    for (int word = 0; word < words; word++) {
      targetWords |= targets[word] == 0 ? 0 : 1L << word;
    }
    return new Jump(new long[words], targets, targetWords);
  }

  private long[] maskOfPositions(IntPredicate ofPosition) {
    long[] mask = new long[words];
    for (int position = 0; position < states.length; position++) {
      mask[position / Long.SIZE] |= ofPosition.test(position) ? 1L << position : 0;
    }
    return mask;
  }

  /** The positions whose states pass a test. */
  long[] mask(IntPredicate ofState) {
    return maskOfPositions(position -> ofState.test(states[position]));
  }

  int count() {
    return states.length;
  }

  int state(int position) {
    return states[position];
  }

  /** The positions that may come directly after any of these, where all fit in one word. */
  long follow(long positions) {
    long following = ((positions & shifting[0]) << 1) | (positions & looping[0]);
    for (long left = positions & jumping[0]; left != 0; ) {
      int shift = Long.numberOfTrailingZeros(left) & ~7;
      following |= jumpsByByte[(shift << 5) + (int) ((left >>> shift) & 0xFF)];
      left &= ~(0xFFL << shift);
    }
    return following;
  }

  /**
   * Adds to one set the positions that may come directly after any of another.
   *
   * @param usedWords has a bit for each word of the positions that may not be zero
   * @return the same for both sets together
   */
  long addFollowing(long[] positions, long usedWords, long[] following) {
    long used = usedWords;
    for (long wordsLeft = usedWords; wordsLeft != 0; wordsLeft &= wordsLeft - 1) {
      int word = Long.numberOfTrailingZeros(wordsLeft);
      long bits = positions[word];
      long shifted = bits & shifting[word];
      following[word] |= (shifted << 1) | (bits & looping[word]);
      if (shifted < 0) {
        following[word + 1] |= 1;
        used |= 2L << word;
      }
      for (long left = bits & jumping[word]; left != 0; ) {
        Jump jump = jumps[word * Long.SIZE + Long.numberOfTrailingZeros(left)];
        left &= ~jump.sources[word];
        used |= jump.targetWords;
        for (long targets = jump.targetWords; targets != 0; targets &= targets - 1) {
          int target = Long.numberOfTrailingZeros(targets);
          following[target] |= jump.targets[target];
        }
      }
    }
    return used;
  }
}
