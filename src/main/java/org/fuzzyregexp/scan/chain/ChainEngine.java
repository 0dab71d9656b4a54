package org.fuzzyregexp.scan.chain;

import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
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

  /** What {@link #screen} can stand in for. */
  public static final Set<Feature> SCREENS = Feature.union(Feature.REGULAR, ACCEPTS);

  final Program program;
  final Chain chain;

  /** The symbols of the text that are passed over as if they were not there. */
  final CodePointSet erased;

  private final boolean endsEarly;

  ChainEngine(Program program, Chain chain, CodePointSet erased, boolean endsEarly) {
    this.program = program;
    this.chain = chain;
    this.erased = erased;
    this.endsEarly = endsEarly;
  }

  /** The engine with exact costs, or null if the program is not one that it can run. */
  public static @Nullable ChainEngine exact(Program program) {
    if (!program.usesOnly(ACCEPTS)) {
      return null;
    }
    Chain chain = Chain.of(program.root(), CodePointSet.of());
    boolean hasWord = !chain.sets().isEmpty() && !chain.sets().contains(CodePointSet.of());
    return hasWord ? new ChainEngine(program, chain, CodePointSet.of(), false) : null;
  }

  /** An engine that errs only toward lower costs, or null if it would pass too much text. */
  public static @Nullable ChainEngine screen(Program program) {
    return program.usesOnly(SCREENS) ? new ChainFinder(program).best() : null;
  }

  /** Whether the chain leaves out the pattern's end, so that its ends lie inside the matches. */
  public boolean endsEarly() {
    return endsEarly;
  }

  /** The edits that the budget pays for. */
  static int edits(Program program) {
    return (int) (program.budget() + Costs.TOLERANCE);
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
