package org.fuzzyregexp.scan.strings;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.RollingHash;
import org.fuzzyregexp.scan.strings.block.SymbolNumbers;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Skips text that cannot hold a match, without reading most of it. A gram of the text that the
 * pattern lacks takes an edit, so no match holds k + 1 disjoint ones. The sieve looks for them
 * backwards from where the shortest match would end, and moves the start past the last one found.
 * On unrelated text it reads O(k) symbols in every m, and on any text O(1) for each that it skips.
 */
final class GramSieve {
  private static final int SHORTEST_GRAM = 3;

  /** Long enough to be rare in 100,000 symbols of DNA. */
  private static final int LONGEST_GRAM = 12;

  /** A length is rare if it has so many spellings for each gram of the pattern. */
  private static final int SPELLINGS_PER_GRAM = 64;

  private static final int BITS_PER_GRAM = 16;

  /** Where the pattern lacks fewer than one in so many grams of the text, the sieve gives up. */
  private static final int MOST_GRAMS_PER_EDIT = 64;

  private final Needle needle;
  private final int gramLength;

  /** A bit for the hash of each gram of the pattern, read backwards. */
  private final long[] present;

  private final int hashShift;

  private GramSieve(Needle needle, int gramLength) {
    this.needle = needle;
    this.gramLength = gramLength;
    int[] symbols = needle.symbols();
    long bits = Long.highestOneBit(Math.max(4096, 2L * BITS_PER_GRAM * symbols.length));
    present = new long[(int) (bits / Long.SIZE)];
    hashShift = Long.numberOfLeadingZeros(bits - 1);
    RollingHash window = new RollingHash(gramLength);
    long hash = 0;
    for (int i = symbols.length - 1; i >= 0; i--) {
      int after = i + gramLength;
      hash = window.roll(hash, symbols[i], after < symbols.length ? symbols[after] : 0);
      if (after <= symbols.length) {
        int bit = (int) (hash >>> hashShift);
        present[bit >>> 6] |= 1L << bit;
      }
    }
  }

  /**
   * The sieve, or null where k + 1 grams of a useful length would not fit in a third of a match.
   */
  static @Nullable GramSieve of(Needle needle) {
    int fitting = needle.shortestMatch() / (3 * (needle.edits() + 1));
    return fitting < SHORTEST_GRAM
        ? null
        : new GramSieve(needle, Math.min(fitting, rareLength(needle)));
  }

  /** Longer grams would only take longer to read. */
  private static int rareLength(Needle needle) {
    int letters = needle.lettersByChance();
    double length = Math.log((double) SPELLINGS_PER_GRAM * needle.length()) / Math.log(letters);
    return (int) Math.min(Math.ceil(length), LONGEST_GRAM);
  }

  /** An offset, {@code from} or later, before which no match within {@code [from, to)} starts. */
  int skip(byte[] bytes, int from, int to, Meter meter) {
    int span = needle.fewestBytes();
    int reach = (int) Math.min(span / 2, (needle.edits() + 1L) * MOST_GRAMS_PER_EDIT * gramLength);
    int start = from;
    while (span <= to - start) {
      int end = start + span == to ? to : Utf8.startOf(bytes, start + span);
      int spoiled = startOfTooManyEdits(bytes, start, start + span - reach, end);
      meter.spend(spoiled < 0 ? reach : end - spoiled);
      if (spoiled < 0) {
        break;
      }
      start = spoiled + Utf8.widthAt(bytes, spoiled);
    }
    return start;
  }

  /**
   * An offset from which the text up to {@code end} takes more than k edits, or -1 if there is none
   * near or after {@code floor}. Reads nothing before {@code start}.
   */
  private int startOfTooManyEdits(byte[] bytes, int start, int floor, int end) {
    int[] asciiNumbers = needle.asciiNumbers();
    int editsLeft = needle.edits();
    int at = end;
    while (at > floor) {
      long hash = 0;
      int unread = gramLength;
      for (; unread > 0; unread--) {
        if (at == start) {
          return -1;
        }
        int symbol;
        if (bytes[--at] >= 0) {
          symbol = asciiNumbers[bytes[at]];
        } else {
          at = Utf8.startOf(bytes, at);
          symbol = needle.numberOf(Utf8.codePointAt(bytes, at));
        }
        if (symbol == SymbolNumbers.ABSENT) {
          break;
        }
        hash = RollingHash.append(hash, symbol);
      }
      int bit = (int) (hash >>> hashShift);
      if ((unread > 0 || (present[bit >>> 6] & (1L << bit)) == 0) && --editsLeft < 0) {
        return at;
      }
    }
    return -1;
  }
}
