package org.fuzzyregexp.report;

import static org.fuzzyregexp.report.Reporters.report;
import static org.fuzzyregexp.report.Reporters.spans;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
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
import org.fuzzyregexp.scan.choice.Strategy;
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
    Strategy.choose(program)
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

  /** Hundreds of cells hold nearly the same thousand occurrences, which take 48 KB. */
  @Test
  void whatParsesShareIsCountedOnce() {
    Program wide = unit("(?:" + "a?".repeat(300) + ")(b)+", 0);
    long peak = peakMemory(wide, "a".repeat(100) + "b".repeat(1_000));
    assertTrue(peak < 1 << 20, peak + " bytes");
  }

  @Test
  void theEditsOfALongMatchAreCountedWhileItIsParsed() {
    Costs costs = Costs.builder().pair(new Costs.Pair('a', 'x', 0)).build();
    long peak = peakMemory(RandomInputs.compile("<a+>", costs, 0), "<" + "x".repeat(50_000) + ">");
    assertTrue(peak > 50_000 * 48 && peak < 3 * 50_000 * 48, peak + " bytes");
  }

  /** The most that aligning all of a text reserves before it builds the answer. */
  private static long peakMemory(Program program, String text) {
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    Meter meter =
        new Meter(
            () -> peak.accumulateAndGet(held.get(), Math::max), bytes -> held.addAndGet(bytes));
    assertNotNull(
        Reporters.of(program).align(text, 0, text.length(), ReportOptions.DEFAULT, meter));
    return peak.get();
  }

  /** Its automaton for reports has the repeat's passes the other way round. */
  @Test
  void aWideRepeatGivesTheReportOfTheSamePassesWrittenOut(Random random) {
    for (int round = 0; round < Seeded.rounds(60); round++) {
      RandomInputs inputs =
          RandomInputs.mixed(
              random, RandomInputs.Ingredient.GROUPS, RandomInputs.Ingredient.CASE_FOLDING);
      String head = inputs.text(2);
      String body = "(?:" + inputs.pattern(1) + ")";
      String tail = inputs.text(2);
      Costs costs = inputs.costs();
      Program wide = RandomInputs.compile(head + "(" + body + "{1,10})" + tail, costs, 1);
      Program narrow =
          RandomInputs.compile(head + "(" + body + "{1,5}" + body + "{0,5})" + tail, costs, 1);
      String text =
          head + inputs.text(random.nextInt(13)) + tail + inputs.textNear(wide.root(), 1, 2);
      ReportOptions options =
          defaults().select(List.of(Select.values()).get(round % 4)).coverage(true).build();
      Report expected = Reporters.of(narrow).report(text, options, Meter.unlimited());
      Report found = Reporters.of(wide).report(text, options, Meter.unlimited());
      assertEquals(expected == null, found == null, body + " on " + text);
      if (expected != null) {
        assertEquals(spans(expected), spans(found), body + " on " + text);
        assertEquals(expected.coverage(), found.coverage(), body + " on " + text);
      }
    }
  }

  /** Without the cache of columns, each of several tracks would cost as much as all of best. */
  @Test
  void theLongestMatchOfALoopTakesLittleMoreWorkThanTheBest() {
    String text = "a horse, " + "sad old ladles and ".repeat(10_000) + "saddle";
    long best = work(unit("horse.*saddle", 1), text, Select.BEST);
    long longest = work(unit("horse.*saddle", 1), text, Select.LONGEST);
    assertTrue(longest < 3 * best, longest + " against " + best);
  }

  /** Tracks that never meet again fill the cache several times over. */
  @Test
  void theLongestMatchSurvivesAFullCache(Random random) {
    String passage = new RandomInputs(random, Set.of(), "abcdefghijklmnopqrstuvwxyz").text(19_000);
    String text = "-#" + passage.substring(1) + "-";
    Report report = report(unit(passage + "(?:|)", 1), text, defaults().select(Select.LONGEST));
    assertEquals(List.of(new Span(1, 19_001)), spans(report));
  }

  private static long work(Program program, String text, Select select) {
    AtomicLong checks = new AtomicLong();
    Meter meter = new Meter(checks::incrementAndGet, bytes -> {});
    assertNotNull(Reporters.of(program).report(text, defaults().select(select).build(), meter));
    return checks.get();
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
