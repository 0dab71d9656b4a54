package org.fuzzyregexp.report.sweep;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;

/**
 * Cuts the plain stretches of an automaton into pieces that do not overlap, and finds those that a
 * stretch of text lacks. A piece has no fork or join inside, so a path takes all of it or none.
 * Case is ignored and pieces are known by their hashes; both can only make a piece seem present.
 */
final class MissingPieces {
  private static final long HASH_BASE = 0x9E3779B97F4A7C15L;
  private static final int NO_LETTER = -1;

  /** A label with more members is not looked at, since it hardly stands for one letter. */
  private static final int MOST_VARIANTS = 8;

  /** Pieces are at least so long that about one in so many occurs in the text by chance. */
  private static final int RARITY = 8;

  /** They grow to this length while the pattern has so many of them for each edit. */
  private static final int AMPLE_LENGTH = 16;

  private static final int PIECES_PER_EDIT = 8;

  /** In words, letters depend on each other, so even a large alphabet counts as only so many. */
  private static final int MOST_LETTERS = 10;

  /** So many states tell how many letters a pattern has. */
  private static final int SAMPLED_STATES = 512;

  private final Alphabet alphabet;
  private final int[] letterOfClass;
  private final int length;
  private final BitSet firstStates = new BitSet();
  private final BitSet lastStates = new BitSet();

  /** The hashes of the pieces in open addressing, each made odd so that zero marks a free slot. */
  private final long[] hashes;

  private final boolean[] seen;

  /** With {@code inLine} as {@link Moves#inLine} has it. */
  MissingPieces(Program program, boolean[] inLine, String text, int from, int to, Meter meter) {
    Automaton automaton = program.automaton();
    alphabet = program.alphabet();
    letterOfClass = new int[alphabet.size()];
    Arrays.setAll(letterOfClass, its -> 1 + CaseFolding.fold(alphabet.representative(its)));
    long distinct =
        IntStream.range(0, Math.min(automaton.size(), SAMPLED_STATES))
            .filter(automaton::isSymbol)
            .map(state -> letterOf(automaton.label(state)))
            .filter(letter -> letter != NO_LETTER)
            .distinct()
            .limit(MOST_LETTERS)
            .count();
    length = pieceLength(program, distinct, to - from);
    hashes = new long[8 * Integer.highestOneBit(automaton.size() / length + 1)];
    seen = new boolean[hashes.length];
    IntList pieces = cut(automaton, inLine, meter);
    if (pieces.size() > 0) {
      strikeOff(text, from, to, meter);
    }
    for (int at = 0; at < pieces.size(); at += 3) {
      if (!seen[pieces.get(at + 2)]) {
        firstStates.set(pieces.get(at));
        lastStates.set(pieces.get(at + 1));
      }
    }
    pieces.free();
  }

  /**
   * Each edit that goes unnoticed widens the sweep's band. One does if its piece also occurs
   * elsewhere, which short pieces do, or if it shares its piece, as happens with long ones.
   */
  private static int pieceLength(Program program, long distinctLetters, int textLength) {
    double letters = Math.max(2, distinctLetters);
    double rare = Math.ceil(Math.log(RARITY * (textLength + 8.0)) / Math.log(letters));
    double edits = Math.max(1, program.budget() / program.costs().ordinaryEdit());
    double roomy = program.root().shortest() / (PIECES_PER_EDIT * edits);
    return (int) Math.max(rare, Math.min(AMPLE_LENGTH, roomy));
  }

  boolean isEmpty() {
    return firstStates.isEmpty();
  }

  boolean startsAt(int state) {
    return firstStates.get(state);
  }

  boolean endsAt(int state) {
    return lastStates.get(state);
  }

  /** For each piece: its first state, its last state and its slot. */
  private IntList cut(Automaton automaton, boolean[] inLine, Meter meter) {
    meter.spend(8L * automaton.size());
    IntList pieces = new IntList(meter);
    int first = 0;
    int taken = 0;
    long hash = 0;
    for (int state = 1; state < automaton.size(); state++) {
      taken = inLine[state] ? taken : 0;
      if (!automaton.isSymbol(state)) {
        continue;
      }
      int letter = letterOf(automaton.label(state));
      first = taken == 0 ? state : first;
      hash = ((taken == 0 ? 0 : hash) + letter) * HASH_BASE;
      taken = letter == NO_LETTER ? 0 : taken + 1;
      if (taken == length) {
        int slot = slotOf(hash);
        hashes[slot] = hash | 1;
        pieces.add(first, state);
        pieces.add(slot);
        taken = 0;
      }
    }
    return pieces;
  }

  /** The letter that all members of a label are, or {@link #NO_LETTER}. */
  private int letterOf(CodePointSet label) {
    if (label.isEmpty() || label.size() > MOST_VARIANTS) {
      return NO_LETTER;
    }
    int letter = letterOf(label.first(0));
    for (int range = 0; label.size() > 1 && range < label.rangeCount(); range++) {
      for (int member = label.first(range); member <= label.last(range); member++) {
        if (letterOf(member) != letter) {
          return NO_LETTER;
        }
      }
    }
    return letter;
  }

  private int letterOf(int symbol) {
    return letterOfClass[alphabet.classOf(symbol)];
  }

  /** Rolls a hash of a piece's length over the text. */
  private void strikeOff(String text, int from, int to, Meter meter) {
    long oldestWeight = 1;
    for (int i = 0; i < length; i++) {
      oldestWeight *= HASH_BASE;
    }
    int[] window = new int[length];
    long hash = 0;
    for (int offset = from, oldest = 0;
        offset < to;
        oldest = oldest + 1 == length ? 0 : oldest + 1) {
      int symbol = text.codePointAt(offset);
      offset += Character.charCount(symbol);
      int letter = letterOf(symbol);
      hash = (hash - window[oldest] * oldestWeight + letter) * HASH_BASE;
      window[oldest] = letter;
      seen[slotOf(hash)] = true;
      meter.spend(1);
    }
  }

  /** Where the hash is, or the free slot where it would go. */
  private int slotOf(long hash) {
    int slot = (int) (hash >>> Integer.SIZE) & (hashes.length - 1);
    while (hashes[slot] != 0 && hashes[slot] != (hash | 1)) {
      slot = (slot + 1) & (hashes.length - 1);
    }
    return slot;
  }
}
