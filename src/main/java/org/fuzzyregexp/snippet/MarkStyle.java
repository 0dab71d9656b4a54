package org.fuzzyregexp.snippet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.snippet.TaggedSpan.Layer;
import org.jspecify.annotations.Nullable;

/**
 * Says which tags go around which parts of a report.
 *
 * @param ordinary the tags for whatever the option {@code mark} names
 * @param coverage the tags for the runs of coverage, or null to leave them bare
 * @param groups the tags for groups, by name or by number; a name wins
 */
public record MarkStyle(Tags ordinary, @Nullable Tags coverage, Map<String, Tags> groups) {
  public static final MarkStyle DEFAULT = new MarkStyle(Tags.EMPHASIS, null, Map.of());

  /** The marks and the passage for one run, match or group, in all the lists that hold them. */
  private static final long PART_BYTES = 256;

  /**
   * The marks for a pattern's report, where the ordinary tags mark {@code what}. The memory for
   * laying them out is reserved, and left for the caller to give back.
   */
  public List<TaggedSpan> marks(
      FuzzyRegexp regexp, Report report, ReportOptions.Mark what, Meter meter) {
    meter.reserve(PART_BYTES * (report.coverage().size() + report.matches().size()));
    List<TaggedSpan> marks = new ArrayList<>();
    for (Span run : report.coverage()) {
      if (coverage != null) {
        marks.add(new TaggedSpan(run.start(), run.end(), Layer.COVERAGE, coverage));
      }
      if (what == ReportOptions.Mark.COVERAGE) {
        marks.add(new TaggedSpan(run.start(), run.end(), Layer.ORDINARY, ordinary));
      }
    }
    MatchTrimmer trimmer = new MatchTrimmer(regexp, meter);
    for (Match match : report.matches()) {
      Span marked = trimmer.trim(match);
      if (what == ReportOptions.Mark.GROUPS && !holdsPartOfAGroup(marked, match)) {
        marked = match.marked();
      }
      if (what == ReportOptions.Mark.MATCHES && marked.start() < marked.end()) {
        marks.add(new TaggedSpan(marked.start(), marked.end(), Layer.ORDINARY, ordinary));
      }
      if (what != ReportOptions.Mark.GROUPS && groups.isEmpty()) {
        continue;
      }
      meter.reserve(PART_BYTES * match.groups().size());
      meter.spend(PART_BYTES * match.groups().size());
      for (GroupMatch group : match.groups()) {
        // Groups stop where the mark of their match does.
        int start = Math.max(group.start(), marked.start());
        int end = Math.min(group.end(), marked.end());
        if (start >= end) {
          continue;
        }
        if (what == ReportOptions.Mark.GROUPS) {
          marks.add(new TaggedSpan(start, end, Layer.ORDINARY, ordinary));
        }
        Tags own = tagsOf(group);
        if (own != null) {
          marks.add(new TaggedSpan(start, end, Layer.GROUP, own));
        }
      }
    }
    return marks;
  }

  private static boolean holdsPartOfAGroup(Span span, Match match) {
    return match.groups().stream()
        .anyMatch(group -> group.start() < span.end() && span.start() < group.end());
  }

  private @Nullable Tags tagsOf(GroupMatch group) {
    Tags named = group.name() == null ? null : groups.get(group.name());
    return named != null ? named : groups.get(Integer.toString(group.group()));
  }
}
