package org.fuzzyregexp.scan.chain;

import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.text.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link BitVectors} for symbols and classes in a row, or as a screen for the {@link Chain}
 * that stands for a richer pattern.
 */
public final class ChainEngine implements Engine {
  /** What {@link #exact} can run. */
  public static final Set<Feature> ACCEPTS =
      Set.of(Feature.CASE_FOLDING, Feature.CLASSES, Feature.SWAPS);

  /** What a {@link Chain} can stand in for. A screen relaxes its program to these. */
  public static final Set<Feature> SCREENS = Feature.union(Feature.REGULAR, ACCEPTS);

  static final int REACHES_END = -1;

  final Program program;
  final Chain chain;

  /** The symbols of the text that are passed over as if they were not there. */
  final CodePointSet erased;

  /** The most symbols of the pattern that follow the chain, or {@link #REACHES_END}. */
  private final int leftOut;

  private final double unit;

  ChainEngine(Relaxation counted, Chain chain, CodePointSet erased, int leftOut) {
    this.program = counted.program();
    this.unit = counted.unit();
    this.chain = chain;
    this.erased = erased;
    this.leftOut = leftOut;
  }

  /** The engine with exact costs, or null if the program is not one that it can run. */
  public static @Nullable ChainEngine exact(Program program) {
    if (!program.usesOnly(ACCEPTS)) {
      return null;
    }
    Chain chain = Chain.of(program.root(), CodePointSet.of());
    boolean hasWord = !chain.sets().isEmpty() && !chain.sets().contains(CodePointSet.of());
    return hasWord
        ? new ChainEngine(new Relaxation(program, 1), chain, CodePointSet.of(), REACHES_END)
        : null;
  }

  /** The screen for any program, or null if it would pass too much text. */
  public static @Nullable ChainEngine screen(Program program) {
    return new ChainFinder(program).best();
  }

  /** A match costs at least this times what the engine reports for it. */
  public double unit() {
    return unit;
  }

  /** Whether the chain leaves out the pattern's end, so that its ends lie inside the matches. */
  public boolean endsEarly() {
    return leftOut != REACHES_END;
  }

  /** The most symbols of the pattern that follow the chain; {@link Node#UNBOUNDED} after a loop. */
  public int leftOut() {
    return Math.max(0, leftOut);
  }

  /** The edits that the budget pays for. */
  static int edits(Program program) {
    return (int) (program.budget() + Costs.TOLERANCE);
  }

  /** The most edits between a match and the chain. */
  int editsWithSlack() {
    return Math.min(edits(program), chain.sets().size()) + (int) chain.slack();
  }

  @Override
  public String name() {
    return "bit vectors over " + chain.sets().size() + " symbols";
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new ChainScanner(this, meter);
  }
}
