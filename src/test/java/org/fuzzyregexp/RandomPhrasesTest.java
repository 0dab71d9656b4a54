package org.fuzzyregexp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.fuzzyregexp.NaivePhrase.Found;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.rewrite.NaiveRewrite;
import org.fuzzyregexp.rewrite.NaiveRewrite.Traced;
import org.fuzzyregexp.rewrite.RandomTexts;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds {@code ignore} and {@code whole_words} against naive references, in many scripts. */
@ExtendWith(Seeded.class)
class RandomPhrasesTest {
  private static final ReportOptions WITH_COVERAGE = ReportOptions.builder().coverage(true).build();

  @Test
  void phrasesEqualTheTextbookTable(Random random) {
    int rounds = Seeded.rounds(800);
    int matched = 0;
    for (int round = 0; round < rounds; round++) {
      String text = RandomTexts.text(random, 4 + random.nextInt(30));
      Rewriter rewriter = RandomTexts.rewriter(random);
      String phrase = partOf(random.nextBoolean() ? text : rewriter.rewrite(text), random);
      boolean swaps = random.nextBoolean();
      int prefix = random.nextInt(4) == 0 ? random.nextInt(4) : 0;
      int percent = 10 * random.nextInt(6);
      NaivePhrase naive = new NaivePhrase(phrase, rewriter.kinds(), swaps, prefix);
      FuzzyRegexp regexp =
          FuzzyRegexp.phrase(phrase)
              .ignore(rewriter.kinds())
              .transpositions(swaps)
              .prefixLength(prefix)
              .fuzziness(Fuzziness.percent(percent))
              .compile();
      List<Found> expected =
          naive.length() == 0 ? List.of() : naive.matches(text, naive.length() * percent / 100.0);
      String inputs = regexp + " with swaps " + swaps + " on " + text;
      assertEquals(!expected.isEmpty(), regexp.matches(text), inputs);
      Optional<Report> report = regexp.report(text, WITH_COVERAGE);
      assertEquals(!expected.isEmpty(), report.isPresent(), inputs);
      if (report.isPresent()) {
        assertReports(expected, report.get(), text, inputs);
        assertEquals(report.get().cost(), regexp.cost(text).orElseThrow(), inputs);
        matched++;
      }
    }
    assertTrue(matched > rounds / 4, "too few phrases matched to show anything");
  }

  private static void assertReports(List<Found> all, Report report, String text, String inputs) {
    assertEquals(all.stream().mapToInt(Found::cost).min().orElseThrow(), report.cost(), inputs);
    BitSet marked = new BitSet();
    for (Match match : report.matches()) {
      assertTrue(all.contains(new Found(match.span(), (int) match.cost())), match + inputs);
      assertEquals(text.substring(match.start(), match.end()), match.text(), inputs);
      assertEquals(match.cost(), match.edits().size(), inputs);
      marked.set(match.start(), match.end());
    }
    BitSet inAny = new BitSet();
    for (Found found : all) {
      assertTrue(!marked.get(found.span().start(), found.span().end()).isEmpty(), found + inputs);
      inAny.set(found.span().start(), found.span().end());
    }
    // What vanished between two matches that touch may count as covered.
    report.coverage().forEach(run -> inAny.clear(run.start(), run.end()));
    assertTrue(inAny.isEmpty(), inputs);
  }

  /** Without word edges, matches begin and end inside ligatures, hyphenations and entities. */
  @Test
  void aReportIsThatOfTheNaiveRewriteWithItsOffsetsTracedBack(Random random) {
    int rounds = Seeded.rounds(600);
    int inside = 0;
    for (int round = 0; round < rounds; round++) {
      String text = RandomTexts.text(random, 4 + random.nextInt(20));
      Rewriter rewriter = RandomTexts.rewriter(random);
      NaiveRewrite naive = new NaiveRewrite(text, rewriter.kinds());
      String[] parts = {partOf(naive.text(), random), partOf(text, random)};
      String[] rewritten = new String[parts.length];
      for (int i = 0; i < parts.length; i++) {
        rewritten[i] = new NaiveRewrite(parts[i], rewriter.forPatterns().kinds()).text();
      }
      int budget = random.nextInt(3);
      String shape = "(\\Q%s\\E).?(?:\\Q%s\\E)?";
      FuzzyRegexp plain =
          FuzzyRegexp.builder(shape.formatted(rewritten[0], rewritten[1]))
              .fuzziness(budget)
              .compile();
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(shape.formatted(parts[0], parts[1]))
              .fuzziness(budget)
              .ignore(rewriter.kinds())
              .compile();
      String inputs = regexp + " on " + text;
      assertEquals(
          new Reference(plain.program()).lowestCost(naive.text()),
          regexp.cost(text).orElse(Costs.NEVER),
          inputs);
      List<Match> unmapped = plain.report(naive.text()).map(Report::matches).orElse(List.of());
      List<Match> actual = regexp.report(text).map(Report::matches).orElse(List.of());
      assertEquals(unmapped.size(), actual.size(), inputs);
      for (int i = 0; i < actual.size(); i++) {
        assertEquals(spansOf(unmapped.get(i), naive), spansOf(actual.get(i)), inputs);
        String whole = rewriter.rewrite(actual.get(i).text());
        inside += whole.equals(unmapped.get(i).text()) ? 0 : 1;
      }
    }
    assertTrue(inside > rounds / 100, "too few matches had just a part of an original symbol");
  }

  /** The spans of a match, its groups and its edits. */
  private static List<Span> spansOf(Match match) {
    List<Span> spans = new ArrayList<>(List.of(match.span()));
    match.groups().stream().map(GroupMatch::span).forEach(spans::add);
    for (Edit edit : match.edits()) {
      spans.add(new Span(edit.start(), edit.end()));
    }
    return spans;
  }

  private static List<Span> spansOf(Match match, NaiveRewrite naive) {
    String text = naive.text();
    List<Traced> symbols = naive.symbols();
    List<Span> traced = new ArrayList<>();
    for (Span span : spansOf(match)) {
      int from = text.codePointCount(0, span.start());
      int to = text.codePointCount(0, span.end());
      int end = span.end() == match.start() ? symbols.get(to).start() : symbols.get(to - 1).end();
      traced.add(new Span(from == to ? end : symbols.get(from).start(), end));
    }
    return traced;
  }

  @Test
  void aListOfPhrasesReportsAsEachDoesAlone(Random random) {
    for (int round = 0; round < Seeded.rounds(100); round++) {
      String text = RandomTexts.text(random, 40);
      Rewriter rewriter = RandomTexts.rewriter(random);
      List<String> phrases = new ArrayList<>();
      List<PatternReport> expected = new ArrayList<>();
      for (int i = 0, count = 2 + random.nextInt(10); i < count; i++) {
        int index = i;
        phrases.add(partOf(text, random));
        FuzzyRegexp.phrase(phrases.get(i))
            .ignore(rewriter.kinds())
            .compile()
            .report(text)
            .ifPresent(report -> expected.add(new PatternReport(index, report)));
      }
      FuzzyRegexp list = FuzzyRegexp.phrase(phrases).ignore(rewriter.kinds()).compile();
      assertEquals(expected, list.reports(text), list + " on " + text);
      assertEquals(!expected.isEmpty(), list.matches(text), list + " on " + text);
    }
  }

  @Test
  void theChosenEngineEndsWholeWordsWhereTheReferenceDoes(Random random) {
    for (int round = 0; round < Seeded.rounds(250); round++) {
      RandomInputs inputs = RandomInputs.ofWords(random);
      if (random.nextInt(5) == 0) {
        inputs.withCaps();
      }
      boolean literal = random.nextInt(3) == 0;
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(
                  literal
                      ? inputs.text(1 + random.nextInt(round % 20 == 0 ? 90 : 12))
                      : inputs.pattern(1 + random.nextInt(6)))
              .literal(literal)
              .prefixLength(literal ? random.nextInt(3) : 0)
              .wholeWords(true)
              .costs(inputs.costs())
              .fuzziness(inputs.budget())
              .compile();
      EngineChecks.assertScans(
          regexp.engine().newScanner(Meter.unlimited()),
          new Reference(regexp.program()),
          inputs.textNear(regexp.program().root(), 3, 4),
          random,
          regexp + " under " + regexp.costs() + " by " + regexp.engine().name());
    }
  }

  /** A few symbols of a text, sometimes with one dropped or two swapped. */
  private static String partOf(String text, Random random) {
    List<Integer> symbols = new ArrayList<>(text.codePoints().boxed().toList());
    int from = random.nextInt(symbols.size() + 1) * 3 / 4;
    symbols = symbols.subList(from, Math.min(symbols.size(), from + 1 + random.nextInt(12)));
    if (symbols.size() > 2 && random.nextBoolean()) {
      int at = random.nextInt(symbols.size() - 1);
      Integer taken = symbols.remove(at);
      if (random.nextBoolean()) {
        symbols.add(at + 1, taken);
      }
    }
    StringBuilder part = new StringBuilder();
    symbols.forEach(part::appendCodePoint);
    return part.toString();
  }
}
