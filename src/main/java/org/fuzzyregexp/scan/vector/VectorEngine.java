package org.fuzzyregexp.scan.vector;

import java.util.List;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.Node;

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
  private static final int SHORTEST_SCREENED = 400;

  private final Program program;
  private final Engine exact;
  private final Node relaxed;
  private final Screening forProse;
  private final double unit;
  private final double nanosPerByte;
  private final int shortestScreened;

  VectorEngine(
      Program program,
      Engine exact,
      Relaxation relaxation,
      Screening forProse,
      int shortestScreened) {
    this.program = program;
    this.exact = exact;
    this.relaxed = relaxation.program().root();
    this.forProse = forProse;
    this.unit = relaxation.unit();
    this.shortestScreened = shortestScreened;
    this.nanosPerByte = ScreenTime.perByte(forProse.stencils(), 1);
  }

  /** Puts the screen before a program's exact engine, or returns that where it would not gain. */
  public static Engine around(Program program, Engine exact) {
    Relaxation relaxation = Relaxation.of(program, ACCEPTS);
    if (relaxation == null) {
      return exact;
    }
    Edits edits = Edits.of(program, relaxation.program());
    List<Stencil> stencils =
        StencilPicker.pick(relaxation.program().root(), edits, Chances.OF_PROSE);
    Screening forProse = new Screening(stencils, Kernels::best);
    return ScreenTime.perByte(stencils, 1) > ScreenTime.WORTHWHILE
        ? exact
        : new VectorEngine(program, exact, relaxation, forProse, SHORTEST_SCREENED);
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

  Screening screeningFor(Stretch sample) {
    return forProse.fittedTo(sample, relaxed);
  }

  Program program() {
    return program;
  }

  Engine exact() {
    return exact;
  }

  int edits() {
    return forProse.edits().most();
  }

  /** A match that is glimpsed only with n edits costs at least n times this. */
  double unit() {
    return unit;
  }

  int longestMatch() {
    return program.longestMatch();
  }

  int shortestScreened() {
    return shortestScreened;
  }
}
