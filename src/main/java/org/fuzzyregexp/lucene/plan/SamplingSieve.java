package org.fuzzyregexp.lucene.plan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * The sieve for long or many pieces. It reads only samples of four bytes, as far apart as the
 * shortest piece allows; a hash table says which pieces a sample may be part of, and at what
 * offset.
 */
final class SamplingSieve extends Sieve {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final int MOST_SAMPLES = 4096;
  private static final int MOST_SPELLINGS = 128;
  private static final int TABLE_BITS = 14;
  private static final double EFFORT_PER_SAMPLE = 1.5;

  /** By hash, the number of the last sample that has it, counted from one. */
  private final char[] table = new char[1 << TABLE_BITS];

  private final PieceBytes[] samples;
  private final char[] earlierSample;

  /** Bytes that one spelling of a piece has at an offset. */
  @SuppressWarnings("ArrayRecordComponent") // Pieces are compared by identity on purpose.
  private record PieceBytes(int bytes, CodePointSet[] piece, int offset) {}

  /** The length and the last three bytes of one spelling of a piece's first symbols. */
  private record Spelling(int length, int lastBytes) {}

  private SamplingSieve(Reach reach, int stride, Set<PieceBytes> samples) {
    super(reach, stride, Integer.BYTES);
    this.samples = samples.toArray(PieceBytes[]::new);
    this.earlierSample = new char[samples.size()];
    for (int i = 0; i < earlierSample.length; i++) {
      int slot = slot(this.samples[i].bytes);
      earlierSample[i] = table[slot];
      table[slot] = (char) (i + 1);
    }
  }

  /** Null if every byte would be sampled, or there are too many spellings. */
  static @Nullable Sieve of(List<CodePointSet[]> pieces, int shortest, Reach reach, Meter meter) {
    int stride = Math.min(shortest - Integer.BYTES + 1, MOST_SAMPLES / 4 / pieces.size() + 1);
    Set<PieceBytes> samples = new LinkedHashSet<>();
    for (CodePointSet[] piece : pieces) {
      if (stride < 2 || !addSamples(piece, stride, samples, meter)) {
        return null;
      }
    }
    return new SamplingSieve(reach, stride, samples);
  }

  /** Cases and look-alikes may differ in width, so each spelling has offsets of its own. */
  private static boolean addSamples(
      CodePointSet[] piece, int stride, Set<PieceBytes> samples, Meter meter) {
    Set<Spelling> spellings = Set.of(new Spelling(0, 0));
    for (CodePointSet set : piece) {
      if (spellings.size() * set.size() > MOST_SPELLINGS) {
        return false;
      }
      Set<Spelling> longer = new HashSet<>();
      for (int symbol : set.toArray()) {
        byte[] encoded = Utf8.encode(Character.toString(symbol));
        for (Spelling spelling : spellings) {
          meter.spend(32);
          int offset = spelling.length - Integer.BYTES;
          int bytes = spelling.lastBytes;
          for (byte next : encoded) {
            bytes = (bytes << Byte.SIZE) | Byte.toUnsignedInt(next);
            if (++offset >= 0 && offset < stride) {
              samples.add(new PieceBytes(bytes, piece, offset));
            }
          }
          if (offset + 1 < stride) {
            longer.add(new Spelling(offset + Integer.BYTES, bytes & 0xFFFFFF));
          }
        }
      }
      spellings = longer;
    }
    return samples.size() <= MOST_SAMPLES;
  }

  private static int slot(int sample) {
    return (sample * 0x9E3779B1) >>> (Integer.SIZE - TABLE_BITS);
  }

  @Override
  int nextSuspect(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit && table[slot((int) INTS.get(bytes, at))] == 0) {
      at += stride;
    }
    return at;
  }

  @Override
  int confirm(byte[] bytes, int at, int valueStart, int valueEnd) {
    int found = (int) INTS.get(bytes, at);
    int steps = 1;
    for (int number = table[slot(found)]; number > 0; number = earlierSample[number - 1]) {
      PieceBytes sample = samples[number - 1];
      steps++;
      if (sample.bytes == found && at - sample.offset >= valueStart) {
        int matched = symbolsMatched(sample.piece, bytes, at - sample.offset, valueEnd);
        steps += matched;
        if (matched == sample.piece.length) {
          return steps;
        }
      }
    }
    return -steps;
  }

  @Override
  double effortPerByte() {
    return EFFORT_PER_SAMPLE / stride;
  }

  /** The length in bytes that pieces need, for the effort to be no more than given. */
  static int shortestPiece(double effortPerByte) {
    return (int) (EFFORT_PER_SAMPLE / effortPerByte + Integer.BYTES - 1);
  }
}
