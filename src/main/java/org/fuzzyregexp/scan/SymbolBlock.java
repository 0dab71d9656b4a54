package org.fuzzyregexp.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.Utf8;

/**
 * A block of UTF-8 text as the numbers of its symbols, without those that are erased. For one
 * thread.
 *
 * <p>It reads eight bytes, a <em>group</em>, at a time. In a group that is not all ASCII, no branch
 * depends on the width of a symbol, since accents would make the processor guess wrong again and
 * again. A wide symbol gets its number at its second byte.
 */
public final class SymbolBlock {
  public static final int MOST_SYMBOLS = 1024;

  /** In place of a number, for a symbol that is passed over as if it were not there. */
  public static final int ERASED = Integer.MIN_VALUE;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final int GROUP = Long.BYTES;

  private static final int BYTES = 0x100;
  private static final int ASCII = 0x80;
  private static final int FIRST_LEAD = 0xC0;
  private static final int CONTINUATIONS = FIRST_LEAD - ASCII;
  private static final int ENTRIES = BYTES + (BYTES - FIRST_LEAD) * CONTINUATIONS;
  private static final int RECENT = 128;

  /** The entry of a wide symbol that is new, or that two bytes do not tell. It is a single bit. */
  private static final int UNKNOWN = 1 << 30;

  /** By unsigned byte, what to add to the next byte to find its entry. */
  private static final int[] ROWS = new int[BYTES];

  static {
    for (int lead = FIRST_LEAD; lead < BYTES; lead++) {
      ROWS[lead] = BYTES + (lead - FIRST_LEAD) * CONTINUATIONS - ASCII;
    }
  }

  /** The block's numbers. There is room for one more than it can hold. */
  public final int[] symbols = new int[MOST_SYMBOLS + 1];

  private final IntUnaryOperator numbering;
  private final Meter meter;

  /** The number that a byte gives by itself, or as the second of a symbol of two bytes. */
  private final int[] entries = new int[ENTRIES];

  private final boolean erasesAscii;

  /** Wider symbols that were met lately, by their low bits, and their numbers. */
  private final int[] recentSymbols = new int[RECENT];

  private final int[] recentNumbers = new int[RECENT];

  /** By group, how many numbers the bytes before it gave. The whole count follows the last. */
  private final int[] countsBefore = new int[MOST_SYMBOLS / GROUP + 2];

  private byte[] bytes = {};
  private int from;
  private int count;
  private boolean isOneByteEach;

  /** The group in which the last offset was found. */
  private int lastGroup;

  /** The numbering gives each symbol a number from zero up, or {@link #ERASED}. */
  public SymbolBlock(IntUnaryOperator numbering, Meter meter) {
    meter.reserve(Integer.BYTES * (ENTRIES + 2L * MOST_SYMBOLS));
    this.numbering = numbering;
    this.meter = meter;
    boolean erases = false;
    for (int symbol = 0; symbol < ASCII; symbol++) {
      entries[symbol] = numbering.applyAsInt(symbol);
      erases |= entries[symbol] == ERASED;
    }
    Arrays.fill(entries, ASCII, BYTES, ERASED);
    Arrays.fill(entries, BYTES, ENTRIES, UNKNOWN);
    erasesAscii = erases;
  }

  /** Takes as much of the text in {@code [from, limit)} as it can, and returns where it stopped. */
  public int load(byte[] bytes, int from, int limit) {
    int to = limit - from <= MOST_SYMBOLS ? limit : Utf8.startOf(bytes, from + MOST_SYMBOLS);
    meter.spend(1L + to - from);
    this.bytes = bytes;
    this.from = from;
    int filled = 0;
    int group = 0;
    int at = from;
    for (; at <= to - GROUP; at += GROUP) {
      countsBefore[group++] = filled;
      long eight = (long) LONGS.get(bytes, at);
      filled =
          (eight & TOP_BITS) != 0
              ? fillMixed(at, eight, filled)
              : erasesAscii ? fillErasing(eight, filled) : fillAscii(eight, filled);
    }
    countsBefore[group++] = filled;
    filled = fillSingly(at, to, filled);
    countsBefore[group] = filled;
    count = filled;
    isOneByteEach = filled == to - from;
    lastGroup = 0;
    return to;
  }

  private int asciiAt(long eight, int index) {
    return entries[(int) (eight >>> (Byte.SIZE * index)) & 0xFF];
  }

  private int fillAscii(long eight, int start) {
    for (int i = 0; i < GROUP; i++) {
      symbols[start + i] = asciiAt(eight, i);
    }
    return start + GROUP;
  }

  private int fillErasing(long eight, int start) {
    int half =
        add(asciiAt(eight, 0), asciiAt(eight, 1), asciiAt(eight, 2), asciiAt(eight, 3), start);
    return add(asciiAt(eight, 4), asciiAt(eight, 5), asciiAt(eight, 6), asciiAt(eight, 7), half);
  }

  /**
   * Looks all bytes up before it stores any. Some processors hold up every load until they know
   * where the earlier stores go, which here depends on a lookup.
   */
  private int fillMixed(int first, long eight, int start) {
    long before = (eight << Byte.SIZE) | byteBefore(first);
    int a = entryAt(before, eight, 0);
    int b = entryAt(before, eight, 1);
    int c = entryAt(before, eight, 2);
    int d = entryAt(before, eight, 3);
    int e = entryAt(before, eight, 4);
    int f = entryAt(before, eight, 5);
    int g = entryAt(before, eight, 6);
    int h = entryAt(before, eight, 7);
    return ((a | b | c | d | e | f | g | h) & UNKNOWN) != 0
        ? fillSingly(first, first + GROUP, start)
        : add(e, f, g, h, add(a, b, c, d, start));
  }

  private int entryAt(long before, long eight, int index) {
    int shift = Byte.SIZE * index;
    return entries[ROWS[(int) (before >>> shift) & 0xFF] + ((int) (eight >>> shift) & 0xFF)];
  }

  private int byteBefore(int offset) {
    return offset > from ? bytes[offset - 1] & 0xFF : 0;
  }

  private int fillSingly(int first, int end, int start) {
    int filled = start;
    for (int at = first; at < end; at++) {
      int entry = entries[ROWS[byteBefore(at)] + (bytes[at] & 0xFF)];
      filled = add(entry != UNKNOWN ? entry : numberAt(bytes, at - 1), filled);
    }
    return filled;
  }

  private int add(int first, int second, int third, int fourth, int filled) {
    return add(fourth, add(third, add(second, add(first, filled))));
  }

  /** Returns the new count, which an erased symbol leaves as it is. */
  private int add(int number, int filled) {
    symbols[filled] = number;
    return filled + (~number >>> (Integer.SIZE - 1));
  }

  /** The number of the symbol that starts at an offset of any text, or {@link #ERASED}. */
  public int numberAt(byte[] text, int offset) {
    if (text[offset] >= 0) {
      return entries[text[offset]];
    }
    int entry = ROWS[text[offset] & 0xFF] + (text[offset + 1] & 0xFF);
    if (entries[entry] != UNKNOWN) {
      return entries[entry];
    }
    int symbol = Utf8.codePointAt(text, offset);
    int slot = symbol & (RECENT - 1);
    if (recentSymbols[slot] != symbol) {
      recentSymbols[slot] = symbol;
      recentNumbers[slot] = numbering.applyAsInt(symbol);
    }
    if (Utf8.width(symbol) == 2) {
      entries[entry] = recentNumbers[slot];
    }
    return recentNumbers[slot];
  }

  /** How many symbols the block has. */
  public int count() {
    return count;
  }

  /** The offset just after so many of the block's symbols. It is quickest near the last one. */
  public int offsetAfter(int symbolCount) {
    if (isOneByteEach || symbolCount == 0) {
      return from + symbolCount;
    }
    int group = lastGroup;
    while (countsBefore[group] >= symbolCount) {
      group--;
    }
    while (countsBefore[group + 1] < symbolCount) {
      group++;
    }
    lastGroup = group;
    // The walk starts at the first symbol whose first byte, or second if it is wide, is in the
    // group.
    int first = from + GROUP * group;
    int offset = Utf8.startOf(bytes, first);
    offset += offset + 1 < first ? Utf8.widthAt(bytes, offset) : 0;
    for (int passed = countsBefore[group]; passed < symbolCount; ) {
      passed += numberAt(bytes, offset) == ERASED ? 0 : 1;
      offset += Utf8.widthAt(bytes, offset);
    }
    return offset;
  }
}
