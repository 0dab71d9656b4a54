package org.fuzzyregexp.scan.lists;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * Turns the {@link Sightings} in a stretch into windows, such that each match of a screened member
 * lies within one of that member's. A window stays open, and grows, until the screen has passed its
 * end, so a member's windows add up to a few times the text at most. For one thread.
 */
final class Vicinities {
  private static final int BYTES_PER_MEMBER = 32;
  private static final int CLOSED = -1;

  /** A fast engine reads all of a text in the time that it needs for windows over this share. */
  private static final double MOST_IN_WINDOWS = 0.25;

  /** The windows are weighed against the text each time so many bytes have been screened. */
  private static final int TRIAL_BYTES = 256 << 10;

  /** Takes a member's window, and returns whether to go on. The window is reused. */
  interface WindowVisitor {
    boolean visit(int member, Stretch window);
  }

  private final List<Program> members;
  private final Meter meter;
  private final Sightings sightings;
  private final Stretch window = new Stretch();
  private final @Nullable Reach[] reaches;

  /** By member: the open window, and the last piece that it was made to reach from. */
  private final int[] froms;

  private final int[] tos;
  private final int[] lastPieces;

  /** The members that have an open window. */
  private final int[] open;

  private int openCount;

  /** In the current trial: the bytes that were screened, and by member those of its windows. */
  private long screened;

  private final long[] inWindows;
  private final BitSet dismissed = new BitSet();

  Vicinities(List<Program> members, PieceScreen screen, Meter meter) {
    int count = members.size();
    meter.reserve((long) BYTES_PER_MEMBER * count);
    this.members = members;
    this.meter = meter;
    this.sightings = new Sightings(screen, count, meter);
    this.reaches = new Reach[count];
    this.froms = new int[count];
    this.tos = new int[count];
    this.lastPieces = new int[count];
    this.open = new int[count];
    this.inWindows = new long[count];
    Arrays.fill(tos, CLOSED);
  }

  /**
   * Once a trial is over, hands over the members for which the screen passed too much to gain
   * anything. They get no windows from then on, so the caller must have them read all the text.
   */
  void dismissUnhelped(List<Integer> unscreened) {
    if (screened < TRIAL_BYTES) {
      return;
    }
    meter.spend(inWindows.length);
    for (int member = 0; member < inWindows.length; member++) {
      if (inWindows[member] > MOST_IN_WINDOWS * screened) {
        dismissed.set(member);
        unscreened.add(member);
      }
    }
    Arrays.fill(inWindows, 0);
    screened = 0;
  }

  /** Returns false if the visitor stopped it. */
  boolean visitAll(Stretch stretch, WindowVisitor visitor) {
    window.value(stretch.bytes(), stretch.start(), stretch.end());
    boolean goesOn = true;
    for (int at = stretch.from(); at < stretch.to() && goesOn; at = sightings.chunkEnd()) {
      sightings.look(stretch, at);
      screened += sightings.chunkEnd() - at;
      for (int i = 0; i < sightings.count(); i++) {
        if (!dismissed.get(sightings.member(i))) {
          widen(sightings.member(i), stretch);
        }
      }
      goesOn = closePassed(visitor);
    }
    return goesOn;
  }

  private void widen(int member, Stretch stretch) {
    Reach reach = reachOf(member);
    byte[] bytes = stretch.bytes();
    int last = sightings.last(member);
    if (tos[member] == CLOSED) {
      open[openCount++] = member;
      froms[member] = reach.back(bytes, sightings.first(member), stretch.from(), meter);
    }
    // Extending the window from its end keeps the time linear where pieces crowd together. The
    // window may come out too long that way, but never too short.
    tos[member] =
        last < tos[member]
            ? reach.forward(bytes, tos[member], last - lastPieces[member], stretch.to(), meter)
            : reach.forward(bytes, last, Integer.MAX_VALUE, stretch.to(), meter);
    lastPieces[member] = last;
  }

  /** Once the visitor has said to stop, this closes all windows and visits no more. */
  private boolean closePassed(WindowVisitor visitor) {
    boolean goesOn = true;
    meter.spend(openCount);
    for (int i = openCount - 1; i >= 0 && goesOn; i--) {
      int member = open[i];
      if (tos[member] <= sightings.chunkEnd()) {
        inWindows[member] += tos[member] - froms[member];
        goesOn = visitor.visit(member, window.window(froms[member], tos[member]));
        tos[member] = CLOSED;
        open[i] = open[--openCount];
      }
    }
    while (!goesOn && openCount > 0) {
      tos[open[--openCount]] = CLOSED;
    }
    return goesOn;
  }

  private Reach reachOf(int member) {
    Reach reach = reaches[member];
    if (reach == null) {
      meter.reserve(Reach.BYTES);
      Program program = members.get(member);
      reach = Reach.of(program, new Charges(program, meter));
      reaches[member] = reach;
    }
    return reach;
  }
}
