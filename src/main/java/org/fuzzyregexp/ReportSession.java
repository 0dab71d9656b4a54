package org.fuzzyregexp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.rewrite.RewrittenText;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.fuzzyregexp.scan.lists.ListScanner;
import org.jspecify.annotations.Nullable;

/**
 * The one way from a {@link FuzzyRegexp} and a text to reports, for the library and for every layer
 * above it. A session serves one thread and many texts, gets faster with use, and holds its memory
 * until the meter closes. Not public API: it may change in any release.
 */
public final class ReportSession {
  private final FuzzyRegexp regexp;
  private final ReportOptions options;
  private final Meter meter;

  /** Finds which patterns match; null where there is only one. */
  private final @Nullable ListScanner listScanner;

  private final Map<Integer, Reporter.Session> byPattern = new HashMap<>();

  ReportSession(FuzzyRegexp regexp, ReportOptions options, Meter meter) {
    this.regexp = regexp;
    this.options = options;
    this.meter = meter;
    ListEngine list = regexp.listEngine();
    this.listScanner = list == null ? null : list.newScanner(meter);
  }

  ReportOptions options() {
    return options;
  }

  /** A report for each pattern that matches the text, in the order of the patterns. */
  public List<PatternReport> reports(String text) {
    return reports(text, text.length());
  }

  /** The reports on just the matches that end by an offset. Anchors still see the whole text. */
  public List<PatternReport> reports(String text, int end) {
    return reports(text, end, null);
  }

  /**
   * The reports on the matches that end by an offset, where an index has said that each match lies
   * within a window.
   *
   * @param windows the start and the end of each in the rewritten text's UTF-8; null if unknown
   */
  public List<PatternReport> reports(String text, int end, int @Nullable [] windows) {
    List<PatternReport> reports = new ArrayList<>();
    try (RewrittenText rewritten = regexp.rewriter().withOffsets(text, meter)) {
      for (int pattern : patternsThatMayMatch(rewritten.text()).stream().toArray()) {
        Report report =
            byPattern.computeIfAbsent(pattern, this::open).report(rewritten, end, windows);
        if (report != null) {
          reports.add(new PatternReport(pattern, report));
        }
      }
    }
    return reports;
  }

  /** The report of the pattern that matches most cheaply, the first of equals, or null if none. */
  public @Nullable PatternReport best(String text) {
    PatternReport best = null;
    for (PatternReport each : reports(text)) {
      best = best == null || each.report().cost() < best.report().cost() ? each : best;
    }
    return best;
  }

  private BitSet patternsThatMayMatch(String text) {
    if (listScanner == null) {
      return BitSet.valueOf(new long[] {1});
    }
    try (Reservation memory = new Reservation(meter)) {
      memory.cover(3L * text.length());
      return listScanner.matchingMembers(Stretch.of(text));
    }
  }

  private Reporter.Session open(int pattern) {
    FuzzyRegexp single = regexp.single(pattern);
    if (listScanner != null) {
      // One reporter is too small to count, but a list may come to have thousands.
      meter.reserve(single.ramBytesUsed() / 2);
    }
    return new Reporter(single.program(), single.engine()).newSession(options, meter);
  }
}
