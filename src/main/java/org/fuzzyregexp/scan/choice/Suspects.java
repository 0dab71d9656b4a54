package org.fuzzyregexp.scan.choice;

import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;

/**
 * Gathers the ends that a screen reports into windows, which hold all the matches that those ends
 * stand for. A window is handed over once its ends span a multiple of the text that it needs before
 * them. That multiple grows, so a scan can stop early and yet no text is read often.
 */
final class Suspects implements EndListener {
  private static final int NONE = -1;
  private static final int SHORTEST_SPAN = 16;
  private static final double FIRST_GROWTH = 0.25;
  private static final double FULL_GROWTH = 32;

  /** Looks into windows. */
  interface WindowCheck {
    /**
     * Returns whether to go on. The matches that end before {@code firstEnd} may lack their
     * beginnings, or were in an earlier window.
     */
    boolean verify(Stretch window, int firstEnd);
  }

  private final Clues clues;
  private final double fullGrowth;
  private final Stretch window = new Stretch();
  private Stretch stretch = window;
  private WindowCheck verifier = (window, firstEnd) -> true;
  private double wantedBelow;
  private double urgentUpTo;
  private double growth;

  /** The window so far: where it starts, and its first and last end. */
  private int from;

  private int firstEnd;
  private int lastEnd;
  private int verifiedTo;

  /** The screen's lowest cost in the window, and the first end that has it. */
  private double lowest;

  private int cheapestEnd;

  /** The most inserts that a match in the window can have. */
  private int mostInserts;

  /**
   * With {@code keepsShort}, a window's ends span no more than the text that it needs before them.
   */
  Suspects(Clues clues, boolean keepsShort) {
    this.clues = clues;
    this.fullGrowth = keepsShort ? 1 : FULL_GROWTH;
  }

  /** For a verifier that wants every end. Returns false if it stopped. */
  boolean visitAll(Scanner scanner, Stretch stretch, WindowCheck verifier) {
    wantedBelow = Costs.NEVER;
    urgentUpTo = -1;
    growth = fullGrowth;
    return visit(scanner, stretch, verifier);
  }

  /**
   * For a verifier that is likely to stop soon.
   *
   * @param below as for {@link #wantOnlyBelow}
   * @param urgentUpTo the first end that may cost this little is verified at once
   */
  void visitSome(
      Scanner scanner, Stretch stretch, double below, double urgentUpTo, WindowCheck verifier) {
    this.wantedBelow = below;
    this.urgentUpTo = urgentUpTo;
    growth = FIRST_GROWTH;
    visit(scanner, stretch, verifier);
  }

  /** From here on, passes over the ends at which no match can cost less than this. */
  void wantOnlyBelow(double cost) {
    wantedBelow = cost;
  }

  private boolean visit(Scanner scanner, Stretch stretch, WindowCheck verifier) {
    this.stretch = stretch;
    this.verifier = verifier;
    window.value(stretch.bytes(), stretch.start(), stretch.end());
    firstEnd = NONE;
    verifiedTo = NONE;
    return scanner.scan(stretch, this) && handOver();
  }

  @Override
  public boolean onEnd(int end, double bound) {
    double least = clues.leastCost(bound);
    if (least > 0 && Costs.within(wantedBelow, least)) {
      return true;
    }
    int inserts = clues.mostInserts(bound, wantedBelow);
    if (firstEnd != NONE && !joins(end, inserts)) {
      return handOver() && onEnd(end, bound);
    }
    if (firstEnd == NONE) {
      from = end;
      firstEnd = end;
      lowest = Costs.NEVER;
      mostInserts = -1;
    }
    if (inserts > mostInserts) {
      mostInserts = inserts;
      from = Math.min(from, clues.earliestStart(stretch.bytes(), end, inserts, stretch.from()));
    }
    if (least < lowest) {
      lowest = least;
      cheapestEnd = end;
    }
    lastEnd = end;
    if (least > urgentUpTo) {
      return true;
    }
    urgentUpTo = -1;
    return handOver();
  }

  /** A window goes on while costs fall, so that it holds the best end of the match that it has. */
  private boolean joins(int end, int inserts) {
    return end - cheapestEnd <= Math.max(SHORTEST_SPAN, growth * (firstEnd - from))
        && clues.earliestStart(stretch.bytes(), end, inserts, lastEnd) == lastEnd;
  }

  private boolean handOver() {
    if (firstEnd == NONE) {
      return true;
    }
    int first = Math.max(firstEnd, verifiedTo + 1);
    firstEnd = NONE;
    int to = clues.latestEnd(stretch, lastEnd);
    if (to < first) {
      return true;
    }
    verifiedTo = to;
    growth = Math.min(2 * growth, fullGrowth);
    return verifier.verify(window.window(from, to), first);
  }
}
