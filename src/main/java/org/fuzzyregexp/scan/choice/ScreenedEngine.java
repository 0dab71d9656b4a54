package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.WindowScanner;

/**
 * Runs a slow engine only where a fast one found something.
 *
 * @param screen reports every end that the exact engine does, and perhaps more
 * @param longestMatch of the exact engine, in code points
 */
record ScreenedEngine(Engine screen, Engine exact, int longestMatch) implements Engine {
  @Override
  public String name() {
    return exact.name() + ", screened by " + screen.name();
  }

  @Override
  public Scanner newScanner(Meter meter) {
    return new ScreenedScanner(screen.newScanner(meter), exact.newScanner(meter), longestMatch);
  }

  private static final class ScreenedScanner extends Scanner implements EndListener {
    private static final int NONE = -1;

    /** A run of ends is verified once it is this many matches long, so that a scan can stop. */
    private static final long LONGEST_RUN = 32;

    private final Scanner screen;
    private final Scanner exact;
    private final WindowScanner windows;
    private final int longestMatch;
    private Stretch stretch = new Stretch();
    private EndListener listener = this;

    /** The run of nearby ends that the screen has passed and that await the exact engine. */
    private int firstEnd;

    private int lastEnd;

    ScreenedScanner(Scanner screen, Scanner exact, int longestMatch) {
      this.screen = screen;
      this.exact = exact;
      this.windows = new WindowScanner(exact, longestMatch);
      this.longestMatch = longestMatch;
    }

    @Override
    public boolean scan(Stretch stretch, EndListener listener) {
      if (longestMatch >= stretch.to() - stretch.from()) {
        return !screen.matches(stretch) || exact.scan(stretch, listener);
      }
      this.stretch = stretch;
      this.listener = listener;
      firstEnd = NONE;
      return screen.scan(stretch, this) && verifyRun();
    }

    @Override
    public boolean onEnd(int end, double lowerBound) {
      boolean joinsRun =
          end - lastEnd <= longestMatch && end - firstEnd <= LONGEST_RUN * longestMatch;
      if (!joinsRun && !verifyRun()) {
        return false;
      }
      firstEnd = firstEnd == NONE ? end : firstEnd;
      lastEnd = end;
      return true;
    }

    private boolean verifyRun() {
      int first = firstEnd;
      firstEnd = NONE;
      return first == NONE || windows.scan(stretch, first, lastEnd, listener);
    }

    @Override
    public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
      screen.matchValues(bytes, starts, count, matched);
      for (int value = 0; value < count; value++) {
        matched[value] = matched[value] && matchesValue(bytes, starts, value);
      }
    }
  }
}
