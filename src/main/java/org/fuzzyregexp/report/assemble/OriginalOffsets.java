package org.fuzzyregexp.report.assemble;

import java.util.ArrayList;
import java.util.List;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.rewrite.RewrittenText;

/**
 * Turns a report on a rewritten text into one on the original. Each span covers every original
 * symbol that went into it, so two matches may share a ligature that each has a part of.
 */
final class OriginalOffsets implements AutoCloseable {
  private static final int STEPS_PER_SPAN = 64;

  private final RewrittenText text;
  private final Meter meter;
  private final Reservation memory;
  private long quotedBytes;

  OriginalOffsets(RewrittenText text, Meter meter) {
    this.text = text;
    this.meter = meter;
    this.memory = new Reservation(meter);
  }

  Report of(Report report) {
    List<Span> coverage = new ArrayList<>();
    for (Span run : report.coverage()) {
      Span span = of(run);
      int last = coverage.size() - 1;
      if (last >= 0 && span.start() <= coverage.get(last).end()) {
        coverage.set(last, new Span(coverage.get(last).start(), span.end()));
      } else {
        coverage.add(span);
      }
    }
    List<Match> matches = report.matches().stream().map(this::of).toList();
    return new Report(report.cost(), matches, coverage, report.truncated());
  }

  private Match of(Match match) {
    Span span = of(match.span());
    return new Match(
        span.start(),
        span.end(),
        quote(span),
        match.cost(),
        match.essential(),
        match.significant(),
        match.core() == null ? null : of(match.core()),
        match.edits().stream().map(edit -> of(edit, match)).toList(),
        match.groups().stream().map(this::of).toList(),
        match.truncated(),
        match.strand());
  }

  /** A delete stands right after the symbol before it, unless it opens the match. */
  private Edit of(Edit edit, Match match) {
    if (edit.type() == Edit.Type.DELETE) {
      int at = edit.start();
      int place = at == match.start() ? text.startOf(at) : text.endOf(at);
      return new Edit(edit.type(), place, place);
    }
    Span span = of(new Span(edit.start(), edit.end()));
    return new Edit(edit.type(), span.start(), span.end());
  }

  private GroupMatch of(GroupMatch group) {
    Span span = of(group.span());
    return new GroupMatch(group.group(), group.name(), span.start(), span.end(), quote(span));
  }

  /** The span must not be empty. */
  private Span of(Span span) {
    meter.spend(STEPS_PER_SPAN);
    return new Span(text.startOf(span.start()), text.endOf(span.end()));
  }

  /** The original of a short span may be long, as where a script lies inside it. */
  private String quote(Span span) {
    meter.spend(span.end() - span.start());
    quotedBytes += (long) Character.BYTES * (span.end() - span.start());
    memory.cover(quotedBytes);
    return text.original().substring(span.start(), span.end());
  }

  @Override
  public void close() {
    memory.close();
  }
}
