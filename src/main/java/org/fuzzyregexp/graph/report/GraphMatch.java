package org.fuzzyregexp.graph.report;

import java.util.List;
import org.fuzzyregexp.report.Match;

/**
 * A match along a walk.
 *
 * @param match its text, cost, edits and groups; offsets count from the start of its own text
 * @param path the nodes that it passes through, in order, each as often as it does
 * @param before the text of the first node up to the match
 * @param after the text of the last node from the end of the match
 */
public record GraphMatch(Match match, List<NodeSpan> path, String before, String after) {
  /** The part of one node that a match covers, in UTF-16 units of that node's text. */
  public record NodeSpan(String node, int start, int end) {}

  public GraphMatch {
    path = List.copyOf(path);
  }

  /** The whole text of the nodes on the path. */
  public String pathText() {
    return before + match.text() + after;
  }

  /** The match with offsets into {@link #pathText}. */
  public Match matchInPathText() {
    return Matches.moved(match, before.length(), pathText());
  }
}
