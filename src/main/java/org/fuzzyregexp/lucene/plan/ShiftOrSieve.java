package org.fuzzyregexp.lucene.plan;

import java.util.Arrays;
import java.util.List;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/**
 * The sieve for a few short pieces: the shift-or algorithm on their first bytes, four bytes a step.
 * Byte j of the state says which pieces cannot have started j bytes ago; pieces share its eight
 * bits where there are more. Suspects are where pieces start.
 */
final class ShiftOrSieve extends Sieve {
  static final int MOST_PIECES = 24;
  static final double EFFORT_PER_BYTE = 0.4;

  /** With these in the state, three bytes are left for the verdicts of a step's earlier bytes. */
  private static final int BYTES_COMPARED = 5;

  private final List<CodePointSet[]> pieces;

  /** For a byte of text: in byte j, the pieces that cannot have it at offset j. */
  private final long[] mismatches = new long[256];

  ShiftOrSieve(List<CodePointSet[]> pieces, int shortest, Reach reach) {
    super(reach, 1, shortest);
    this.pieces = pieces;
    Arrays.fill(mismatches, (1L << (Byte.SIZE * BYTES_COMPARED)) - 1);
    for (int i = 0; i < pieces.size(); i++) {
      add(pieces.get(i), 1L << (i % Byte.SIZE));
    }
  }

  private void add(CodePointSet[] piece, long bit) {
    // Cases and look-alikes may differ in width, so a symbol may start at several offsets.
    long starts = bit;
    for (CodePointSet set : piece) {
      long ends = 0;
      for (int symbol : set.toArray()) {
        long offsets = starts;
        for (byte value : Utf8.encode(Character.toString(symbol))) {
          mismatches[Byte.toUnsignedInt(value)] &= ~offsets;
          offsets <<= Byte.SIZE;
        }
        ends |= offsets;
      }
      starts = ends;
    }
    // After the piece's end, any byte will do.
    for (long offsets = starts; offsets != 0; offsets <<= Byte.SIZE) {
      starts |= offsets;
    }
    for (int value = 0; value < mismatches.length; value++) {
      mismatches[value] &= ~starts;
    }
  }

  /** The last few offsets of the array, which a step cannot reach, are all suspects. */
  @Override
  int nextSuspect(byte[] bytes, int from, int limit) {
    long[] table = mismatches;
    int mask = table.length - 1;
    long state = -1;
    int at = from;
    for (int stop = Math.min(limit, bytes.length - 7) + 4; at < stop; at += 4) {
      long firstTwo = (table[bytes[at] & mask] << Byte.SIZE) | table[bytes[at + 1] & mask];
      long lastTwo = (table[bytes[at + 2] & mask] << Byte.SIZE) | table[bytes[at + 3] & mask];
      state = (state << Integer.SIZE) | ((firstTwo << Short.SIZE) | lastTwo);
      int started = ~(int) (state >>> Integer.SIZE);
      if (started != 0) {
        return at - 4 + Integer.numberOfLeadingZeros(started) / Byte.SIZE;
      }
    }
    return Math.max(from, at - 4);
  }

  @Override
  int confirm(byte[] bytes, int at, int valueStart, int valueEnd) {
    long cannotStart = mismatches[Byte.toUnsignedInt(bytes[at])];
    int steps = 1;
    for (int i = 0; i < pieces.size(); i++) {
      if ((cannotStart & (1L << (i % Byte.SIZE))) == 0) {
        int matched = symbolsMatched(pieces.get(i), bytes, at, valueEnd);
        steps += matched;
        if (matched == pieces.get(i).length) {
          return steps;
        }
      }
    }
    return -steps;
  }

  @Override
  double effortPerByte() {
    return EFFORT_PER_BYTE;
  }
}
