package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * Normalises one cluster by the three steps of NFKC: decompose, order the marks, compose. It takes
 * linear time however many marks there are.
 */
final class Composer {
  private static final int SMALL_E_ABOVE = 0x364;
  private static final int DIAERESIS = 0x308;
  private static final int COMBINING_CLASSES = 256;
  private static final int LONGEST_INSERTION_SORT = 16;

  // Hangul syllables are composed by arithmetic (The Unicode Standard, section 3.12).
  private static final int FIRST_SYLLABLE = 0xAC00;
  private static final int FIRST_LEAD = 0x1100;
  private static final int FIRST_VOWEL = 0x1161;
  private static final int NO_TAIL = 0x11A7;
  private static final int LEADS = 19;
  private static final int VOWELS = 21;
  private static final int TAILS = 28;

  private final Meter meter;
  private int[] symbols = {};
  private int count;

  Composer(Meter meter) {
    this.meter = meter;
  }

  int[] symbols() {
    return symbols;
  }

  int count() {
    return count;
  }

  /** Normalises {@code bytes[from, to)} into {@link #symbols}, and tells whether that differs. */
  boolean normalise(byte[] bytes, int from, int to) {
    count = 0;
    for (int at = from; at < to; at += Utf8.widthAt(bytes, at)) {
      decompose(Utf8.codePointAt(bytes, at));
    }
    if (count > 1) {
      orderMarks();
      compose();
    }
    int at = from;
    for (int i = 0; i < count; at += Utf8.width(symbols[i++])) {
      if (at == to || Utf8.codePointAt(bytes, at) != symbols[i]) {
        return true;
      }
    }
    return at != to;
  }

  private void decompose(int symbol) {
    meter.spend(1);
    if (Traits.has(symbol, Traits.DECOMPOSES)) {
      for (int part : Traits.decomposed(symbol)) {
        append(part);
      }
    } else if (symbol == SMALL_E_ABOVE && count > 0 && "aouAOU".indexOf(symbols[count - 1]) >= 0) {
      append(DIAERESIS);
    } else if (!Traits.has(symbol, Traits.INVISIBLE)) {
      append(symbol);
    }
  }

  private void append(int symbol) {
    if (count == symbols.length) {
      meter.reserve((count + 32L) * Integer.BYTES);
      symbols = Arrays.copyOf(symbols, 2 * count + 32);
    }
    symbols[count++] = symbol;
  }

  /** Sorts each run of marks by combining class, and keeps the order within a class. */
  private void orderMarks() {
    for (int from = 0, to; from < count; from = to + 1) {
      to = from;
      while (to < count && Traits.combiningClass(symbols[to]) != 0) {
        to++;
      }
      if (to - from > LONGEST_INSERTION_SORT) {
        countingSort(from, to);
      } else {
        insertionSort(from, to);
      }
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int mark = symbols[i];
      int at = i;
      while (at > from && Traits.combiningClass(symbols[at - 1]) > Traits.combiningClass(mark)) {
        symbols[at] = symbols[at - 1];
        at--;
      }
      symbols[at] = mark;
    }
  }

  private void countingSort(int from, int to) {
    long bytes = (long) (to - from) * Integer.BYTES;
    meter.reserve(bytes);
    int[] marks = Arrays.copyOfRange(symbols, from, to);
    int[] places = new int[COMBINING_CLASSES + 1];
    for (int mark : marks) {
      places[Traits.combiningClass(mark) + 1]++;
    }
    for (int i = 1; i < places.length; i++) {
      places[i] += places[i - 1];
    }
    for (int mark : marks) {
      symbols[from + places[Traits.combiningClass(mark)]++] = mark;
    }
    meter.release(bytes);
  }

  /** Joins each symbol to the last starter, unless one between them has as high a class. */
  private void compose() {
    int kept = 0;
    int starter = -1;
    for (int i = 0; i < count; i++) {
      meter.spend(1);
      int symbol = symbols[i];
      int combiningClass = Traits.combiningClass(symbol);
      boolean reaches =
          starter >= 0
              && (starter == kept - 1 || Traits.combiningClass(symbols[kept - 1]) < combiningClass);
      int composite = reaches ? composite(symbols[starter], symbol) : -1;
      if (composite >= 0) {
        symbols[starter] = composite;
      } else {
        starter = combiningClass == 0 ? kept : starter;
        symbols[kept++] = symbol;
      }
    }
    count = kept;
  }

  private static int composite(int first, int second) {
    if (isAmong(first, FIRST_LEAD, LEADS) && isAmong(second, FIRST_VOWEL, VOWELS)) {
      return FIRST_SYLLABLE + ((first - FIRST_LEAD) * VOWELS + second - FIRST_VOWEL) * TAILS;
    }
    if (isAmong(first, FIRST_SYLLABLE, LEADS * VOWELS * TAILS)
        && (first - FIRST_SYLLABLE) % TAILS == 0
        && isAmong(second, NO_TAIL + 1, TAILS - 1)) {
      return first + second - NO_TAIL;
    }
    return Traits.has(second, Traits.JOINS_BACK) ? Traits.composite(first, second) : -1;
  }

  private static boolean isAmong(int symbol, int first, int howMany) {
    return symbol >= first && symbol < first + howMany;
  }

  void release() {
    meter.release((long) symbols.length * Integer.BYTES);
    symbols = new int[0];
  }
}
