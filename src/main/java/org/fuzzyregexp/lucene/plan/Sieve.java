package org.fuzzyregexp.lucene.plan;

import java.util.List;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Cover;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces of a {@link Cover} in a value, faster than an engine can scan it. It looks at
 * offsets a stride apart, of which every occurrence of a piece holds one. Immutable.
 */
public abstract sealed class Sieve permits SamplingSieve, ShiftOrSieve {
  /** From this length in bytes, samples lie far enough apart to beat reading every byte. */
  private static final int SHORTEST_SAMPLED = 8;

  /** A sieve must be so many times faster than the engine, since it also checks suspects. */
  private static final double LEAST_GAIN = 2;

  final Reach reach;
  final int stride;

  /** No spelling of a piece has fewer bytes from an offset that is looked at to its end. */
  final int room;

  Sieve(Reach reach, int stride, int room) {
    this.reach = reach;
    this.stride = stride;
    this.room = room;
  }

  /** A sieve that saves time before an engine, or null if there is none. */
  public static @Nullable Sieve before(Engine engine, Program program, Meter meter) {
    // A vector screen sees only one side of a wide repeat, so it passes most of what the grams do.
    double nanos = Math.max(engine.nanosPerByte(), program.has(Feature.WIDE_REPEATS) ? 1 : 0);
    double mostEffort = nanos / LEAST_GAIN;
    int shortestPiece =
        ShiftOrSieve.EFFORT_PER_BYTE < mostEffort ? 0 : SamplingSieve.shortestPiece(mostEffort);
    Sieve sieve = of(program, shortestPiece, meter);
    return sieve != null && sieve.effortPerByte() < mostEffort ? sieve : null;
  }

  /** The sieve for a pattern, or null if its pieces are too short or too many. */
  public static @Nullable Sieve of(Program program, Meter meter) {
    return of(program, 0, meter);
  }

  private static @Nullable Sieve of(Program program, int shortestPiece, Meter meter) {
    Charges charges = new Charges(program, meter);
    List<CodePointSet[]> pieces = Cover.of(program, charges, shortestPiece, meter);
    if (pieces.isEmpty()) {
      return null;
    }
    int shortest = Integer.MAX_VALUE;
    for (CodePointSet[] piece : pieces) {
      int bytes = 0;
      for (CodePointSet set : piece) {
        bytes += Utf8.width(set.first(0));
      }
      shortest = Math.min(shortest, bytes);
    }
    Reach reach = Reach.of(program, charges);
    boolean few = pieces.size() <= ShiftOrSieve.MOST_PIECES;
    Sieve sampling =
        shortest >= SHORTEST_SAMPLED || !few
            ? SamplingSieve.of(pieces, shortest, reach, meter)
            : null;
    return sampling == null && few ? new ShiftOrSieve(pieces, shortest, reach) : sampling;
  }

  /**
   * The first offset, at a multiple of the stride from here, that may be in a piece. If there is
   * none below the limit, the result is the limit or more, and no offset before it is in a piece.
   */
  abstract int nextSuspect(byte[] bytes, int from, int limit);

  /**
   * Checks a suspect against the pieces that lie within the value.
   *
   * @return the number of steps taken: positive if it is in a piece, negative if not
   */
  abstract int confirm(byte[] bytes, int at, int valueStart, int valueEnd);

  /** About how many bytes a usual engine scans while {@link #nextSuspect} passes one. */
  abstract double effortPerByte();

  /** How many of a piece's symbols the text has from an offset on. */
  static int symbolsMatched(CodePointSet[] piece, byte[] bytes, int from, int end) {
    int matched = 0;
    if (!Utf8.isContinuation(bytes[from])) {
      for (int at = from; matched < piece.length && at < end; at += Utf8.widthAt(bytes, at)) {
        if (!piece[matched].contains(Utf8.codePointAt(bytes, at))) {
          break;
        }
        matched++;
      }
    }
    return matched;
  }
}
