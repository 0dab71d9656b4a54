package org.fuzzyregexp.scan.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Alphabet;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/** Turns a block of text at a time into classes of the alphabet, and feeds the bit vectors. */
final class ChainScanner extends Scanner {
  private static final int BLOCK_BYTES = 1024;
  private static final int ERASED = -1;
  private static final int UNDECIDED = -2;

  private final Alphabet alphabet;
  private final int slack;
  private final int fewestSymbols;
  private final BitVectors vectors;
  private final Meter meter;

  /** By class of the alphabet: the class, or {@link #ERASED}. */
  private final int[] keptClasses;

  /** The same by a symbol's first byte, or {@link #UNDECIDED}. Its other bytes count as erased. */
  private final int[] keptByByte = new int[256];

  private final int[] block = new int[BLOCK_BYTES];
  private final EndListener relay = this::relay;
  private Stretch stretch = new Stretch();
  private EndListener listener = relay;

  /** So many kept symbols of the block lie before this offset. */
  private int symbolsPassed;

  private int offset;

  ChainScanner(ChainEngine engine, Meter meter) {
    List<CodePointSet> sets = engine.chain.sets();
    this.alphabet = engine.program.alphabet();
    this.slack = (int) engine.chain.slack();
    this.meter = meter;
    int edits = Math.min(ChainEngine.edits(engine.program), sets.size()) + slack;
    fewestSymbols = sets.size() - edits;
    meter.reserve((long) Integer.BYTES * (BLOCK_BYTES + alphabet.size()));
    boolean swaps = engine.program.has(Feature.SWAPS);
    vectors = new BitVectors(sets.size(), alphabet.size(), edits, swaps, meter);
    Map<CodePointSet, int[]> classesBySet = new HashMap<>();
    for (int row = 0; row < sets.size(); row++) {
      int[] classes = classesBySet.computeIfAbsent(sets.get(row), this::classesIn);
      meter.spend(1 + classes.length);
      for (int symbolClass : classes) {
        vectors.allow(row, symbolClass);
      }
    }
    keptClasses = IntStream.range(0, alphabet.size()).toArray();
    for (int symbolClass : classesIn(engine.erased)) {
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

  private int[] classesIn(CodePointSet set) {
    meter.spend(Math.min(set.size(), alphabet.size()));
    return set.size() < alphabet.size()
        ? set.stream().map(alphabet::classOf).distinct().toArray()
        : IntStream.range(0, alphabet.size())
            .filter(symbolClass -> set.contains(alphabet.representative(symbolClass)))
            .toArray();
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    meter.spend(1);
    if (stretch.to() - stretch.from() < fewestSymbols) {
      return true;
    }
    this.stretch = stretch;
    this.listener = listener;
    symbolsPassed = 0;
    offset = stretch.from();
    boolean goesOn = vectors.start(relay);
    byte[] bytes = stretch.bytes();
    for (int from = stretch.from(), to; goesOn && from < stretch.to(); from = to) {
      to =
          stretch.to() - from <= BLOCK_BYTES
              ? stretch.to()
              : Utf8.startOf(bytes, from + BLOCK_BYTES);
      symbolsPassed = 0;
      offset = from;
      goesOn = vectors.read(block, decode(bytes, from, to), relay);
    }
    return goesOn;
  }

  /** Fills the block, and returns how many symbols it has. */
  private int decode(byte[] bytes, int from, int to) {
    meter.spend(to - from);
    int count = 0;
    for (int at = from; at < to; at++) {
      int kept = keptByByte[bytes[at] & 0xFF];
      if (kept == UNDECIDED) {
        kept = keptAt(bytes, at);
      }
      block[count] = kept;
      count += ~kept >>> (Integer.SIZE - 1); // Without a branch, as erased symbols are common.
    }
    return count;
  }

  private int keptAt(byte[] bytes, int at) {
    return keptClasses[alphabet.classOf(Utf8.codePointAt(bytes, at))];
  }

  /** Tells of the offset after so many kept symbols, and after each erased one that follows. */
  private boolean relay(int symbols, double edits) {
    byte[] bytes = stretch.bytes();
    for (; symbolsPassed < symbols; offset += Utf8.widthAt(bytes, offset)) {
      symbolsPassed += keptAt(bytes, offset) == ERASED ? 0 : 1;
    }
    while (listener.onEnd(offset, Math.max(0, edits - slack))) {
      if (offset == stretch.to() || keptAt(bytes, offset) != ERASED) {
        return true;
      }
      meter.spend(1);
      offset += Utf8.widthAt(bytes, offset);
    }
    return false;
  }
}
