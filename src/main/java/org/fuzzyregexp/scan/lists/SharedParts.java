package org.fuzzyregexp.scan.lists;

import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Cover.Cut;
import org.fuzzyregexp.piece.Slot;

/**
 * About how often the pieces of a list hold each part of one length. What many patterns share, such
 * as {@code https://} or the year of a date, is likely to be common in the text too, and so makes a
 * poor key. Only speed depends on the counts.
 */
final class SharedParts {
  static final int BYTES = Integer.BYTES << 14;

  private final int length;
  private final int[] countsByHash = new int[BYTES / Integer.BYTES];

  SharedParts(int length) {
    this.length = length;
  }

  void add(Cut piece, Meter meter) {
    meter.spend((long) length * (piece.end() - piece.start()));
    for (int start = piece.start(); start + length <= piece.end(); start++) {
      countsByHash[hash(piece.run(), start)]++;
    }
  }

  /** The count for a part of a piece that was added, or 1 if the part has another length. */
  int countOf(Cut part) {
    return part.end() - part.start() == length ? countsByHash[hash(part.run(), part.start())] : 1;
  }

  private int hash(List<Slot> run, int start) {
    int hash = 0;
    for (int at = start; at < start + length; at++) {
      hash = (hash + run.get(at).set().first(0)) * 0x9E3779B1;
    }
    return hash >>> Integer.numberOfLeadingZeros(countsByHash.length - 1);
  }
}
