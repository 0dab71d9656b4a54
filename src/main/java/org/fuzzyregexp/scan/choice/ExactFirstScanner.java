package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * Spares a slow scanner the texts that match without any edit, as most hits do. Their lowest cost
 * is zero, and an engine with no budget finds that out quickly.
 */
final class ExactFirstScanner extends Scanner {
  /** Until it has been asked about so many bytes, a further engine is not worth making. */
  private static final int PATIENCE = 1024;

  private final Program program;
  private final Meter meter;
  private final Scanner scanner;
  private @Nullable Scanner withoutEdits;
  private long bytesAsked;

  ExactFirstScanner(Program program, Scanner scanner, Meter meter) {
    this.program = program;
    this.meter = meter;
    this.scanner = scanner;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    return scanner.scan(stretch, listener);
  }

  @Override
  public boolean matches(Stretch stretch) {
    return matchesExactly(stretch) || scanner.matches(stretch);
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return matchesExactly(stretch) ? 0 : scanner.lowestCost(stretch);
  }

  /** May say no although there is such a match. */
  private boolean matchesExactly(Stretch stretch) {
    bytesAsked += stretch.to() - stretch.from();
    if (withoutEdits == null && bytesAsked >= PATIENCE) {
      meter.reserve(program.ramBytesUsed());
      withoutEdits =
          Strategy.exact(program.derive(program.root(), Costs.UNIT, 0)).newScanner(meter);
    }
    return withoutEdits != null && withoutEdits.matches(stretch);
  }
}
