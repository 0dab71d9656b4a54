package org.fuzzyregexp.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;

/**
 * Finds a phrase although line breaks and hyphens cut it, by searching a window of lines as one
 * text. The window's last lines are held back for the next one, since a match that begins in them
 * may not have ended. So is the line before them, whose hyphen may join it to their first word.
 */
final class PhraseSearch implements LineSearch {
  /** Accents, vowel points and hyphens make a match longer than its phrase, but not this much. */
  private static final int UNITS_PER_SYMBOL = 16;

  /** A window is searched once it is this many times as long as what is held back. */
  private static final int WINDOW_FACTOR = 32;

  private static final ReportOptions EVERY_MATCH =
      ReportOptions.builder().maxMatches(Integer.MAX_VALUE).build();

  private record Line(long number, String text, long visibleUnits) {}

  private final FuzzyRegexp phrase;
  private final Hits hits;
  private final long heldUnits;
  private final List<Line> window = new ArrayList<>();
  private long visibleUnits;

  /** The matches that begin in lines before this number have all been found. */
  private long firstOpenLine;

  private long lastPrintedLine;

  /** The phrase must have been compiled with no limit on {@code max_matches}. */
  PhraseSearch(FuzzyRegexp phrase, Hits hits) {
    this.phrase = phrase;
    this.hits = hits;
    this.heldUnits = UNITS_PER_SYMBOL * (phrase.pattern().length() + (long) phrase.budget() + 1);
  }

  @Override
  public void add(long lineNumber, String line) {
    int visible = 0;
    for (int at = 0; at < line.length(); at++) {
      visible += line.charAt(at) <= ' ' || Character.isSpaceChar(line.charAt(at)) ? 0 : 1;
    }
    // A phrase sees many blank lines as one, so they need not fill the window.
    if (visible == 0 && !window.isEmpty() && window.get(window.size() - 1).visibleUnits == 0) {
      return;
    }
    window.add(new Line(lineNumber, line, visible));
    visibleUnits += visible;
    if (visibleUnits > WINDOW_FACTOR * heldUnits) {
      slide();
    }
  }

  @Override
  public void finish() {
    search(window.size());
  }

  private void slide() {
    int firstHeld = window.size();
    for (long held = 0; held < heldUnits; ) {
      held += window.get(--firstHeld).visibleUnits;
    }
    if (firstHeld > 1) {
      search(firstHeld);
      firstOpenLine = window.get(firstHeld).number;
      window.subList(0, firstHeld - 1).clear();
      visibleUnits = window.stream().mapToLong(Line::visibleUnits).sum();
    }
  }

  /** Prints the lines of the matches that begin before a line; those that share one go together. */
  private void search(int firstHeld) {
    String text = join(0, window.size());
    int[] starts = new int[window.size()];
    for (int line = 1; line < starts.length; line++) {
      starts[line] = starts[line - 1] + window.get(line - 1).text.length() + 1;
    }
    int first = 0;
    int end = 0;
    for (Match match : phrase.report(text, EVERY_MATCH).map(Report::matches).orElse(List.of())) {
      int from = lineAt(starts, match.start());
      int to = lineAt(starts, match.end() - 1);
      if (from < firstHeld
          && window.get(from).number >= firstOpenLine
          && window.get(to).number > lastPrintedLine) {
        if (from >= end) {
          print(first, end);
          first = from;
        }
        end = to + 1;
      }
    }
    print(first, end);
  }

  private static int lineAt(int[] starts, int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  private void print(int first, int end) {
    if (first < end) {
      hits.add(window.get(first).number, join(first, end));
      lastPrintedLine = window.get(end - 1).number;
    }
  }

  private String join(int first, int end) {
    return window.subList(first, end).stream().map(Line::text).collect(Collectors.joining("\n"));
  }
}
