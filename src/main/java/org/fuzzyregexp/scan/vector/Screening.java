package org.fuzzyregexp.scan.vector;

import java.util.List;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.Node;

/** Some stencils of a pattern, and the kind of kernel that looks for them. */
record Screening(List<Stencil> stencils, Kernel.Maker kernels) {
  /** Stencils are picked again for a text in which they would take this many times as long. */
  private static final double UNFIT = 2;

  /**
   * This screening, which was made for prose, or a better one for text like the sample. In a small
   * alphabet, as in DNA, stencils must be longer.
   *
   * @param root the tree that the stencils were picked from
   */
  Screening fittedTo(Stretch sample, Node root) {
    Chances chances = Chances.measuredIn(sample);
    List<Stencil> here = stencils.stream().map(stencil -> stencil.in(chances)).toList();
    if (ScreenTime.perByte(here, 1) < UNFIT * ScreenTime.perByte(stencils, 1)) {
      return this;
    }
    Screening best = this;
    double least = ScreenTime.WORTHWHILE;
    List<Stencil> fitted = StencilPicker.pick(root, edits(), chances);
    if (ScreenTime.perByte(fitted, 1) <= least) {
      best = new Screening(fitted, kernels);
      least = ScreenTime.perByte(fitted, 1);
    }
    if (edits().onlySubstitutes() && !fitted.isEmpty()) {
      List<Stencil> strictest = StencilPicker.pickStrictest(root, edits(), chances);
      MismatchTables tables = MismatchTables.best(strictest, chances);
      if (tables.nanosPerByte() < least) {
        return new Screening(
            strictest, (sought, meter) -> new MismatchKernel(sought, tables, meter));
      }
    }
    return best;
  }

  Edits edits() {
    return stencils.get(0).edits();
  }

  /** The most symbols of a match that can follow the last matching one of its stencil. */
  int reach(int longestMatch) {
    int fewestHoles = stencils.stream().mapToInt(s -> s.holes().size()).min().orElseThrow();
    return Math.max(0, longestMatch - (fewestHoles - edits().most()));
  }
}
