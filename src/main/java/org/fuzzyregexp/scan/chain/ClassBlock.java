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
 * A block of text as classes of an alphabet, without the symbols that are erased. For one thread.
 */
final class ClassBlock {
  static final int MOST_SYMBOLS = 1024;

  private static final int ERASED = -1;
  private static final int UNDECIDED = -2;
  private static final int RECENT = 128;

  /** The block's classes. There is room for one more than it can hold. */
  final int[] symbols = new int[MOST_SYMBOLS + 1];

  private final Alphabet alphabet;
  private final Meter meter;
  private final Map<CodePointSet, int[]> classesBySet = new HashMap<>();

  /** By class of the alphabet: the class, or {@link #ERASED}. */
  private final int[] keptClasses;

  /**
   * By a symbol's first byte: its kept class, or {@link #UNDECIDED} if that byte does not tell. A
   * symbol's other bytes count as erased.
   */
  private final int[] keptByByte = new int[256];

  /** Undecided symbols that were met lately, by their low bits, and their kept classes. */
  private final int[] recentSymbols = new int[RECENT];

  private final int[] recentClasses = new int[RECENT];
  private final boolean erases;
  private byte[] bytes = {};
  private int count;

  /** So many of the block's symbols lie before {@link #offset}. */
  private int symbolsPassed;

  private int offset;

  ClassBlock(Alphabet alphabet, CodePointSet erased, Meter meter) {
    meter.reserve((long) Integer.BYTES * (MOST_SYMBOLS + alphabet.size()));
    this.alphabet = alphabet;
    this.meter = meter;
    erases = !erased.isEmpty();
    keptClasses = IntStream.range(0, alphabet.size()).toArray();
    for (int symbolClass : classesIn(erased)) {
      keptClasses[symbolClass] = ERASED;
    }
    Arrays.setAll(keptByByte, this::keptByFirstByte);
  }

  private int keptByFirstByte(int value) {
    if (value < 0x80) {
      return keptClasses[alphabet.classOf(value)];
    } else if (Utf8.isContinuation((byte) value)) {
      return ERASED;
    }
    int first = (value & 0x1F) << 6;
    boolean decides = value < 0xE0 && alphabet.isUniform(first, first + 0x3F);
    return decides ? keptClasses[alphabet.classOf(first)] : UNDECIDED;
  }

  /** The classes that a set is made of. Do not change the array. */
  int[] classesIn(CodePointSet set) {
    int[] classes = classesBySet.get(set);
    if (classes == null) {
      meter.spend(Math.min(set.size(), alphabet.size()));
      classes = alphabet.classesIn(set);
      classesBySet.put(set, classes);
    }
    meter.spend(1 + classes.length);
    return classes;
  }

  /** Takes as much of the text in {@code [from, limit)} as it can, and returns where it stopped. */
  int load(byte[] bytes, int from, int limit) {
    int to = limit - from <= MOST_SYMBOLS ? limit : Utf8.startOf(bytes, from + MOST_SYMBOLS);
    meter.spend(1L + to - from);
    this.bytes = bytes;
    count = erases ? fillErasing(from, to) : fill(from, to);
    symbolsPassed = 0;
    offset = from;
    return to;
  }

  /** Returns how many symbols it wrote. Runs of ASCII, which are most text, have their own loop. */
  private int fill(int from, int to) {
    byte[] text = bytes;
    int[] block = symbols;
    int[] byByte = keptByByte;
    int at = from;
    for (; at < to && text[at] >= 0; at++) {
      block[at - from] = byByte[text[at] & 0xFF];
    }
    int filled = at - from;
    while (at < to) {
      if (text[at] >= 0) {
        block[filled++] = byByte[text[at++] & 0xFF];
      } else {
        block[filled++] = keptAt(at);
        at += Utf8.widthAt(text, at);
      }
    }
    return filled;
  }

  private int fillErasing(int from, int to) {
    int filled = 0;
    for (int at = from; at < to; at++) {
      int kept = keptByByte[bytes[at] & 0xFF];
      if (kept == UNDECIDED) {
        kept = keptAt(at);
      }
      symbols[filled] = kept;
      filled += ~kept >>> (Integer.SIZE - 1); // Without a branch, as erased symbols are common.
    }
    return filled;
  }

  /** How many symbols the block has. */
  int count() {
    return count;
  }

  /** The offset just after so many of the block's symbols. The numbers asked for must not fall. */
  int offsetAfter(int symbolCount) {
    for (; symbolsPassed < symbolCount; offset += Utf8.widthAt(bytes, offset)) {
      symbolsPassed += isErasedAt(offset) ? 0 : 1;
    }
    return offset;
  }

  /** Whether the symbol at an offset of the text is erased. It may lie beyond the block. */
  boolean isErasedAt(int at) {
    return erases && keptAt(at) == ERASED;
  }

  private int keptAt(int at) {
    int kept = keptByByte[bytes[at] & 0xFF];
    if (kept != UNDECIDED) {
      return kept;
    }
    int symbol = Utf8.codePointAt(bytes, at);
    int slot = symbol & (RECENT - 1);
    if (recentSymbols[slot] != symbol) {
      recentSymbols[slot] = symbol;
      recentClasses[slot] = keptClasses[alphabet.classOf(symbol)];
    }
    return recentClasses[slot];
  }
}
