package org.fuzzyregexp.scan.choice;

import java.util.List;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.syntax.Node;

/** Runs a program's slow, exact engine only where a fast one found something. */
record ScreenedEngine(Program program, Screen screen, Engine exact) implements Engine {
  /** The exact engine behind any number of screens, of which the first reads all the text. */
  static Engine of(Program program, List<Screen> screens, Engine exact) {
    Engine engine = exact;
    for (int i = screens.size() - 1; i >= 0; i--) {
      engine = new ScreenedEngine(program, screens.get(i), engine);
    }
    return engine;
  }

  @Override
  public String name() {
    return exact.name()
        + ", screened by "
        + screen.engine().name()
        + (screen.exactWithin() > 0 ? " with loops for wide repeats" : "")
        + (screen.endsEarly() ? " for a part" : "");
  }

  @Override
  public double nanosPerByte() {
    return screen.engine().nanosPerByte();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new ScreenedScanner(program, screen, exact.newScanner(meter), overreaches(), meter);
  }

  /**
   * Whether the screen may join pieces of text that lie further apart than a match is long. It is
   * then asked again about each window, where it cannot see the earlier piece.
   */
  private boolean overreaches() {
    return (screen.exactWithin() > 0 && program.longestMatch() != Node.UNBOUNDED)
        || (program.has(Feature.CURVED_GAPS) && !screen.endsEarly())
        || screen.runs() == Screen.Runs.REQUIRED;
  }
}
