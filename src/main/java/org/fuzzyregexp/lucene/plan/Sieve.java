package org.fuzzyregexp.lucene.plan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces of a {@link Cover} in a value without reading all of it. Every piece is long
 * enough to hold one of the samples, which are a few bytes taken at a fixed stride; a hash table
 * says which pieces a sample may belong to, and at what offset. Immutable.
 */
public final class Sieve {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int MOST_SAMPLES = 8192;
  private static final int TABLE_BITS = 14;

  private final Reach reach;
  private final int stride;
  private final int sampleBytes;

  /**
   * Multiplying the four bytes at an offset by this hashes the sample, and drops any other byte.
   */
  private final int multiplier;

  /** By hash, the number of the last sample that has it, counted from one. */
  private final char[] table = new char[1 << TABLE_BITS];

  private final Sample[] samples;
  private final char[] earlierSample;

  /** Bytes that one spelling of a piece has at an offset, the first of them lowest. */
  @SuppressWarnings("ArrayRecordComponent") // Pieces are compared by identity on purpose.
  private record Sample(int bytes, CodePointSet[] piece, int offset) {}

  /** The length and the last bytes of one spelling of a piece's first symbols. */
  private record Spelling(int length, int lastBytes) {}

  private Sieve(Reach reach, int stride, int sampleBytes, Set<Sample> samples) {
    this.reach = reach;
    this.stride = stride;
    this.sampleBytes = sampleBytes;
    this.multiplier = 0x9E3779B1 << (Byte.SIZE * (Integer.BYTES - sampleBytes));
    this.samples = samples.toArray(Sample[]::new);
    this.earlierSample = new char[samples.size()];
    for (int i = 0; i < earlierSample.length; i++) {
      int slot = (this.samples[i].bytes * multiplier) >>> (Integer.SIZE - TABLE_BITS);
      earlierSample[i] = table[slot];
      table[slot] = (char) (i + 1);
    }
  }

  /** The sieve for a pattern, or null if its pieces are too short or too many. */
  public static @Nullable Sieve of(Program program, Meter meter) {
    Charges charges = new Charges(program, meter);
    Sieve sieve = of(program, charges, Integer.BYTES, meter);
    // Classes such as digits have too many spellings for long samples.
    return sieve != null ? sieve : of(program, charges, 2, meter);
  }

  private static @Nullable Sieve of(
      Program program, Charges charges, int longestSample, Meter meter) {
    List<List<CodePointSet>> cover = Cover.of(program, charges, longestSample, meter);
    if (cover.isEmpty()) {
      return null;
    }
    int shortest = Integer.MAX_VALUE;
    for (List<CodePointSet> piece : cover) {
      shortest = Math.min(shortest, piece.stream().mapToInt(set -> Utf8.width(set.first(0))).sum());
    }
    int sampleBytes = Math.min(longestSample, shortest < 6 ? 3 : 4);
    int stride = Math.min(shortest - room(sampleBytes) + 1, MOST_SAMPLES / 4 / cover.size() + 1);
    Set<Sample> samples = new LinkedHashSet<>();
    for (List<CodePointSet> piece : cover) {
      addSamples(piece.toArray(CodePointSet[]::new), stride, sampleBytes, samples, meter);
      if (samples.size() > MOST_SAMPLES) {
        return null;
      }
    }
    return new Sieve(new Reach(program, charges), stride, sampleBytes, samples);
  }

  /** How much of a value a sample needs: four bytes are always read, and one may lie past it. */
  private static int room(int sampleBytes) {
    return Math.max(sampleBytes, Integer.BYTES - 1);
  }

  /** Cases and look-alikes may differ in width, so each spelling has offsets of its own. */
  private static void addSamples(
      CodePointSet[] piece, int stride, int sampleBytes, Set<Sample> samples, Meter meter) {

    Set<Spelling> spellings = Set.of(new Spelling(0, 0));
    for (CodePointSet set : piece) {
      List<byte[]> symbols = new ArrayList<>();
      set.stream().forEach(symbol -> symbols.add(Utf8.encode(Character.toString(symbol))));
      Set<Spelling> longer = new HashSet<>();
      for (Spelling spelling : spellings) {
        for (byte[] symbol : symbols) {
          meter.spend(32);
          int offset = spelling.length - sampleBytes;
          int bytes = spelling.lastBytes;
          for (byte next : symbol) {
            bytes =
                (bytes >>> Byte.SIZE)
                    | (Byte.toUnsignedInt(next) << (Byte.SIZE * (sampleBytes - 1)));
            if (++offset >= 0 && offset < stride) {
              samples.add(new Sample(bytes, piece, offset));
            }
          }
          if (offset + 1 < stride) {
            longer.add(new Spelling(offset + sampleBytes, bytes & ~0xFF));
          }
        }
      }
      spellings = longer;
    }
  }

  private int lookUp(byte[] bytes, int at) {
    int slot = ((int) INTS.get(bytes, at) * multiplier) >>> (Integer.SIZE - TABLE_BITS);
    return table[slot & (table.length - 1)];
  }

  Reach reach() {
    return reach;
  }

  int stride() {
    return stride;
  }

  /** Samples of a value start before this offset. */
  int sampleLimit(int valueEnd) {
    return valueEnd - room(sampleBytes) + 1;
  }

  /** The first sample, at a multiple of the stride from here, that may be part of a piece. */
  int nextSuspect(byte[] bytes, int from, int limit) {
    int at = from;
    for (int lastFour = limit - 3 * stride; at < lastFour; at += 4 * stride) {
      int any =
          lookUp(bytes, at)
              | lookUp(bytes, at + stride)
              | lookUp(bytes, at + 2 * stride)
              | lookUp(bytes, at + 3 * stride);
      if (any != 0) {
        break;
      }
    }
    while (at < limit && lookUp(bytes, at) == 0) {
      at += stride;
    }
    return at;
  }

  /**
   * Checks whether a piece that lies within the value holds the sample at an offset.
   *
   * @return the number of steps taken: positive if so, negative if not
   */
  int confirm(byte[] bytes, int at, int valueStart, int valueEnd) {
    int found = (int) INTS.get(bytes, at) * multiplier;
    int steps = 1;
    for (int number = lookUp(bytes, at); number > 0; number = earlierSample[number - 1]) {
      Sample sample = samples[number - 1];
      int next = at - sample.offset;
      steps++;
      if (sample.bytes * multiplier != found
          || next < valueStart
          || Utf8.isContinuation(bytes[next])) {
        continue;
      }
      int matched = 0;
      while (next < valueEnd && sample.piece[matched].contains(Utf8.codePointAt(bytes, next))) {
        next += Utf8.widthAt(bytes, next);
        steps++;
        if (++matched == sample.piece.length) {
          return steps;
        }
      }
    }
    return -steps;
  }
}
