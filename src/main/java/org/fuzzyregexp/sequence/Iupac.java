package org.fuzzyregexp.sequence;

import java.util.stream.IntStream;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.CodePointSet;

/** The IUPAC codes for nucleotides. What a code stands for is a mask: A 1, C 2, G 4 and T 8. */
public final class Iupac {
  /** The mask of N. */
  static final int ANY_BASE = 15;

  /** The code for each mask from 1 up. */
  private static final String CODES = "acmgrsvtwyhkdbn";

  private static final int THYMINE = 8;

  /** Every spelling of every code. */
  static final CodePointSet LETTERS = CaseFolding.close(lettersWithin(ANY_BASE));

  private Iupac() {}

  /** The bases that a symbol stands for, in either case; zero if it is no code. */
  static int basesOf(int symbol) {
    int folded = CaseFolding.fold(symbol);
    return folded == 'u' ? THYMINE : CODES.indexOf(folded) + 1;
  }

  /** Whether a symbol is a code for several bases, such as R or N. */
  public static boolean isAmbiguous(int symbol) {
    return Integer.bitCount(basesOf(symbol)) > 1;
  }

  /** Swaps A with T and C with G, which is to read the mask backwards. */
  static int complement(int bases) {
    return Integer.reverse(bases) >>> (Integer.SIZE - 4);
  }

  /** The ways to write the one code for these bases. */
  static IntStream spellings(int bases) {
    return IntStream.rangeClosed('A', 'z').filter(letter -> basesOf(letter) == bases);
  }

  /** The letters of a text that stand for some of these bases and for no other. */
  static CodePointSet lettersWithin(int bases) {
    return CodePointSet.of(
        IntStream.rangeClosed('A', 'z')
            .filter(letter -> basesOf(letter) != 0 && (basesOf(letter) & ~bases) == 0)
            .toArray());
  }
}
