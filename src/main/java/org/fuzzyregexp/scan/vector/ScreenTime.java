package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.scan.vector.Stencil.Hole;

/**
 * About how long a stencil takes to find and to verify, kept up as it gains holes. Times are
 * nanoseconds, as measured for the plain kernel.
 */
final class ScreenTime {
  /** The most for each byte with which a screen gains. A lazy automaton takes about 1. */
  static final double WORTHWHILE = 0.8;

  /** For each occurrence. */
  static final double VERIFYING = 60;

  private static final double LOADING_A_TILE = 4.5;
  private static final double LOOP_OVER_A_TILE = 0.16;

  /** By number of edits, how many alignments end at a position of random text. */
  private final double[] alignments;

  private final Edits edits;
  private int width;
  private int loops;

  ScreenTime(Edits edits) {
    this.edits = edits;
    this.alignments = new double[edits.most() + 1];
    alignments[0] = 1;
  }

  /**
   * The time for each byte of text, which is infinite without stencils.
   *
   * @param caution how many times more often than by chance the stencils are taken to occur
   */
  static double perByte(List<Stencil> stencils, double caution) {
    int overlap = Stencil.overlap(stencils);
    double sum = stencils.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (Stencil stencil : stencils) {
      ScreenTime time = new ScreenTime(stencil.edits());
      stencil.holes().forEach(time::add);
      sum += time.perByte(overlap, stencils.size(), caution);
    }
    return sum;
  }

  /** This stencil's share of that time, as one of so many. */
  double perByte(int overlap, int stencils, double caution) {
    // Several alignments end at each occurrence.
    double occurrences = alignments[edits.most()] / alignments.length;
    return ofScreening(overlap, stencils) + caution * VERIFYING * occurrences;
  }

  /** The part of that share which finding the stencil takes. */
  double ofScreening(int overlap, int stencils) {
    return (LOADING_A_TILE / stencils + LOOP_OVER_A_TILE * loops) / (Kernel.TILE_BYTES - overlap);
  }

  int overlap() {
    return Stencil.overlap(width, edits);
  }

  void add(Hole hole) {
    width += hole.width();
    loops += 2 * hole.cubes().size() - 1 + edits.most() + (edits.swaps() ? 2 : 1);
    double oneEditFewer = 0;
    for (int edit = 0; edit < alignments.length; edit++) {
      double before = alignments[edit];
      double inserted = edit == 0 ? 0 : alignments[edit - 1];
      alignments[edit] = before * hole.chance() + 2 * oneEditFewer + inserted;
      oneEditFewer = before;
    }
  }
}
