package org.fuzzyregexp.report;

import java.util.List;

/**
 * What there is to show for one text that matches.
 *
 * @param cost the lowest cost of any match in the text, selected or not
 * @param matches the selected matches, in text order; empty if only empty spans match
 * @param coverage the maximal runs of symbols that lie in any match; empty unless the options list
 *     or mark the coverage
 * @param truncated whether there were more than {@link #MAX_COVERAGE_RUNS} runs
 */
public record Report(double cost, List<Match> matches, List<Span> coverage, boolean truncated) {
  /** The most runs of coverage that a report lists. */
  public static final int MAX_COVERAGE_RUNS = 10_000;

  /** Takes unmodifiable copies of the lists. */
  public Report {
    matches = List.copyOf(matches);
    coverage = List.copyOf(coverage);
  }
}
