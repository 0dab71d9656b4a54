package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/** A few symbols of the pattern in a row, as a {@link Kernel} looks for them. */
record Stencil(List<Hole> holes, Edits edits) {
  /** Whole texts are written in symbols of up to this many bytes. */
  private static final int WIDEST_SCRIPT = 3;

  /** Digits and punctuation are rare in prose, but a pattern that spells them is meant for logs. */
  private static final double CHANCE_OF_SIGN = 0.1;

  /**
   * One symbol of a stencil.
   *
   * @param width the bytes of the narrowest symbol that fits
   */
  record Hole(List<Cube> cubes, int width, double chance) {
    static Hole of(CodePointSet set, Chances chances) {
      List<Cube> cubes = Cube.covering(set, chances);
      int width = set.isEmpty() ? 1 : Utf8.width(set.first(0));
      double chance = chances.ofAny(cubes);
      boolean isSign = set.size() == 1 && !Character.isLetter(set.first(0));
      return new Hole(cubes, width, isSign ? Math.max(chance, CHANCE_OF_SIGN) : chance);
    }

    boolean fitsAscii(byte symbol) {
      for (int i = 0; i < cubes.size(); i++) {
        Cube cube = cubes.get(i);
        if ((symbol & cube.mask()) == cube.value()) {
          return true;
        }
      }
      return false;
    }
  }

  /** The same stencil in a text with other chances. */
  Stencil in(Chances chances) {
    return new Stencil(
        holes.stream().map(h -> new Hole(h.cubes, h.width, chances.ofAny(h.cubes))).toList(),
        edits);
  }

  /** By how many bytes tiles overlap when they are searched for these stencils. */
  static int overlap(List<Stencil> stencils) {
    int most = 0;
    for (Stencil stencil : stencils) {
      int width = 0;
      for (Hole hole : stencil.holes) {
        width += hole.width;
      }
      most = Math.max(most, overlap(width, stencil.edits));
    }
    return most;
  }

  /**
   * A kernel assumes that any part of a stencil may lie before a tile. Any overlap is sound for
   * that reason, and this one is long enough that the assumption seldom leads to a false glimpse
   * beyond it: it holds a usual occurrence, and more symbols than the edits alone can pass.
   *
   * @param width that of all the holes together
   */
  static int overlap(int width, Edits edits) {
    return Math.max(width + edits.most(), WIDEST_SCRIPT * (edits.most() + 1) + 1);
  }
}
