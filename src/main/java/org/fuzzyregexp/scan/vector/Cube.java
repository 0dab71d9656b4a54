package org.fuzzyregexp.scan.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.text.CodePointSet;

/**
 * The codes that have certain values in certain bits, which bit planes can test in one go.
 *
 * <p>A symbol's code is its last byte in UTF-8, with bit 6 set if it has more than two bytes. So
 * ASCII is told apart exactly, and other symbols by their width and their lowest six bits, which
 * differ between the letters of most alphabets.
 */
record Cube(int mask, int value) {
  static final int CODES = 256;
  private static final int MOST_CUBES = 3;

  /** Another cube is worth its time if it takes the chance of a symbol down to this share. */
  private static final double WORTHWHILE = 0.7;

  /** A few cubes that hold the code of every member of the set, and few others. */
  static List<Cube> covering(CodePointSet set, Chances chances) {
    if (set.size() == 1 && set.first(0) < 0x80) {
      return List.of(new Cube(CODES - 1, set.first(0)));
    }
    List<Cube> cubes = new ArrayList<>();
    cover(codesOf(set), MOST_CUBES, chances, cubes);
    return List.copyOf(cubes);
  }

  /** A cube that holds the last byte itself of each symbol whose code is in this one. */
  Cube ofLastByte() {
    boolean ascii = !ignores(7) && value < 0x80;
    return ascii ? this : new Cube(mask & ~0x40, value & ~0x40);
  }

  /** All ones if the cube wants a 0 in this bit, so that an exclusive or leaves 1 for a fit. */
  long flip(int bit) {
    return ignores(bit) ? 0 : (value >> bit & 1) - 1L;
  }

  boolean ignores(int bit) {
    return (mask >> bit & 1) == 0;
  }

  private static void cover(int[] codes, int most, Chances chances, List<Cube> cubes) {
    Cube whole = around(codes);
    int[][] best = {};
    double least = WORTHWHILE * chances.of(whole);
    for (int bit = 0; bit < Byte.SIZE && most > 1; bit++) {
      if (whole.ignores(bit)) {
        int[][] halves = {having(codes, bit, 0), having(codes, bit, 1)};
        double chance = chances.of(around(halves[0])) + chances.of(around(halves[1]));
        if (chance < least) {
          least = chance;
          best = halves;
        }
      }
    }
    if (best.length == 0) {
      cubes.add(whole);
      return;
    }
    int before = cubes.size();
    cover(best[0], most - 1, chances, cubes);
    cover(best[1], most - (cubes.size() - before), chances, cubes);
  }

  private static int[] having(int[] codes, int bit, int value) {
    int[] kept = new int[codes.length];
    int count = 0;
    for (int code : codes) {
      if ((code >> bit & 1) == value) {
        kept[count++] = code;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** The smallest cube that holds the codes. For none, any cube will do. */
  private static Cube around(int[] codes) {
    int first = codes.length == 0 ? 0 : codes[0];
    int mask = CODES - 1;
    for (int code : codes) {
      mask &= ~(code ^ first);
    }
    return new Cube(mask, first & mask);
  }

  private static int[] codesOf(CodePointSet set) {
    BitSet present = new BitSet(CODES);
    for (int range = 0; range < set.rangeCount(); range++) {
      int first = set.first(range);
      int last = set.last(range);
      note(first, Math.min(last, 0x7F), 0x7F, 0, present);
      note(Math.max(first, 0x80), Math.min(last, 0x7FF), 0x3F, 0x80, present);
      note(Math.max(first, 0x800), last, 0x3F, 0xC0, present);
    }
    int[] codes = new int[present.cardinality()];
    for (int i = 0, code = -1; i < codes.length; i++) {
      code = present.nextSetBit(code + 1);
      codes[i] = code;
    }
    return codes;
  }

  private static void note(int first, int last, int lowBits, int highBits, BitSet present) {
    for (int symbol = first; symbol <= Math.min(last, first + lowBits); symbol++) {
      present.set(highBits | (symbol & lowBits));
    }
  }
}
