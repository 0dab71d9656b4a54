package org.fuzzyregexp.report.sweep;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.lookaround.Lookout;

/**
 * Numbers the offsets of a text by all that a backward step from there, and a path that begins
 * there, can depend on. From equal columns, offsets with the same number lead to equal columns.
 */
final class Situations {
  private static final int BYTES_PER_SITUATION = 96;
  private static final int NO_CLASS = -1;

  /**
   * Symbols are given by their classes. Only a swap looks at those behind and ahead of the one that
   * is read, so without swaps they are left out.
   */
  private record Situation(
      int behind,
      int symbol,
      int ahead,
      int contextBefore,
      int contextAfter,
      BitSet lookarounds,
      boolean fromEnd,
      boolean toStart) {}

  private final String text;
  private final Alphabet alphabet;
  private final Lookout lookout;
  private final boolean transposes;
  private final boolean hasAnchors;
  private final Map<Situation, Integer> numbers = new HashMap<>();

  /** By symbol class, one more than the number of the situation in which nothing else matters. */
  private final int[] plainNumbers;

  Situations(SweepInput input, Sweep<?> sweep) {
    this.text = input.text().string();
    this.alphabet = input.program().alphabet();
    this.lookout = sweep.lookout();
    this.transposes = sweep.transposes();
    this.hasAnchors = input.program().automaton().hasAnchors();
    this.plainNumbers = new int[alphabet.size()];
  }

  /** The number for a step over the symbol before an offset. Numbers count up from zero. */
  int numberAt(int offset) {
    // The first symbol ends at offset 1 or 2, and a step over it reaches the start of the text.
    if (transposes || hasAnchors || offset <= 2 || offset == text.length()) {
      return lookUp(offset);
    }
    int symbolClass = alphabet.classOf(text.codePointBefore(offset));
    if (plainNumbers[symbolClass] == 0) {
      plainNumbers[symbolClass] = lookUp(offset) + 1;
    }
    return plainNumbers[symbolClass] - 1;
  }

  private int lookUp(int offset) {
    int symbol = text.codePointBefore(offset);
    int after = offset - Character.charCount(symbol);
    boolean fromEnd = offset == text.length();
    boolean toStart = after == 0;
    Situation situation =
        new Situation(
            transposes && !fromEnd ? alphabet.classOf(text.codePointAt(offset)) : NO_CLASS,
            alphabet.classOf(symbol),
            transposes && !toStart ? alphabet.classOf(text.codePointBefore(after)) : NO_CLASS,
            lookout.contextAt(offset),
            lookout.contextAt(after),
            lookout.holdingAt(offset, after),
            fromEnd,
            toStart);
    int next = numbers.size();
    return numbers.computeIfAbsent(situation, unused -> next);
  }

  long bytes() {
    return (long) BYTES_PER_SITUATION * numbers.size();
  }

  /** Forgets all numbers, so that they start from zero again. */
  void clear() {
    numbers.clear();
    Arrays.fill(plainNumbers, 0);
  }
}
