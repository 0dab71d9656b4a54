package org.fuzzyregexp.scan;

import org.fuzzyregexp.text.Utf8;

/** Finds the match ends in one part of a stretch, reading no more before it than they can span. */
public final class WindowScanner {
  private final Scanner scanner;
  private final int longestMatch;
  private final Stretch part = new Stretch();
  private int firstEnd;
  private EndListener listener = (end, cost) -> true;

  /** Earlier ends may lack their beginnings, so their costs are not to be trusted. */
  private final EndListener fromFirstEnd =
      (end, cost) -> end < firstEnd || listener.onEnd(end, cost);

  public WindowScanner(Scanner scanner, int longestMatch) {
    this.scanner = scanner;
    this.longestMatch = longestMatch;
  }

  /** As {@link Scanner#scan}, for the ends from first to last, both included. */
  public boolean scan(Stretch stretch, int firstEnd, int lastEnd, EndListener listener) {
    this.firstEnd = firstEnd;
    this.listener = listener;
    int from = Utf8.back(stretch.bytes(), firstEnd, longestMatch, stretch.from());
    part.value(stretch.bytes(), stretch.start(), stretch.end()).window(from, lastEnd);
    return scanner.scan(part, fromFirstEnd);
  }
}
