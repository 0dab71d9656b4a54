package org.fuzzyregexp.report.align;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.report.select.Candidate;
import org.fuzzyregexp.report.select.Grade;
import org.fuzzyregexp.report.sweep.Sweep;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.report.sweep.Tracker;
import org.fuzzyregexp.syntax.ParsedPattern;

/** Adds edits, groups and the core to the picks of one text, by sweeping just their spans. */
public final class MatchBuilder implements AutoCloseable {
  /** A string and the record that holds it, without the characters. */
  private static final int ITEM_BYTES = 80;

  private final SweepInput input;
  private final ParsedPattern pattern;
  private final Groups groups;
  private final RepeatedGroups reportedOnce;
  private final boolean hasFreeEdits;
  private final Reservation memory;
  private long bytes;

  public MatchBuilder(
      SweepInput input, Groups groups, RepeatedGroups reportedOnce, boolean hasFreeEdits) {
    this.input = input;
    this.pattern = input.program().pattern();
    this.groups = groups;
    this.reportedOnce = reportedOnce;
    this.hasFreeEdits = hasFreeEdits;
    this.memory = new Reservation(input.meter());
  }

  /** Drops the noise of floating-point sums, so that three edits of 0.1 cost 0.3. */
  public static double tidy(double cost) {
    return Math.rint(cost * 1e12) / 1e12;
  }

  public Match build(Candidate pick) {
    Parse parse = parse(pick);
    List<GroupMatch> occurrences = new ArrayList<>();
    for (Parse.Occurrence found : parse.occurrences()) {
      String name = pattern.groupName(found.group());
      String text = text(found.start(), found.end());
      occurrences.add(new GroupMatch(found.group(), name, found.start(), found.end(), text));
    }
    boolean significant = pick.grade() == Grade.SIGNIFICANT;
    Span core = null;
    if (input.judgesSignificance()) {
      core = significant ? new Span(pick.start(), pick.end()) : CoreTracker.core(input, pick);
    }
    bytes += (long) SharedList.LINK_BYTES * SharedList.size(parse.edits);
    return new Match(
        pick.start(),
        pick.end(),
        text(pick.start(), pick.end()),
        tidy(pick.cost()),
        pick.grade() != Grade.OTHER,
        significant,
        core,
        SharedList.toList(parse.edits),
        occurrences,
        parse.occurrenceCount > Match.MAX_GROUPS);
  }

  private Parse parse(Candidate pick) {
    Parse empty = new Parse(new int[pattern.groupCount()]);
    if (pattern.groupCount() == 0 && pick.cost() <= Costs.TOLERANCE && !hasFreeEdits) {
      return empty;
    }
    ParseTracker parses = new ParseTracker(input, pick, groups, reportedOnce);
    if (reportedOnce.isEmpty()) {
      return across(pick, parses, empty);
    }
    LastParses lastParses = new LastParses(parses);
    return lastParses.best(across(pick, lastParses, new Parse[] {empty}));
  }

  private <N> N across(Candidate pick, Tracker<N> tracker, N begin) {
    try (Sweep<N> sweep = Sweep.backward(input, pick.cost(), tracker)) {
      return sweep.across(pick.end(), pick.start(), begin).get(0);
    }
  }

  private String text(int start, int end) {
    String text = input.text().string();
    // A string's substring of all of it is the string itself.
    bytes +=
        ITEM_BYTES + (end - start == text.length() ? 0 : (long) Character.BYTES * (end - start));
    memory.cover(bytes);
    input.meter().spend((end - start) / 16);
    return text.substring(start, end);
  }

  @Override
  public void close() {
    memory.close();
  }
}
