package org.fuzzyregexp.snippet;

import java.util.List;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;

/** Builds reports by hand, so that snippets are tested apart from any matching. */
final class Reports {
  /** These matches have no edits, so their marks do not depend on the pattern. */
  static final FuzzyRegexp ANY_PATTERN = FuzzyRegexp.compile("a");

  private Reports() {}

  static Match match(int start, int end, double cost, GroupMatch... groups) {
    return new Match(start, end, "", cost, true, false, null, List.of(), List.of(groups), false);
  }

  static GroupMatch group(int number, int start, int end) {
    return new GroupMatch(number, null, start, end, "");
  }

  static Report report(Match... matches) {
    return new Report(0, List.of(matches), List.of(), false);
  }
}
