package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;

/**
 * A slow engine behind a {@link CheapFirstScanner}. It keeps the slow engine's name.
 *
 * @param leastShare the lower budget is tried only while it settles this share of the text
 */
record CheapFirstEngine(Program program, Engine slow, double leastShare) implements Engine {
  /** An engine's time falls with its budget, so each try gets this part of the one that follows. */
  private static final int BUDGET_DIVISOR = 4;

  /** With fewer edits than this, a part of the budget is hardly more than none. */
  private static final int FEWEST_EDITS_DIVIDED = 8;

  /** For an engine that steps every live state, and so is far slower than any try. */
  static Engine always(Program program, Engine slow) {
    return new CheapFirstEngine(program, slow, 0);
  }

  /** For an engine that takes a few plain scans, and more where matches are many. */
  static Engine whereHitsAreDense(Program program, Engine slow) {
    return program.budget() > 0 ? new CheapFirstEngine(program, slow, 0.2) : slow;
  }

  boolean triesAlways() {
    return leastShare == 0;
  }

  double lowerBudget() {
    return program.affords(FEWEST_EDITS_DIVIDED * program.costs().ordinaryEdit())
            && program.budget() < Program.NO_BUDGET
        ? program.budget() / BUDGET_DIVISOR
        : 0;
  }

  Engine withLowerBudget() {
    return Strategy.byShape(program.withBudget(lowerBudget()).simplified());
  }

  @Override
  public String name() {
    return slow.name();
  }

  @Override
  public double nanosPerByte() {
    return slow.nanosPerByte();
  }

  @Override
  public boolean seeksPieces() {
    return slow.seeksPieces();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new CheapFirstScanner(this, meter);
  }
}
