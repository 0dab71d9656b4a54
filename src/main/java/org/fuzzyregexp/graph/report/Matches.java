package org.fuzzyregexp.graph.report;

import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;

/** Moves a match from one text into another that holds it too. */
final class Matches {
  private Matches() {}

  /** The match with every offset raised by a distance, and its texts taken from there. */
  static Match moved(Match match, int distance, String text) {
    int start = match.start() + distance;
    int end = match.end() + distance;
    return new Match(
        start,
        end,
        text.substring(start, end),
        match.cost(),
        match.essential(),
        false,
        null,
        match.edits().stream()
            .map(edit -> new Edit(edit.type(), edit.start() + distance, edit.end() + distance))
            .toList(),
        match.groups().stream().map(group -> moved(group, distance, text)).toList(),
        match.truncated(),
        match.strand());
  }

  private static GroupMatch moved(GroupMatch group, int distance, String text) {
    int start = group.start() + distance;
    int end = group.end() + distance;
    return new GroupMatch(group.group(), group.name(), start, end, text.substring(start, end));
  }
}
