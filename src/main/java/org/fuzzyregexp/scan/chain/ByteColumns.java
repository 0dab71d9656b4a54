package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/**
 * A block of text as one bit for each byte and each set of a tiny alphabet: whether the byte is in
 * the set. Only ASCII is in any.
 */
final class ByteColumns {
  private static final int BYTES = 0x100;
  private static final int FIRST_LEAD = 0xC0;

  /** A long has four fields: for the three bits of a class, and for the start of a wide symbol. */
  private static final int FIELD = 16;

  private static final int FIELDS = Long.SIZE / FIELD;
  private static final long FIELD_MASK = (1L << FIELD) - 1;
  private static final int NO_CLASS = 7;

  /** The bytes at which a symbol of several starts. */
  final long[] wide;

  private final Alphabet alphabet;
  private final Meter meter;

  /** By unsigned byte, the lowest bit of each field. */
  private final long[] entries = new long[BYTES];

  /** By bit of a class's number, the bytes whose class has that bit. */
  private final long[][] planes;

  /** The columns of each set that was asked for, by a bit for each of its classes. */
  private final Map<Integer, long[]> byClasses = new HashMap<>();

  ByteColumns(Alphabet alphabet, Meter meter) {
    this.alphabet = alphabet;
    this.meter = meter;
    meter.reserve((long) Long.BYTES * (BYTES + FIELDS * LengthwiseVectors.LENGTH));
    planes = new long[FIELDS][LengthwiseVectors.LENGTH];
    wide = planes[FIELDS - 1];
    for (int value = 0; value < BYTES; value++) {
      int bits = (byte) value >= 0 ? alphabet.classOf(value) : NO_CLASS;
      bits |= startsWideSymbol((byte) value) ? 1 << (FIELDS - 1) : 0;
      for (int field = 0; field < FIELDS; field++) {
        entries[value] |= (long) ((bits >> field) & 1) << (FIELD * field);
      }
    }
  }

  static boolean startsWideSymbol(byte value) {
    return (value & 0xFF) >= FIRST_LEAD && value != Utf8.SEPARATOR;
  }

  /** The array in which each {@link #load} will leave the columns of a set. */
  long[] of(CodePointSet set) {
    return ofClasses(IntStream.of(alphabet.classesIn(set)).map(its -> 1 << its).sum());
  }

  /** The same for a bit for each class. */
  long[] ofClasses(int classes) {
    return byClasses.computeIfAbsent(
        classes,
        unused -> {
          meter.reserve((long) Long.BYTES * LengthwiseVectors.LENGTH);
          return new long[LengthwiseVectors.LENGTH];
        });
  }

  /** Returns how many words the bytes in {@code [from, to)} take. No set has the columns after. */
  int load(byte[] bytes, int from, int to) {
    meter.spend(to - from);
    int words = (to - from + Long.SIZE - 1) / Long.SIZE;
    for (int word = 0; word < words; word++) {
      int at = from + word * Long.SIZE;
      long a = fieldsAt(bytes, at, to);
      long b = fieldsAt(bytes, at + FIELD, to);
      long c = fieldsAt(bytes, at + 2 * FIELD, to);
      long d = fieldsAt(bytes, at + 3 * FIELD, to);
      for (int field = 0; field < FIELDS; field++) {
        int shift = FIELD * field;
        planes[field][word] =
            ((a >>> shift) & FIELD_MASK)
                | ((b >>> shift) & FIELD_MASK) << FIELD
                | ((c >>> shift) & FIELD_MASK) << (2 * FIELD)
                | (d >>> shift) << (3 * FIELD);
      }
    }
    byClasses.forEach((classes, columns) -> select(classes, columns, words));
    return words;
  }

  private long fieldsAt(byte[] bytes, int at, int to) {
    long fields = 0;
    if (at <= to - FIELD) {
      for (int i = 0; i < FIELD; i++) {
        fields |= entries[bytes[at + i] & 0xFF] << i;
      }
    } else {
      for (int i = 0; i < FIELD; i++) {
        fields |= entries[(i < to - at ? bytes[at + i] : Utf8.SEPARATOR) & 0xFF] << i;
      }
    }
    return fields;
  }

  private void select(int classes, long[] columns, int words) {
    Arrays.fill(columns, 0, words, 0);
    for (int rest = classes; rest != 0; rest &= rest - 1) {
      long number = Integer.numberOfTrailingZeros(rest);
      add(
          planes[0],
          planes[1],
          planes[2],
          (number & 1) - 1,
          (number >> 1 & 1) - 1,
          (number >> 2) - 1,
          columns,
          words);
    }
  }

  /** A flip is all ones for a bit that the class lacks. */
  private static void add(
      long[] low,
      long[] middle,
      long[] high,
      long flipLow,
      long flipMiddle,
      long flipHigh,
      long[] columns,
      int words) {
    for (int i = 0; i < words; i++) {
      columns[i] |= (low[i] ^ flipLow) & (middle[i] ^ flipMiddle) & (high[i] ^ flipHigh);
    }
  }
}
