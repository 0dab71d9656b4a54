package org.fuzzyregexp;

import static org.fuzzyregexp.rewrite.Ignore.ACCENTS;
import static org.fuzzyregexp.rewrite.Ignore.FORMS;
import static org.fuzzyregexp.rewrite.Ignore.SPACING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The options that phrases have by default, one rule at a time. */
class PhrasesTest {
  private static List<String> found(FuzzyRegexp.Builder pattern, String text) {
    return found(pattern, text, ReportOptions.DEFAULT);
  }

  private static List<String> found(FuzzyRegexp.Builder pattern, String text, ReportOptions how) {
    List<Match> matches =
        pattern.compile().report(text, how).map(Report::matches).orElse(List.of());
    return matches.stream().map(Match::text).toList();
  }

  private static FuzzyRegexp.Builder exactly(String pattern, Ignore... kinds) {
    return FuzzyRegexp.builder(pattern).fuzziness(0).ignore(kinds);
  }

  private static void assertRefused(String phrase, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message.contains(phrase), message);
  }

  @Test
  void aShareIsOfTheRewrittenLengthAndIsNotRounded() {
    assertEquals(1.4, FuzzyRegexp.phrase("Stra\u00ADße").compile().budget(), 1e-12);
    assertEquals(
        0.5, FuzzyRegexp.builder("ab|cdef").fuzziness(Fuzziness.parse("25%")).compile().budget());
    assertEquals("12.5%", Fuzziness.parse("12.50%").toString());
    assertRefused("from 0% to 100%", () -> Fuzziness.parse("101%"));
    assertRefused("from 0% to 100%", () -> Fuzziness.parse("-1%"));
    assertRefused("must be a number", () -> Fuzziness.parse("%"));
  }

  @Test
  void costsThatNameTranspositionsOverruleTheOption() {
    assertEquals(1, FuzzyRegexp.phrase("maple").compile().costs().transpose());
    for (double cost : new double[] {0.5, Costs.NEVER}) {
      Costs costs = Costs.builder().transpose(cost).build();
      assertEquals(cost, FuzzyRegexp.phrase("maple").costs(costs).compile().costs().transpose());
    }
    Costs others = Costs.builder().insert(2).build().toBuilder().build();
    assertEquals(1, FuzzyRegexp.phrase("maple").costs(others).compile().costs().transpose());
  }

  @Test
  void aPrefixIsTheBeginningOfTheWord() {
    assertEquals(
        List.of("Lantren", "lanterns"),
        found(FuzzyRegexp.phrase("lantern").prefixLength(2), "slantern Lantren lonterns lanterns"));
    assertRefused("[literal: true]", FuzzyRegexp.builder("a").prefixLength(1)::compile);
    assertRefused("0 or more", FuzzyRegexp.phrase("a").prefixLength(-1)::compile);
  }

  @Test
  void nothingOutsideTheWordsIsPartOfAMatch() {
    ReportOptions longest = ReportOptions.builder().select(ReportOptions.Select.LONGEST).build();
    assertEquals(
        List.of("lanterns"),
        found(FuzzyRegexp.phrase("lantern").fuzziness(2), "(lanterns)", longest));
  }

  @Test
  void anEndThatMayBeNoWordsSymbolOnlyAvoidsTheInsideOfAWord() {
    assertEquals(List.of("c++", "C++"), found(FuzzyRegexp.phrase("C++"), "c++, abc++, C++x"));
    assertEquals(List.of("-5", "7"), found(exactly("-?\\d").wholeWords(true), "a-5 7 42"));
    assertEquals(List.of("Linux"), found(FuzzyRegexp.phrase("linux"), "私はLinuxです"));
  }

  @Test
  void capsLetNothingInBetweenTheEdgeAndThePattern() {
    FuzzyRegexp.Builder capped = FuzzyRegexp.builder("l(?:anter){e<=1}n").wholeWords(true);
    assertEquals(List.of("lantxrn"), found(capped, "slantern lanterns lantxrn"));
  }

  @Test
  void spacesAroundTheWordsAreASlip() {
    assertEquals(List.of("part", "Part"), found(FuzzyRegexp.phrase("  part\n"), "part (Part)"));
    assertEquals(List.of(" - "), found(FuzzyRegexp.phrase(" - "), "a-b a - b"));
    assertEquals(
        List.of("part "), found(FuzzyRegexp.phrase("part ").ignore().fuzziness(0), "part part."));
  }

  @Test
  void anEmptyPhraseMatchesNothing() {
    assertFalse(FuzzyRegexp.phrase("").compile().matches("安全 a"));
    assertFalse(FuzzyRegexp.phrase("\u00AD").compile().matches(""));
  }

  @Test
  void aQuantifierRepeatsWhatItsSymbolBecame() {
    assertEquals(List.of("assss"), found(exactly("aß+", ACCENTS), "asssss"));
    assertEquals(List.of("caf", "café"), found(exactly("cafe\u0301?", FORMS), "caf café"));
    assertEquals(List.of("a\r\n\tb"), found(exactly("a\\r?\\nb", SPACING), "a\r\n\tb"));
  }

  @Test
  void aClassGainsTheFormsOfItsMembers() {
    assertEquals(List.of("a", "Â"), found(exactly("(?i)[àâ]", ACCENTS), "a b Â"));
    assertEquals(List.of("“a”", "\"b\""), found(exactly("“[^”]*”", FORMS), "“a” \"b\""));
    assertEquals(List.of("a b\nc"), found(exactly("[^\\n]+", SPACING), "a b\nc"));
    assertEquals(List.of("a", "b"), found(exactly("\\w+", FORMS, ACCENTS), "a b"));
    assertEquals(List.of("a"), found(exactly("\\D+", FORMS), "1a２"));
  }

  @Test
  void linesCannotBeAskedForOnceTheyAreGone() {
    assertRefused("take [spacing] out of [ignore]", exactly("a(?m:$)", SPACING)::compile);
    assertEquals(List.of("a"), found(exactly("(?-m)^a", SPACING), "a"));
  }

  @Test
  void aPatternIsHeldToItsLimitAsRewritten() {
    assertRefused("max_pattern_length", FuzzyRegexp.phrase("ﷺ".repeat(6000))::compile);
  }

  @Test
  void aPairThatCanNeverApplyGetsAWarning() {
    Costs costs = Costs.builder().pair(new Costs.Pair('f', 'ſ', 0.1)).build();
    List<String> warnings = FuzzyRegexp.phrase("often").costs(costs).compile().warnings();
    assertTrue(warnings.toString().contains("[pairs] lists [ſ]"), warnings::toString);
    assertEquals(List.of(), FuzzyRegexp.phrase("oft").compile().warnings());
  }

  @Test
  void aLimitOnTheMarkedTextIsAnOffsetOfTheOriginal() {
    ReportSession session =
        FuzzyRegexp.phrase("file").compile().newSession(ReportOptions.DEFAULT, Meter.unlimited());
    assertEquals(1, session.reports("    ﬁle ﬁle", 10).get(0).report().matches().size());
    assertEquals(2, session.reports("    ﬁle ﬁle", 11).get(0).report().matches().size());
    assertEquals(List.of(), session.reports("    ﬁle ﬁle", 6));
  }

  @Test
  void aSessionKeepsNoMemoryForTheTextsThatItHasSeen() {
    AtomicLong held = new AtomicLong();
    ReportSession session =
        FuzzyRegexp.phrase("a file")
            .compile()
            .newSession(ReportOptions.DEFAULT, new Meter(() -> {}, held::addAndGet));
    String text = "a" + " ".repeat(100_000) + "ﬁle";
    assertEquals(1, session.reports(text).size());
    long afterOne = held.get();
    session.reports(text);
    assertEquals(afterOne, held.get());
  }

  @Test
  void eachOptionTellsPatternsApart() {
    FuzzyRegexp usual = FuzzyRegexp.phrase("maple").compile();
    assertEquals(usual, FuzzyRegexp.phrase("maple").compile());
    assertNotEquals(usual, FuzzyRegexp.phrase("maple").wholeWords(false).compile());
    assertNotEquals(usual, FuzzyRegexp.phrase("maple").ignore(FORMS).compile());
    assertNotEquals(usual, FuzzyRegexp.phrase("maple").prefixLength(1).compile());
    assertNotEquals(usual, FuzzyRegexp.phrase("maple").transpositions(false).compile());
  }
}
