package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Utf8;

/** A few symbols of the pattern in a row, as a {@link Kernel} looks for them. */
record Stencil(List<Hole> holes, int edits, boolean swaps) {
  static final int MOST_EDITS = 4;

  /** An insert or a substitute may bring a symbol of this many bytes. */
  private static final int WIDEST_SYMBOL = 4;

  /** Digits and punctuation are rare in prose, but a pattern that spells them is meant for logs. */
  private static final double CHANCE_OF_SIGN = 0.1;

  /**
   * One symbol of a stencil.
   *
   * @param width the most bytes that a symbol which fits has
   */
  record Hole(List<Cube> cubes, int width, double chance) {
    static Hole of(CodePointSet set) {
      List<Cube> cubes = Cube.covering(set);
      int width = set.isEmpty() ? 1 : Utf8.width(set.last(set.rangeCount() - 1));
      double chance = Math.min(1, cubes.stream().mapToDouble(Cube::chance).sum());
      boolean isSign = set.size() == 1 && !Character.isLetter(set.first(0));
      return new Hole(cubes, width, isSign ? Math.max(chance, CHANCE_OF_SIGN) : chance);
    }
  }

  /** The most bytes that an occurrence covers, and so by how many tiles must overlap. */
  int span() {
    return holes.stream().mapToInt(Hole::width).sum() + bytesOfEdits(edits);
  }

  static int bytesOfEdits(int edits) {
    return WIDEST_SYMBOL * edits;
  }
}
