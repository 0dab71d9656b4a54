package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;

/** A slow engine behind an {@link ExactFirstScanner}. It keeps the slow engine's name. */
record ExactFirstEngine(Program program, Engine slow) implements Engine {
  @Override
  public String name() {
    return slow.name();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new ExactFirstScanner(program, slow.newScanner(meter), meter);
  }
}
