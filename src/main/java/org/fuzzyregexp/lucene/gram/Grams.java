package org.fuzzyregexp.lucene.gram;

import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.text.CaseFolding;
import org.fuzzyregexp.text.Utf8;

/**
 * The grams of a text, and their terms. A gram is held in a long until it is written.
 *
 * <p>The symbols of a gram are {@linkplain CaseFolding case-folded} code points. A text has:
 *
 * <ul>
 *   <li>at each position, the next {@link #LENGTH} symbols, or as many as are left. So any shorter
 *       string of the text is the prefix of a gram;
 *   <li>for each of those that has a digit, its <em>shape</em>, with {@link #ANY_DIGIT} for every
 *       digit, so that {@code \d\d\d} is one term and not a thousand;
 *   <li>each run of {@link #BASES_LENGTH} nucleotide bases, since every sequence holds all the
 *       short grams of so small an alphabet.
 * </ul>
 *
 * <p>From format 2 on, it also has the grams with {@link WordEdges}, and the last bases of each run
 * filled up to a full gram, so that any {@link #SHORTEST_BASES} bases or more begin one.
 */
public final class Grams {
  public static final int LENGTH = 3;
  public static final int BASES_LENGTH = 8;
  public static final int SHORTEST_BASES = 4;

  /** The symbol that stands for each of 0 to 9 in a shape. */
  public static final int ANY_DIGIT = Character.MAX_CODE_POINT + 1;

  /** The gram of no symbols, from which {@link #append} and {@link #appendBase} start. */
  public static final long EMPTY = 0;

  /** Stands for {@link #everyBlockTerm} among grams. No text has it. */
  static final long EVERY_BLOCK = Long.MAX_VALUE;

  static final int LONGEST_TERM = 4 * LENGTH;

  // Bytes that UTF-8 never uses, so that no text can forge these terms.
  private static final byte EVERY_BLOCK_BYTE = (byte) 0xFA;
  private static final byte BASES_BYTE = (byte) 0xFC;
  private static final byte ANY_DIGIT_BYTE = (byte) 0xFD;
  static final byte ALWAYS_VERIFY_BYTE = (byte) 0xFE;
  static final byte MARKER_BYTE = (byte) 0xFF;

  private static final int SYMBOL_BITS = 21;
  private static final long BASES_FLAG = Long.MIN_VALUE;

  /** By ASCII symbol. On prose, a table is much faster than a switch. */
  private static final byte[] BASE_CODES = new byte[0x80];

  static {
    for (int symbol = 0; symbol < BASE_CODES.length; symbol++) {
      BASE_CODES[symbol] = (byte) "acgt".indexOf(symbol == 'u' ? 't' : symbol);
    }
  }

  private Grams() {}

  public static boolean isDigit(int symbol) {
    return symbol >= '0' && symbol <= '9';
  }

  /** What a symbol becomes in a shape. */
  public static int shape(int symbol) {
    return isDigit(symbol) ? ANY_DIGIT : symbol;
  }

  /** The two-bit code of a folded symbol that is one of a, c, g, t and u; otherwise negative. */
  public static int base(int symbol) {
    return symbol >= 0 && symbol < BASE_CODES.length ? BASE_CODES[symbol] : -1;
  }

  /** Adds a symbol at the end of a gram; the first drops out if the gram was full. */
  public static long append(long gram, int symbol) {
    return last((gram << SYMBOL_BITS) | (symbol + 1), LENGTH);
  }

  /** Adds a {@linkplain #base base} to a gram of bases, which may be written only when full. */
  public static long appendBase(long gram, int base) {
    return BASES_FLAG | (((gram << 2) | base) & ((1L << (2 * BASES_LENGTH)) - 1));
  }

  /** The gram of the last so many symbols of another. */
  static long last(long gram, int symbols) {
    return gram & ((1L << (SYMBOL_BITS * symbols)) - 1);
  }

  /** A full gram with another first symbol. */
  static long withFirst(long gram, int symbol) {
    return last(gram, LENGTH - 1) | ((symbol + 1L) << (SYMBOL_BITS * (LENGTH - 1)));
  }

  /** A gram with another last symbol. */
  static long withLast(long gram, int symbol) {
    return append(gram >> SYMBOL_BITS, symbol);
  }

  public static BytesRef term(long gram) {
    byte[] bytes = new byte[LONGEST_TERM];
    return new BytesRef(bytes, 0, write(gram, bytes));
  }

  /** Writes the term at the start of the array, and returns its length. */
  static int write(long gram, byte[] bytes) {
    if (gram == EVERY_BLOCK) {
      bytes[0] = EVERY_BLOCK_BYTE;
      return 1;
    }
    if (gram < 0) {
      bytes[0] = BASES_BYTE;
      bytes[1] = (byte) (gram >> 8);
      bytes[2] = (byte) gram;
      return 3;
    }
    int length = 0;
    for (int fromEnd = LENGTH - 1; fromEnd >= 0; fromEnd--) {
      int symbol = (int) last(gram >> (SYMBOL_BITS * fromEnd), 1) - 1;
      if (symbol == ANY_DIGIT) {
        bytes[length++] = ANY_DIGIT_BYTE;
      } else if (symbol >= 0) {
        length = Utf8.encode(symbol, bytes, length);
      }
    }
    return length;
  }

  /** The term that is in every block of the documents that have several. */
  public static BytesRef everyBlockTerm() {
    return term(EVERY_BLOCK);
  }

  /** The term of the documents whose grams are not all indexed, and which no filter may drop. */
  public static BytesRef alwaysVerifyTerm() {
    return new BytesRef(new byte[] {ALWAYS_VERIFY_BYTE});
  }
}
