package org.fuzzyregexp.scan.choice;

import java.util.Arrays;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.scan.lists.ListScanner;
import org.fuzzyregexp.text.Utf8;

/**
 * Runs an exact scanner on the {@link Suspects} of a screen.
 *
 * <p>The screen's costs bound the true ones from below, and any match that is found bounds the
 * lowest from above. So where matches may be long but seldom are, a <em>probe</em> of the few
 * symbols before the screen's cheapest ends often settles the lowest cost by itself.
 */
final class ScreenedScanner extends Scanner {
  private static final int MOST_PROBES = 3;

  /** Where any match will do, probing starts after so many of the screen's ends. */
  private static final int ENDS_BEFORE_PROBING = 16;

  /**
   * A screen that passes more of a batch than this <em>rests</em>: it leaves the next batches to
   * the screen after it. The last screen still cuts windows from their values, but reads them only
   * once.
   */
  private static final double MOST_PASSED = 0.6;

  /** A rest lasts for so many times the bytes of the batch that showed it to be due. */
  private static final int BATCHES_PER_REST = 16;

  /**
   * A new lazy automaton is slow until it has met its states. It therefore starts with a rest of
   * this length if another screen follows, since the index often leaves no more to read.
   */
  private static final int FIRST_REST_BYTES = 32 << 10;

  /** Cutting windows from a value of so few bytes takes longer than screening all of it. */
  private static final int ALWAYS_SHORT_BYTES = 256;

  private final Scanner screen;
  private final boolean isLastScreen;
  private final Clues clues;
  private final Scanner exact;
  private final Scanner ofLaterWindows;
  private final Suspects suspects;
  private final Scanner prober;

  /** In symbols, or zero if matches are too even in length for probes to pay. */
  private final int probeLength;

  /**
   * A suspect of fewer bytes is about one window, so a further screen may as well read it all. Such
   * suspects go on together, as a batch.
   */
  private final long shortValue;

  private final SubBatch shortSuspects;
  private boolean[] suspectedOfBatch = {};

  private final int[] probeEnds = new int[MOST_PROBES];
  private final Stretch probe = new Stretch();
  private int probeCount;
  private int endsLeft;
  private long restingBytes;

  /** The lowest cost found so far, and the lowest that there can be. */
  private double lowest;

  private double floor;

  private int firstEnd;
  private EndListener listener = STOP;
  private final EndListener fromFirstEnd =
      (end, cost) -> end < firstEnd || listener.onEnd(end, cost);
  private final EndListener noteEnd = this::noteEnd;
  private final Suspects.WindowCheck reportEnds = this::reportEnds;
  private final Suspects.WindowCheck findAny = this::findAny;
  private final Suspects.WindowCheck findLowest = this::findLowest;

  /**
   * With {@code asksAgain}, each window goes through the screen by itself before it is verified.
   */
  ScreenedScanner(Program program, Screen screen, Scanner exact, boolean asksAgain, Meter meter) {
    this.screen = screen.engine().newScanner(meter);
    this.isLastScreen = !(exact instanceof ScreenedScanner || exact instanceof ListScanner);
    restingBytes = !isLastScreen && screen.engine() instanceof LazyEngine ? FIRST_REST_BYTES : 0;
    this.clues = new Clues(program, screen, meter);
    this.exact = exact;
    this.ofLaterWindows =
        asksAgain ? new ScreenedScanner(program, screen, exact, false, meter) : exact;
    this.suspects = new Suspects(clues, asksAgain && screen.runs() != Screen.Runs.PRICED);
    int usualLength = program.root().shortest() * 5 / 4 + 4;
    this.shortValue = isLastScreen ? 0 : Math.max(ALWAYS_SHORT_BYTES, 3L * usualLength);
    this.shortSuspects = new SubBatch(meter);
    boolean uneven = !screen.endsEarly() && program.longestMatch() / 2 > usualLength;
    this.prober = screen.exactWithin() > 0 ? this.screen : exact;
    this.probeLength = screen.exactWithin() > 0 ? screen.exactWithin() : uneven ? usualLength : 0;
  }

  @Override
  public boolean scan(Stretch stretch, EndListener listener) {
    this.listener = listener;
    return suspects.visitAll(screen, stretch, reportEnds);
  }

  /** A window that hides no earlier text from the screen would only pass it again. */
  private Scanner verifierFor(Stretch window) {
    return window.from() == window.start() ? exact : ofLaterWindows;
  }

  private boolean reportEnds(Stretch window, int first) {
    firstEnd = first;
    return verifierFor(window).scan(window, fromFirstEnd);
  }

  @Override
  public boolean matches(Stretch stretch) {
    if (probe(stretch, ENDS_BEFORE_PROBING, Costs.NEVER) && lowest == Costs.NEVER) {
      suspects.visitSome(screen, stretch, Costs.NEVER, Costs.NEVER, findAny);
    }
    return lowest != Costs.NEVER;
  }

  private boolean findAny(Stretch window, int first) {
    lowest = verifierFor(window).matches(window) ? 0 : Costs.NEVER;
    return lowest > 0;
  }

  @Override
  public double lowestCost(Stretch stretch) {
    return lowestCostBelow(stretch, Costs.NEVER);
  }

  @Override
  public double lowestCostBelow(Stretch stretch, double bound) {
    if (probe(stretch, Integer.MAX_VALUE, bound)) {
      suspects.visitSome(screen, stretch, lowest, floor, findLowest);
    }
    return lowest;
  }

  private boolean findLowest(Stretch window, int first) {
    lowest = verifierFor(window).lowestCostBelow(window, lowest);
    suspects.wantOnlyBelow(lowest);
    return !Costs.within(lowest, floor);
  }

  /** Sets {@link #lowest} and {@link #floor}, and returns whether they are still apart. */
  private boolean probe(Stretch stretch, int mostEnds, double bound) {
    lowest = bound;
    floor = 0;
    if (probeLength == 0) {
      return true;
    }
    floor = Costs.NEVER;
    probeCount = 0;
    endsLeft = mostEnds;
    screen.scan(stretch, noteEnd);
    probe.value(stretch.bytes(), stretch.start(), stretch.end());
    for (int i = 0; i < probeCount && !Costs.within(lowest, floor); i++) {
      int from = Utf8.back(stretch.bytes(), probeEnds[i], probeLength, stretch.from());
      lowest = prober.lowestCostBelow(probe.window(from, probeEnds[i]), lowest);
    }
    return !Costs.within(lowest, floor);
  }

  private boolean noteEnd(int end, double bound) {
    double least = clues.leastCost(bound);
    if (least < floor) {
      floor = least;
      probeCount = 0;
    }
    if (least == floor && probeCount < MOST_PROBES) {
      probeEnds[probeCount++] = end;
    }
    return least > 0 && --endsLeft > 0;
  }

  @Override
  public void matchValues(byte[] bytes, int[] starts, int count, boolean[] matched) {
    if (!isLastScreen && restsFor(starts, count)) {
      exact.matchValues(bytes, starts, count, matched);
      return;
    }
    suspectValues(bytes, starts, count, matched);
    for (int value = 0; value < count; value++) {
      if (matched[value] && !isShort(starts, value)) {
        matched[value] = matches(valueOf(bytes, starts, value));
      }
    }
    if (!isLastScreen) {
      shortSuspects.matchValues(
          exact, bytes, starts, count, value -> matched[value] && isShort(starts, value), matched);
    }
  }

  @Override
  public void lowerCosts(byte[] bytes, int[] starts, int count, double[] costs) {
    if (isLastScreen) {
      super.lowerCosts(bytes, starts, count, costs);
      return;
    } else if (restsFor(starts, count)) {
      exact.lowerCosts(bytes, starts, count, costs);
      return;
    }
    if (suspectedOfBatch.length < count) {
      suspectedOfBatch = new boolean[costs.length];
    }
    suspectValues(bytes, starts, count, suspectedOfBatch);
    for (int value = 0; value < count; value++) {
      suspectedOfBatch[value] &= costs[value] > 0;
      if (suspectedOfBatch[value] && !isShort(starts, value)) {
        suspectedOfBatch[value] = false;
        costs[value] = lowestCostBelow(valueOf(bytes, starts, value), costs[value]);
      }
    }
    shortSuspects.lowerCosts(exact, bytes, starts, count, value -> suspectedOfBatch[value], costs);
  }

  private boolean restsFor(int[] starts, int count) {
    boolean rests = restingBytes > 0;
    restingBytes -= rests ? starts[count] - starts[0] : 0;
    return rests;
  }

  private boolean isShort(int[] starts, int value) {
    return starts[value + 1] - starts[value] <= shortValue;
  }

  /** Working out a value's cost also shows whether it matches. */
  @Override
  public void suspectValues(byte[] bytes, int[] starts, int count, boolean[] suspected) {
    if (!isLastScreen) {
      screen.matchValues(bytes, starts, count, suspected);
    } else if (restsFor(starts, count)) {
      Arrays.fill(suspected, 0, count, true);
      return;
    } else {
      screen.suspectValues(bytes, starts, count, suspected);
    }
    int length = starts[count] - starts[0];
    long passed = 0;
    for (int value = 0; value < count; value++) {
      passed += suspected[value] ? starts[value + 1] - starts[value] : 0;
    }
    restingBytes = passed > MOST_PASSED * length ? (long) BATCHES_PER_REST * length : 0;
  }
}
