package org.fuzzyregexp.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Alignments.Move;
import org.fuzzyregexp.report.NaiveReport.Graded;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.assemble.Coverage;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.report.select.MatchEnds;
import org.fuzzyregexp.report.sweep.MeasuredText;
import org.fuzzyregexp.report.sweep.SweepInput;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class RandomReportsTest {
  private static final List<String> RATES = List.of("0.1", "0.25", "0.5", "0.7", "1", "auto");

  @Test
  void everyOptionEqualsBruteForce(Random random) {
    for (int checked = 0; checked < Seeded.rounds(500); ) {
      RandomInputs inputs = RandomInputs.mixed(random);
      checked += check(inputs.pattern(1 + random.nextInt(5)), inputs, random) ? 1 : 0;
    }
  }

  @Test
  void lookaroundEqualsBruteForce(Random random) {
    for (int checked = 0; checked < Seeded.rounds(250); ) {
      RandomInputs inputs = RandomInputs.mixed(random).withLookaround();
      checked += check(inputs.pattern(1 + random.nextInt(4)), inputs, random) ? 1 : 0;
    }
  }

  @Test
  void capsEqualBruteForce(Random random) {
    for (int checked = 0; checked < Seeded.rounds(400); ) {
      RandomInputs inputs = RandomInputs.mixed(random).withCaps();
      inputs = random.nextInt(5) == 0 ? inputs.withLookaround() : inputs;
      String pattern = inputs.pattern(1 + random.nextInt(5));
      FuzzyRegexp.Builder builder = FuzzyRegexp.builder(pattern).costs(inputs.costs());
      Program program =
          (random.nextBoolean() ? builder : builder.fuzziness(inputs.budget())).compile().program();
      checked += check(pattern, program, inputs, random) ? 1 : 0;
    }
  }

  @Test
  void wholeWordsEqualBruteForce(Random random) {
    for (int checked = 0; checked < Seeded.rounds(250); ) {
      RandomInputs inputs = RandomInputs.ofWords(random);
      String pattern = inputs.pattern(1 + random.nextInt(4));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget() * 0.75);
      checked += check(pattern, RandomInputs.asWholeWords(program), inputs, random) ? 1 : 0;
    }
  }

  @Test
  void ambiguousGroupsEqualBruteForce(Random random) {
    List<String> repeats = List.of("", "?", "*", "+", "{1,2}");
    for (int checked = 0; checked < Seeded.rounds(200); ) {
      Set<Ingredient> features = EnumSet.of(Ingredient.SWAPS, Ingredient.GAPS, Ingredient.ANCHORS);
      features.removeIf(feature -> random.nextInt(3) > 0);
      features.add(Ingredient.GROUPS);
      RandomInputs inputs = new RandomInputs(random, features, "ab");
      String pattern =
          "(?:(%s)%s(%s))%s"
              .formatted(
                  inputs.pattern(1 + random.nextInt(2)),
                  random.nextBoolean() ? "|" : repeats.get(random.nextInt(repeats.size())),
                  inputs.pattern(1 + random.nextInt(2)),
                  repeats.get(random.nextInt(repeats.size())));
      checked += check(pattern, inputs, random) ? 1 : 0;
    }
  }

  /**
   * Along a long string, the paths from a lone end leave the cache of columns. The string ends as
   * it begins, so that those from another end join them on the way.
   */
  @Test
  void overlappingCopiesOfALongStringAreRankedLikeAnyOther(Random random) {
    for (int round = 0; round < Seeded.rounds(8); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcd");
      String border = inputs.text(10 + random.nextInt(30));
      String middle = inputs.text(140 + random.nextInt(40));
      String pattern = border + middle + border;
      int edits = random.nextInt(3);
      Program program = RandomInputs.compile(pattern, inputs.costs(), edits);
      StringBuilder written = new StringBuilder(pattern + middle + border);
      random.ints(edits, 0, written.length()).forEach(at -> written.setCharAt(at, 'x'));
      String text = written.toString();
      ReportOptions options = ReportOptions.builder().overlap(random.nextBoolean()).build();
      Reporter reporter = Reporters.of(program);
      List<Graded> matches = new ArrayList<>();
      for (Span span : allSpans(text)) {
        Match match =
            Math.abs(span.end() - span.start() - pattern.length()) > edits
                ? null
                : reporter.align(text, span.start(), span.end(), options, Meter.unlimited());
        if (match != null) {
          matches.add(new Graded(span, match.cost(), grade(match)));
        }
      }
      for (Select select : Select.values()) {
        assertEquals(
            NaiveReport.select(text, matches, options.toBuilder().select(select).build()),
            Reporters.spans(Reporters.report(program, text, options.toBuilder().select(select))),
            select + " of " + describe(pattern, program, text, options));
      }
    }
  }

  /**
   * Texts of several blocks are beyond brute force. Here each span is graded alone, which the tests
   * above vouch for, and then ranked naively.
   */
  @Test
  void laterPicksAndCheckpointsAreExactInLongerTexts(Random random) {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.GROUPS);
      inputs = round % 3 == 0 ? inputs.withLookaround() : inputs;
      String pattern = inputs.pattern(2 + random.nextInt(5));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget() / 2);
      StringBuilder written = new StringBuilder();
      while (written.length() < 75) {
        written.append(inputs.textNear(program.pattern().root(), 2, 3));
      }
      String text = written.toString();
      ReportOptions options = randomOptions(random);
      Reporter reporter = Reporters.of(program);
      List<Graded> matches = new ArrayList<>();
      for (Span span : allSpans(text)) {
        Match match = reporter.align(text, span.start(), span.end(), options, Meter.unlimited());
        if (match != null) {
          matches.add(new Graded(span, match.cost(), grade(match)));
        }
      }
      if (matches.isEmpty()) {
        continue;
      }
      String inputsUsed = describe(pattern, program, text, options);
      for (Select select : Select.values()) {
        assertEquals(
            NaiveReport.select(text, matches, options.toBuilder().select(select).build()),
            Reporters.spans(Reporters.report(program, text, options.toBuilder().select(select))),
            select + " " + inputsUsed);
      }
      Meter meter = Meter.unlimited();
      MatchEnds ends =
          MatchEnds.scan(
              Strategy.choose(program).newScanner(meter), text, text.length(), null, meter);
      SweepInput input = reporter.newInput(text, 0, text.length(), options, meter);
      assertEquals(
          NaiveReport.coverage(matches.stream().map(Graded::span).toList()),
          Coverage.runs(input, ends.all(), random.nextInt(4000)),
          inputsUsed);
    }
  }

  /** Returns false if the inputs are too much for brute force. */
  private static boolean check(String pattern, RandomInputs inputs, Random random) {
    Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget() * 0.75);
    return check(pattern, program, inputs, random);
  }

  private static boolean check(
      String pattern, Program program, RandomInputs inputs, Random random) {
    String text =
        random.nextInt(3) == 0
            ? inputs.text(random.nextInt(8))
            : inputs.textNear(program.pattern().root(), 2, 2);
    Map<Span, List<List<Move>>> all =
        text.length() > 12 ? null : Alignments.cheapest(program, text);
    if (all == null) {
      return false;
    }
    Reporter reporter = Reporters.of(program);
    for (Select select : Select.values()) {
      ReportOptions options = randomOptions(random).toBuilder().select(select).build();
      int end = random.nextInt(4) == 0 ? random.nextInt(text.length() + 1) : text.length();
      Supplier<String> inputsUsed = () -> describe(pattern, program, text, options) + " to " + end;
      Map<Span, List<List<Move>>> within = new HashMap<>(all);
      within.keySet().removeIf(span -> span.end() > end);
      Report report = reporter.newSession(options, Meter.unlimited()).report(text, end);
      if (within.isEmpty()) {
        assertNull(report, inputsUsed);
        continue;
      }
      assertNotNull(report, inputsUsed);
      NaiveReport naive = new NaiveReport(program.pattern(), text, within, options);
      double lowest =
          within.keySet().stream()
              .mapToDouble(span -> naive.graded(span).cost())
              .min()
              .orElseThrow();
      assertEquals(lowest, report.cost(), 1e-9, inputsUsed);
      assertEquals(naive.selected(), Reporters.spans(report), inputsUsed);
      assertEquals(NaiveReport.coverage(within.keySet()), report.coverage(), inputsUsed);
      report.matches().forEach(match -> checkMatch(naive, match, options, inputsUsed));
    }
    ReportOptions options = randomOptions(random);
    NaiveReport naive = new NaiveReport(program.pattern(), text, all, options);
    for (Span span : allSpans(text)) {
      Supplier<String> inputsUsed = () -> describe(pattern, program, text, options) + " " + span;
      Match match = reporter.align(text, span.start(), span.end(), options, Meter.unlimited());
      assertEquals(all.containsKey(span), match != null, inputsUsed);
      if (match != null) {
        checkMatch(naive, match, options, inputsUsed);
      }
    }
    return true;
  }

  private static void checkMatch(
      NaiveReport naive, Match match, ReportOptions options, Supplier<String> inputsUsed) {
    Span span = match.span();
    assertEquals(naive.graded(span).cost(), match.cost(), 1e-9, inputsUsed);
    assertEquals(naive.graded(span).grade(), grade(match), inputsUsed);
    assertEquals(
        options.significance() == null ? null : naive.core(span), match.core(), inputsUsed);
    assertTrue(
        naive.parses(span).contains(List.of(match.edits(), match.groups())),
        () -> match + " is none of " + naive.parses(span) + " for " + inputsUsed.get());
  }

  private static int grade(Match match) {
    return match.significant() ? 1 : match.essential() ? 2 : 3;
  }

  private static ReportOptions randomOptions(Random random) {
    String rate = RATES.get(random.nextInt(RATES.size()));
    return ReportOptions.builder()
        .select(List.of(Select.values()).get(random.nextInt(4)))
        .maxMatches(random.nextInt(4) == 0 ? 1 + random.nextInt(4) : 100)
        .significance(random.nextBoolean() ? Significance.parse(rate) : null)
        .groups(random.nextBoolean() ? Groups.FOOTPRINT : Groups.EXTENT)
        .repeats(random.nextBoolean() ? Repeats.ALL : Repeats.LAST)
        .coverage(true)
        .overlap(random.nextInt(3) == 0)
        .build();
  }

  private static List<Span> allSpans(String text) {
    List<Span> spans = new ArrayList<>();
    for (int start = 0; start <= text.length(); start++) {
      for (int end = start; end <= text.length(); end++) {
        if (!MeasuredText.splitsPair(text, start) && !MeasuredText.splitsPair(text, end)) {
          spans.add(new Span(start, end));
        }
      }
    }
    return spans;
  }

  private static String describe(
      String pattern, Program program, String text, ReportOptions options) {
    return "/%s/ within %s under %s on \"%s\" with %s"
        .formatted(pattern, program.budget(), program.costs(), text, options);
  }
}
