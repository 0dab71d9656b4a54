package org.fuzzyregexp.scan.vector;

import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.piece.Charges;
import org.fuzzyregexp.piece.Reach;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.text.Utf8;

/** The text to verify around glimpses of a pattern whose matches can have any length. */
final class LoopWindows {
  /** Glimpses that lie no further apart are verified together. */
  static final int NEAR = 64;

  /**
   * Where a match could reach so many bytes, all the rest of the stretch is verified at once. So no
   * long run of a loop's symbols is read again and again.
   */
  private static final int FAR = 1 << 10;

  private final Reach reach;
  private final Meter meter;
  private final Stretch window = new Stretch();

  LoopWindows(Program program, Meter meter) {
    this.reach = Reach.of(program, new Charges(program, meter));
    this.meter = meter;
  }

  /**
   * A part of a stretch that holds each match which touches an offset from first to last. The next
   * call overwrites it.
   */
  Stretch around(Stretch stretch, int first, int last) {
    byte[] bytes = stretch.bytes();
    window.value(bytes, stretch.start(), stretch.end()).window(stretch.from(), stretch.to());
    int floor = first - stretch.from() > FAR ? Utf8.startOf(bytes, first - FAR) : stretch.from();
    int from = reach.back(bytes, first, floor, meter);
    if (from == floor && floor > stretch.from()) {
      return window;
    }
    int ceiling = stretch.to() - last > FAR ? Utf8.startOf(bytes, last + FAR) : stretch.to();
    int to = reach.forward(bytes, last, Integer.MAX_VALUE, ceiling, meter);
    return window.window(from, to < ceiling ? to : stretch.to());
  }
}
