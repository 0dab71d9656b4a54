package org.fuzzyregexp.scan.vector;

import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;

/** An exact engine that runs only near the stencils that the vector screen finds. */
public final class VectorEngine implements Engine {
  /** What the screen's program may have. The exact engine's may have anything. */
  static final Set<Feature> ACCEPTS =
      Set.of(
          Feature.CASE_FOLDING,
          Feature.CLASSES,
          Feature.CHOICES,
          Feature.COUNTED_REPEATS,
          Feature.WIDE_REPEATS,
          Feature.LOOPS,
          Feature.SWAPS);

  /** On fewer bytes, the kernel's loops take longer to start than the exact engine to finish. */
  private static final int SHORTEST_SCREENED = 1 << 10;

  private final Engine exact;
  private final List<Stencil> stencils;
  private final double unit;
  private final int longestMatch;
  private final int reach;
  private final double nanosPerByte;
  private final Kernel.Maker kernels;
  private final int shortestScreened;

  VectorEngine(
      Program program,
      Engine exact,
      List<Stencil> stencils,
      double unit,
      Kernel.Maker kernels,
      int shortestScreened) {
    this.exact = exact;
    this.stencils = stencils;
    this.unit = unit;
    this.longestMatch = program.longestMatch();
    this.kernels = kernels;
    this.shortestScreened = shortestScreened;
    this.nanosPerByte = ScreenTime.perByte(stencils, 1);
    int fewestHoles = stencils.stream().mapToInt(s -> s.holes().size()).min().orElseThrow();
    this.reach = Math.max(0, longestMatch - (fewestHoles - edits()));
  }

  /** Puts the screen before a program's exact engine, or returns that where it would not gain. */
  public static Engine around(Program program, Engine exact) {
    Relaxation relaxation = Relaxation.of(program, ACCEPTS);
    List<Stencil> stencils =
        relaxation == null ? List.of() : StencilPicker.pick(relaxation.program());
    return relaxation == null || stencils.isEmpty()
        ? exact
        : new VectorEngine(
            program, exact, stencils, relaxation.unit(), Kernels::best, SHORTEST_SCREENED);
  }

  @Override
  public String name() {
    return exact.name() + ", screened by vectors (" + Kernels.nameOfBest() + ")";
  }

  @Override
  public double nanosPerByte() {
    return nanosPerByte;
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new VectorScanner(this, meter);
  }

  Kernel newKernel(Meter meter) {
    return kernels.make(stencils, meter);
  }

  Engine exact() {
    return exact;
  }

  List<Stencil> stencils() {
    return stencils;
  }

  int edits() {
    return stencils.get(0).edits();
  }

  /** A match that is glimpsed only with n edits costs at least n times this. */
  double unit() {
    return unit;
  }

  int longestMatch() {
    return longestMatch;
  }

  /** The most symbols of a match that can follow the last matching one of its stencil. */
  int reach() {
    return reach;
  }

  int shortestScreened() {
    return shortestScreened;
  }
}
