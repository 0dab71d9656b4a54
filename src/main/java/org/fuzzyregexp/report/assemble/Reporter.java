package org.fuzzyregexp.report.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.limit.Reservation;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Mark;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.Significance;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.report.align.MatchBuilder;
import org.fuzzyregexp.report.align.RepeatedGroups;
import org.fuzzyregexp.report.select.Candidate;
import org.fuzzyregexp.report.select.MatchEnds;
import org.fuzzyregexp.report.select.Selector;
import org.fuzzyregexp.report.sweep.Checkpoints;
import org.fuzzyregexp.report.sweep.CostAhead;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.Moves;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.rewrite.RewrittenText;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.jspecify.annotations.Nullable;

/**
 * Reports on texts for one program. Immutable; making one takes time linear in the automaton.
 *
 * <p>The engine scans the text once for the ends of matches. All else starts from those ends and
 * visits only cells within the budget, so the time is linear in the text near matches. Beyond the
 * text and the answer, the memory is a few bits for each symbol and a few columns.
 */
public final class Reporter {
  private final Program program;
  private final Engine engine;
  private final Moves backward;

  /** The forward and the reverse strand by themselves, where the program has both. */
  private final List<Half> halves;

  private record Half(Program program, Moves backward) {}

  /** Whether a match of no cost may still have edits. */
  private final boolean hasFreeEdits;

  /** The engine must run this program. */
  public Reporter(Program program, Engine engine) {
    this.program = program.forBackwardPasses();
    this.engine = engine;
    this.backward = Moves.backward(this.program);
    this.halves =
        program.strands().stream().map(half -> new Half(half, Moves.backward(half))).toList();
    this.hasFreeEdits =
        program.costs().pairs().stream().anyMatch(pair -> pair.cost() <= Costs.TOLERANCE);
  }

  /**
   * Refuses options that are over a limit for this pattern, as every report would. It takes time in
   * proportion to the pattern.
   *
   * @throws IllegalArgumentException naming the limit and its setting
   */
  public static void check(ParsedPattern pattern, ReportOptions options, Limits limits) {
    checkedGroups(pattern, options, limits);
  }

  /** The report on a text, or null if nothing in it matches. */
  public @Nullable Report report(String text, ReportOptions options, Meter meter) {
    return newSession(options, meter).report(text);
  }

  /**
   * Describes exactly one span of a text, perhaps an empty one, as a match; null if it is over the
   * budget. The text is not rewritten, and anchors see all of it. The time is linear in the span.
   */
  public @Nullable Match align(
      String text, int start, int end, ReportOptions options, Meter meter) {
    Objects.checkFromToIndex(start, end, text.length());
    if (MeasuredText.splitsPair(text, start) || MeasuredText.splitsPair(text, end)) {
      throw new IllegalArgumentException(
          "the span [" + start + ", " + end + ") cuts a surrogate pair; move it by one");
    }
    RepeatedGroups reportedOnce = checkedGroups(program.pattern(), options, program.limits());
    SweepInput input = newInput(text, end, end, options, meter);
    Candidate span = PickDescriber.grade(input, start, end);
    if (span == null) {
      return null;
    }
    try (PickDescriber describer = describer(input, end, end, options, reportedOnce)) {
      return describer.describe(span);
    }
  }

  private PickDescriber describer(
      SweepInput input,
      int firstEnd,
      int lastEnd,
      ReportOptions options,
      RepeatedGroups reportedOnce) {
    List<SweepInput> inputs = new ArrayList<>();
    Meter meter = input.meter();
    for (Half half : halves) {
      CostAhead ahead =
          CostAhead.of(
              half.program, half.backward, input.text().string(), firstEnd, lastEnd, meter);
      inputs.add(
          new SweepInput(
              half.program, half.backward, input.text(), ahead, input.chanceRate(), meter));
    }
    return new PickDescriber(
        halves.isEmpty() ? List.of(input) : inputs, options, reportedOnce, hasFreeEdits);
  }

  /** For many texts in one thread: it sets up the engine's scratch memory only once. */
  public Session newSession(ReportOptions options, Meter meter) {
    return new Session(options, meter);
  }

  /** The groups of which only the last occurrence is reported. */
  private static RepeatedGroups checkedGroups(
      ParsedPattern pattern, ReportOptions options, Limits limits) {
    limits.check(Limit.MAX_MATCHES, options.maxMatches());
    return options.repeats() == Repeats.LAST
        ? RepeatedGroups.of(pattern, limits)
        : RepeatedGroups.NONE;
  }

  /** The input for the matches that end in {@code [firstEnd, lastEnd]}. */
  public SweepInput newInput(
      String text, int firstEnd, int lastEnd, ReportOptions options, Meter meter) {
    Significance significance = options.significance();
    double chanceRate = 0;
    if (significance != null) {
      chanceRate = significance.isAuto() ? ChanceRates.of(text, meter) : significance.rate();
    }
    CostAhead costAhead = CostAhead.of(program, backward, text, firstEnd, lastEnd, meter);
    return new SweepInput(
        program, backward, new MeasuredText(text, lastEnd, meter), costAhead, chanceRate, meter);
  }

  /** One thread's reports under one set of options. Its scanner lives until the meter closes. */
  public final class Session {
    private final ReportOptions options;
    private final Meter meter;
    private final RepeatedGroups reportedOnce;
    private final Scanner scanner;

    private Session(ReportOptions options, Meter meter) {
      this.options = options;
      this.meter = meter;
      this.reportedOnce = checkedGroups(program.pattern(), options, program.limits());
      this.scanner = engine.newScanner(meter);
    }

    /** The report on a text, or null if nothing in it matches. */
    public @Nullable Report report(String text) {
      return report(text, text.length());
    }

    /**
     * The report on just the matches that end by an offset, or null if there is none. Anchors and
     * an automatic significance still see the whole text.
     */
    public @Nullable Report report(String text, int end) {
      try (RewrittenText rewritten = program.pattern().rewriter().withOffsets(text, meter)) {
        return report(rewritten, end, null);
      }
    }

    /**
     * The report on a text that the pattern's rewriter has been through. Offsets are original.
     *
     * @param windows of the rewritten text, as {@link MatchEnds} takes them
     */
    public @Nullable Report report(RewrittenText text, int end, int @Nullable [] windows) {
      Report report = reportAsItStands(text.text(), text.lengthBefore(end), windows);
      if (report == null || !text.isChanged()) {
        return report;
      }
      try (OriginalOffsets original = new OriginalOffsets(text, meter)) {
        return original.of(report);
      }
    }

    private @Nullable Report reportAsItStands(String text, int end, int @Nullable [] windows) {
      int limit = Math.min(end, text.length());
      limit -= MeasuredText.splitsPair(text, limit) ? 1 : 0;
      try (Reservation memory = new Reservation(meter)) {
        // The two sets of ends and the index of surrogate pairs each take under two bits a unit.
        memory.cover(limit * 3L / 4);
        MatchEnds ends = MatchEnds.scan(scanner, text, limit, windows, meter);
        if (ends.lowestCost() == Costs.NEVER) {
          return null;
        }
        return describe(
            newInput(text, ends.all().nextSetBit(0), ends.last(), options, meter), ends);
      }
    }

    private Report describe(SweepInput input, MatchEnds ends) {
      List<Span> runs = List.of();
      if (options.coverage() || options.mark() == Mark.COVERAGE) {
        runs = Coverage.runs(input, ends.all(), Checkpoints.ALLOWANCE);
      }
      boolean truncated = runs.size() > Report.MAX_COVERAGE_RUNS;
      List<Match> matches = new ArrayList<>();
      try (PickDescriber describer =
          describer(input, ends.all().nextSetBit(0), ends.last(), options, reportedOnce)) {
        for (Candidate pick : Selector.select(input, options, ends)) {
          matches.add(describer.describe(pick));
        }
      }
      return new Report(
          MatchBuilder.tidy(ends.lowestCost()),
          matches,
          truncated ? runs.subList(0, Report.MAX_COVERAGE_RUNS) : runs,
          truncated);
    }
  }
}
