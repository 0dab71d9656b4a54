package org.fuzzyregexp.snippet;

import static org.fuzzyregexp.snippet.Reports.group;
import static org.fuzzyregexp.snippet.Reports.match;
import static org.fuzzyregexp.snippet.Reports.report;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.highlight.SimpleHTMLEncoder;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.snippet.SnippetShape.Order;
import org.junit.jupiter.api.Test;

class MarkedValuesTest {
  private static final SnippetShape WHOLE = SnippetShape.wholeValues(Order.TEXT);
  private static final List<Tags> EMPHASIS = List.of(Tags.EMPHASIS);
  private static final MarkStyle BRACKETS =
      new MarkStyle(
          new Tags("[", "]"),
          new Tags("{", "}"),
          Map.of("1", new Tags("(", ")"), "2", new Tags("<", ">"), "year", new Tags("«", "»")));

  private static MarkedValues values(String... values) {
    return new MarkedValues(List.of(values), UnaryOperator.identity(), Meter.unlimited());
  }

  private static MarkedValues mark(MarkedValues values, int value, Match... matches) {
    Report report = report(matches);
    values.add(
        value,
        report,
        MarkStyle.DEFAULT.marks(
            Reports.ANY_PATTERN, report, ReportOptions.Mark.MATCHES, Meter.unlimited()));
    return values;
  }

  private static String bracket(String text, ReportOptions.Mark what, Report... reports) {
    MarkedValues values = values(text);
    for (Report report : reports) {
      values.add(0, report, BRACKETS.marks(Reports.ANY_PATTERN, report, what, Meter.unlimited()));
    }
    return values.snippets(WHOLE).get(0);
  }

  @Test
  void nestsCoverageMatchAndGroups() {
    Match match = match(2, 6, 0, group(1, 2, 6), group(2, 4, 6));
    Report report = new Report(0, List.of(match), List.of(new Span(1, 6)), false);
    assertEquals("a{b[(cd<ef>)]}g", bracket("abcdefg", ReportOptions.Mark.MATCHES, report));
    assertEquals("a{[b(cd<ef>)]}g", bracket("abcdefg", ReportOptions.Mark.COVERAGE, report));
  }

  @Test
  void marksNestedGroupsFlatAndNeighboursApart() {
    Report report = report(match(0, 6, 0, group(3, 1, 4), group(4, 2, 3), group(5, 4, 5)));
    assertEquals("a[bcd][e]f", bracket("abcdef", ReportOptions.Mark.GROUPS, report));
  }

  @Test
  void prefersTheNameOfAGroupToItsNumber() {
    Report report = report(match(0, 3, 0, new GroupMatch(1, "year", 1, 3, "bc")));
    assertEquals("[a«bc»]", bracket("abc", ReportOptions.Mark.MATCHES, report));
  }

  @Test
  void marksOnlyTheCore() {
    List<GroupMatch> groups = List.of(group(1, 0, 1), group(2, 2, 5));
    Match match = new Match(0, 5, "", 2, true, false, new Span(1, 4), List.of(), groups, false);
    assertEquals("a[b<cd>]e", bracket("abcde", ReportOptions.Mark.MATCHES, report(match)));
  }

  @Test
  void joinsOverlappingClausesAndSplitsTheirCrossingGroups() {
    Report first = report(match(0, 4, 0, group(1, 1, 4)));
    Report second = report(match(2, 6, 0, group(2, 2, 5)));
    assertEquals("[a(b<cd>)<e>f]", bracket("abcdef", ReportOptions.Mark.MATCHES, first, second));
  }

  @Test
  void centresTheMatchAndCutsBetweenWords() {
    MarkedValues values = mark(values("one two three four five six seven"), 0, match(14, 18, 0));
    assertEquals(
        List.of("three <em>four</em> five"), values.snippets(new SnippetShape(18, 5, Order.TEXT)));
  }

  @Test
  void keepsTheCheapestSnippets() {
    MarkedValues values =
        mark(values("aa ---- bb ---- cc"), 0, match(0, 2, 1), match(8, 10, 2), match(16, 18, 0));
    assertEquals(
        List.of("<em>aa</em>", "<em>cc</em>"), values.snippets(new SnippetShape(2, 2, Order.TEXT)));
    assertEquals(
        List.of("<em>cc</em>", "<em>aa</em>"),
        values.snippets(new SnippetShape(2, 2, Order.BEST_FIRST)));
  }

  @Test
  void keepsACombiningMarkWithTheLastLetterOfAMatch() {
    MarkedValues values = mark(values("xcafe\u0301x"), 0, match(1, 5, 0));
    assertEquals(
        List.of("<em>cafe\u0301</em>"), values.snippets(new SnippetShape(1, 5, Order.TEXT)));
  }

  @Test
  void beginsWithWholeWordsOrWholeSymbols() {
    assertEquals(List.of("one two"), values("", "one two three").beginning(9));
    assertEquals(List.of("😀"), values("😀😀").beginning(3));
    assertEquals(List.of("😀"), values("😀😀").beginning(1));
    assertEquals(List.of(), values("").beginning(5));
  }

  @Test
  void findsAShortFragmentInItsOwnValue() {
    MarkedValues values = mark(values("error timeout", "error"), 0, match(6, 13, 0));
    assertEquals(
        List.of("error <em>timeout</em>", "<em>error</em>"),
        values.mergeWith(List.of("<em>error</em>"), EMPHASIS, WHOLE));
  }

  @Test
  void prefersWholeWordsForAFragment() {
    MarkedValues values = mark(values("concatenate a cat b"), 0, match(18, 19, 0));
    assertEquals(
        List.of("concatenate a <em>cat</em> <em>b</em>"),
        values.mergeWith(List.of("<em>cat</em>"), EMPHASIS, WHOLE));
  }

  @Test
  void putsEqualFragmentsInPlacesOfTheirOwn() {
    MarkedValues values = mark(values("a a a a", "b"), 1, match(0, 1, 0));
    assertEquals(
        List.of("<em>a</em> a", "<em>a</em> a", "<em>b</em>"),
        values.mergeWith(List.of("<em>a</em> a", "<em>a</em> a"), EMPHASIS, WHOLE));
  }

  @Test
  void joinsFragmentsThatOverlap() {
    MarkedValues values = mark(values("a b c d"), 0, match(6, 7, 0));
    assertEquals(
        List.of("<em>a</em> b <em>c</em> <em>d</em>"),
        values.mergeWith(List.of("<em>a</em> b", "b <em>c</em>"), EMPHASIS, WHOLE));
  }

  @Test
  void tellsTagsInTheTextFromMarks() {
    MarkedValues values = mark(values("<em>a</em> b c"), 0, match(13, 14, 0));
    assertEquals(
        List.of("<em>a</em> <em>b</em> <em>c</em>"),
        values.mergeWith(List.of("<em>a</em> <em>b</em> c"), EMPHASIS, WHOLE));
  }

  @Test
  void mergesEncodedFragments() {
    MarkedValues values =
        new MarkedValues(
            List.of("<em>&lt; b c"), new SimpleHTMLEncoder()::encodeText, Meter.unlimited());
    mark(values, 0, match(11, 12, 0));
    assertEquals(
        List.of("&lt;em&gt;&amp;lt; <em>b</em> <em>c</em>"),
        values.mergeWith(List.of("&lt;em&gt;&amp;lt; <em>b</em> c"), EMPHASIS, WHOLE));
  }

  @Test
  void keepsAFragmentThatTheValuesDoNotHold() {
    MarkedValues values = mark(values("ABC"), 0, match(0, 1, 0));
    assertEquals(
        List.of("<em>A</em>BC", "<em>abc</em>"),
        values.mergeWith(List.of("<em>abc</em>"), EMPHASIS, WHOLE));
  }

  @Test
  void dropsAFragmentThatStoodInForAMissingMatch() {
    MarkedValues values = mark(values("start ---- end"), 0, match(11, 14, 0));
    assertEquals(
        List.of("<em>end</em>"),
        values.mergeWith(List.of("start"), EMPHASIS, new SnippetShape(3, 5, Order.TEXT)));
  }

  @Test
  void ranksBuiltInFragmentsAfterMatchesAndInTheirOwnOrder() {
    MarkedValues values = mark(values("aa -- bb -- cc"), 0, match(12, 14, 1));
    assertEquals(
        List.of("<em>cc</em>", "<em>bb</em>", "<em>aa</em>"),
        values.mergeWith(
            List.of("<em>bb</em>", "<em>aa</em>"),
            EMPHASIS,
            new SnippetShape(2, 5, Order.BEST_FIRST)));
  }
}
