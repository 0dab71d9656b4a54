package org.fuzzyregexp.scan.lazy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.text.Utf8;

/**
 * Sorts bytes into classes that move the automaton alike. A lead byte whose code points are all in
 * one class of the alphabet stands for that class, so most text needs no decoding at all.
 */
final class ByteClasses {
  static final int BITS_PER_CONTINUATION = 6;

  private static final int FIRST_CONTINUATION = 0x80;
  private static final int FIRST_LEAD = 0xC0;
  private static final int PAYLOADS = 1 << BITS_PER_CONTINUATION;

  /** By the number of continuation bytes, the lowest code point that needs them. */
  private static final int[] LOWEST = {0, 0x80, 0x800, 0x10000};

  /** By unsigned byte. */
  final int[] classes = new int[256];

  final int count;
  private final Alphabet alphabet;

  ByteClasses(Alphabet alphabet) {
    this.alphabet = alphabet;
    boolean[] cuts = continuationCuts(alphabet);
    Map<Integer, Integer> bySymbolClass = new HashMap<>();
    int used = 0;
    for (int value = 0; value < classes.length; value++) {
      if (value >= FIRST_CONTINUATION && value < FIRST_LEAD) {
        classes[value] = cuts[value - FIRST_CONTINUATION] ? used++ : classes[value - 1];
        continue;
      }
      boolean separator = (byte) value == Utf8.SEPARATOR;
      int symbolClass = separator ? -1 : classOfPrefix(payload(value), continuations(value));
      Integer shared = symbolClass < 0 ? null : bySymbolClass.putIfAbsent(symbolClass, used);
      classes[value] = shared != null ? shared : used++;
    }
    count = used;
  }

  /** How many bytes follow an unsigned byte that begins a code point. */
  static int continuations(int first) {
    return first < FIRST_LEAD ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
  }

  /** The bits of a code point that an unsigned byte holds. */
  static int payload(int value) {
    return value < FIRST_CONTINUATION ? value : value & (0x3F >> continuations(value));
  }

  /**
   * The alphabet's class of all code points that begin with these bits and have so many bytes to
   * come, or -1 if those bytes still matter.
   */
  int classOfPrefix(int bits, int bytesToCome) {
    if (bytesToCome == 0) {
      return alphabet.classOf(Math.min(bits, Character.MAX_CODE_POINT));
    }
    int first = bits << (BITS_PER_CONTINUATION * bytesToCome);
    int last = first + (1 << (BITS_PER_CONTINUATION * bytesToCome)) - 1;
    last = Math.min(last, Character.MAX_CODE_POINT);
    first = Math.min(last, Math.max(first, LOWEST[bytesToCome]));
    return alphabet.isUniform(first, last) ? alphabet.classOf(first) : -1;
  }

  /** The payloads at which, in some place of some code point, a boundary of the alphabet falls. */
  private static boolean[] continuationCuts(Alphabet alphabet) {
    boolean[] cuts = new boolean[PAYLOADS + 1];
    Arrays.fill(cuts, alphabet.tellsWords());
    cuts[0] = true;
    for (int boundary : alphabet.boundaries()) {
      for (int place = 0; place < Utf8.width(boundary) - 1; place++) {
        int shift = BITS_PER_CONTINUATION * place;
        int payload = (boundary >> shift) & (PAYLOADS - 1);
        cuts[payload] = true;
        cuts[payload + 1] |= (boundary & ((1 << shift) - 1)) != 0;
      }
    }
    return cuts;
  }
}
