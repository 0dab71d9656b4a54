package org.fuzzyregexp.report;

import java.util.List;
import java.util.Objects;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.scan.choice.Strategy;

/** Shorthands for the tests of this package. */
final class Reporters {
  private Reporters() {}

  static Reporter of(Program program) {
    return new Reporter(program, Strategy.choose(program));
  }

  /** The report on a text that must match. */
  static Report report(Program program, String text, ReportOptions.Builder options) {
    return Objects.requireNonNull(of(program).report(text, options.build(), Meter.unlimited()));
  }

  static List<Span> spans(Report report) {
    return report.matches().stream().map(Match::span).toList();
  }
}
