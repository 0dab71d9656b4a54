package org.fuzzyregexp.report;

import static org.fuzzyregexp.report.Reporters.report;
import static org.fuzzyregexp.report.Reporters.spans;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions.Mark;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.report.sweep.Checkpoints;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Engines;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What brute force cannot reach: long inputs, limits and the meter. */
@ExtendWith(Seeded.class)
class ReporterTest {
  @ParameterizedTest
  @ValueSource(ints = {1000, 1001, 2000, 2500})
  void listsTheFirstThousandOccurrences(int count) {
    Match match = report(unit("(?:(a)b)+", 0), "ab".repeat(count), defaults()).matches().get(0);
    assertEquals(count > 1000, match.truncated());
    assertEquals(
        IntStream.range(0, 1000).mapToObj(i -> new Span(2 * i, 2 * i + 1)).toList(),
        match.groups().stream().map(GroupMatch::span).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 10_001, 30_000})
  void listsTheFirstTenThousandRunsOfCoverage(int count) {
    Report report = report(unit("a", 0), "a-".repeat(count), defaults().coverage(true));
    assertEquals(count > 10_000, report.truncated());
    assertEquals(
        IntStream.range(0, 10_000).mapToObj(i -> new Span(2 * i, 2 * i + 1)).toList(),
        report.coverage());
  }

  @Test
  void markingTheCoverageComputesIt() {
    assertEquals(List.of(), report(unit("aba", 0), "ababa", defaults()).coverage());
    assertEquals(
        List.of(new Span(0, 5)),
        report(unit("aba", 0), "ababa", defaults().mark(Mark.COVERAGE)).coverage());
  }

  @Test
  void prefersAnAlignmentThatPairsItsEnds() {
    Match match =
        report(unit("abb", 1), "x aabb x", defaults().select(Select.LONGEST)).matches().get(0);
    assertEquals(List.of(new Edit(Edit.Type.INSERT, 3, 4)), match.edits());
  }

  @Test
  void costsAreFreeOfRoundingNoise() {
    Program program = RandomInputs.compile("abcdef", Costs.builder().substitute(0.1).build(), 0.3);
    Report report = report(program, "axxxef", defaults());
    assertEquals(0.3, report.cost());
    assertEquals(0.3, report.matches().get(0).cost());
  }

  @Test
  void deletesThatGoRoundALoopForNothingEnd() {
    Costs costs = Costs.builder().substitute(Costs.NEVER).delete(new Gap.Affine(1, 0)).build();
    Program program = RandomInputs.compile("a(?:bc)+d", costs, 1);
    ReportOptions.Builder options = defaults().significance(Significance.of(0.0001));
    assertTrue(report(program, "-ad-", options).matches().get(0).significant());
    assertEquals(new Span(1, 2), report(program, "-a-", options).matches().get(0).core());
  }

  @Test
  void aCoreDoesNotCutARunOfInserts() {
    Costs costs =
        Costs.builder().insert(new Gap.Affine(0.5, 0.5)).delete(new Gap.Affine(0.5, 0.125)).build();
    Program program = RandomInputs.compile("aaaa^", costs, 2);
    ReportOptions.Builder options =
        defaults().select(Select.LONGEST).significance(Significance.of(0.5));
    assertEquals(new Span(0, 2), report(program, "cc", options).matches().get(0).core());
  }

  @Test
  void twelveAmbiguousGroupsEachGetTheirLastRepeat() {
    Program program = unit("(?:(a)" + "|(a)".repeat(11) + ")+", 0);
    Match match =
        report(program, "a".repeat(12), defaults().repeats(Repeats.LAST)).matches().get(0);
    assertEquals(12, match.groups().size());
  }

  @Test
  void limitsNameTheirSetting() {
    ReportOptions last = defaults().repeats(Repeats.LAST).build();
    ParsedPattern repeated = unit("(?:" + "(a)".repeat(13) + "){2}", 0).pattern();
    assertRefused(Limit.REPEATED_GROUPS, repeated, last);
    assertRefused(Limit.MAX_MATCHES, repeated, defaults().maxMatches(10_001).build());
    Reporter.check(repeated, ReportOptions.DEFAULT, Limits.DEFAULT);
    Reporter.check(repeated, last, Limits.DEFAULT.with(Limit.REPEATED_GROUPS, 13));
    Reporter.check(unit("(a+)?".repeat(40), 0).pattern(), last, Limits.DEFAULT);
  }

  @Test
  void aCutShortTextKeepsItsAnchors() {
    Reporter.Session session =
        Reporters.of(unit("a$", 0)).newSession(ReportOptions.DEFAULT, Meter.unlimited());
    assertNull(session.report("aaaaaaa", 2));
    assertNull(session.report("a\r\nb", 1));
    assertEquals(List.of(new Span(0, 1)), spans(session.report("a\r\n", 1)));
  }

  @Test
  void offsetsAndLengthsHoldInALongTextOfSurrogatePairs() {
    String text = "-" + "🙂".repeat(40_000) + "<🙂🙂> <abc>";
    Report report = report(unit("<[^>]*>", 0), text, defaults().maxMatches(1));
    assertEquals(List.of(new Span(80_008, 80_013)), spans(report));
  }

  @Test
  void aPeriodicStringIsNotSweptFromEveryEnd() {
    AtomicLong checks = new AtomicLong();
    Program program = unit("a".repeat(1_000), 2);
    Reporter reporter = Reporters.of(program);
    String text = "a".repeat(2_998);
    Reporter.Session session =
        reporter.newSession(ReportOptions.DEFAULT, new Meter(checks::incrementAndGet, bytes -> {}));
    assertEquals(
        List.of(new Span(0, 1_000), new Span(1_000, 2_000), new Span(2_000, 2_998)),
        spans(session.report(text)));
    long reporting = checks.getAndSet(0);
    Engines.choose(program)
        .newScanner(new Meter(checks::incrementAndGet, bytes -> {}))
        .scan(Stretch.of(text), (end, cost) -> true);
    assertTrue(reporting - checks.get() < 20, reporting + " checks, and " + checks + " to scan");
  }

  @Test
  void refusesToAlignHalfASymbol() {
    Reporter reporter = Reporters.of(unit(".", 0));
    assertThrows(
        IllegalArgumentException.class,
        () -> reporter.align("🙂", 0, 1, ReportOptions.DEFAULT, Meter.unlimited()));
  }

  @Test
  void marksAPassageOfAHundredThousandSymbols(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijklmnopqrstuvwxyz");
    String passage = inputs.text(100_000);
    StringBuilder text = new StringBuilder("-".repeat(50) + passage + "-".repeat(50));
    List<Edit> edits = new ArrayList<>();
    for (int offset = 5_000; offset < 100_000; offset += 20_000) {
      text.setCharAt(offset, '#');
      edits.add(new Edit(Edit.Type.SUBSTITUTE, offset, offset + 1));
    }
    Report report = report(unit(passage, 6), text.toString(), defaults().coverage(true));
    assertEquals(List.of(new Span(50, 100_050)), spans(report));
    assertEquals(edits, report.matches().get(0).edits());
    assertEquals(List.of(new Span(49, 100_051)), report.coverage());
  }

  /** Work is counted in the meter's checks, so this is no test of speed. */
  @ParameterizedTest
  @CsvSource({"(a.*)(b),ab,0", "(a.*)(b),ab,1", "(a|aa)+c?b,a,1", "a.*z|xy,axy,1", "\\w+,'ab ',1"})
  void workIsLinearInTheText(String pattern, String unit, int budget) {
    for (Select select : Select.values()) {
      ReportOptions options =
          defaults().select(select).maxMatches(3).significance(Significance.AUTO).build();
      AtomicLong checks = new AtomicLong();
      Meter meter = new Meter(checks::incrementAndGet, bytes -> {});
      Reporter reporter = Reporters.of(unit(pattern, budget));
      reporter.report(unit.repeat(500), options, meter);
      long few = checks.getAndSet(0);
      reporter.report(unit.repeat(4000), options, meter);
      assertTrue(checks.get() <= 10 * (few + 1), select + ": " + few + " then " + checks);
    }
  }

  @ParameterizedTest
  @EnumSource(Select.class)
  void stopsWhenCancelled(Select select) {
    Meter meter =
        new Meter(
            () -> {
              throw new CancellationException();
            },
            bytes -> {});
    Reporter reporter = Reporters.of(unit("(a.*)(b)", 1));
    ReportOptions options = defaults().select(select).build();
    assertThrows(
        CancellationException.class, () -> reporter.report("ab".repeat(5_000), options, meter));
  }

  @Test
  void checkpointsAreCountedBoundedAndGivenBack() {
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    Meter meter =
        new Meter(() -> {}, bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max));
    Reporter.Session session =
        Reporters.of(unit("a.*b", 0)).newSession(defaults().coverage(true).build(), meter);
    session.report("abab");
    long scanner = held.get();
    Report report = session.report("ab".repeat(50_000));
    assertEquals(List.of(new Span(0, 100_000)), report.coverage());
    assertFalse(report.truncated());
    assertEquals(scanner, held.get());
    assertTrue(peak.get() - scanner > Checkpoints.ALLOWANCE, "peak " + peak);
    assertTrue(peak.get() - scanner < 2 * Checkpoints.ALLOWANCE, "peak " + peak);
  }

  private static void assertRefused(Limit limit, ParsedPattern pattern, ReportOptions options) {
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class, () -> Reporter.check(pattern, options, Limits.DEFAULT));
    assertTrue(refusal.getMessage().contains(limit.setting()), refusal.getMessage());
  }

  private static ReportOptions.Builder defaults() {
    return ReportOptions.builder();
  }

  private static Program unit(String pattern, double budget) {
    return RandomInputs.compile(pattern, Costs.UNIT, budget);
  }
}
