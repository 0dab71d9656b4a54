package org.fuzzyregexp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.ReportOptions;
import org.junit.jupiter.api.Test;

class FuzzyRegexpTest {
  private static final String INVOICE = "invoice (?<number>\\d{6})";
  private static final String LETTER = "see lnvoice 12345O, paid";

  @Test
  void theFirstExampleOfTheDocs() {
    FuzzyRegexp invoice = FuzzyRegexp.builder(INVOICE).fuzziness(2).compile();
    assertTrue(invoice.matches(LETTER));
    assertEquals(OptionalDouble.of(2), invoice.cost(LETTER));
    Match match = invoice.report(LETTER).orElseThrow().matches().get(0);
    assertEquals("lnvoice 12345O", match.text());
    assertEquals(List.of(new GroupMatch(1, "number", 12, 18, "12345O")), match.groups());
    assertEquals(
        List.of(new Edit(Edit.Type.SUBSTITUTE, 4, 5), new Edit(Edit.Type.SUBSTITUTE, 17, 18)),
        match.edits());
    assertFalse(invoice.matches("see receipt"));
    assertEquals(OptionalDouble.empty(), invoice.cost("see receipt"));
    assertEquals(Optional.empty(), invoice.report("see receipt"));
  }

  @Test
  void eachReportKeepsToItsOwnOptionsInAnyThread() {
    FuzzyRegexp digits = FuzzyRegexp.compile("\\d");
    List<Integer> wanted = IntStream.range(0, 2000).map(call -> 1 + call / 3 % 4).boxed().toList();
    List<Integer> found =
        wanted.parallelStream()
            .map(
                most ->
                    digits.report("1 2 3 4 5", ReportOptions.builder().maxMatches(most).build()))
            .map(report -> report.orElseThrow().matches().size())
            .toList();
    assertEquals(wanted, found);
  }

  @Test
  void theSecondExampleOfTheDocs() {
    Costs costs =
        Costs.builder()
            .transpose(1)
            .pair(new Costs.Pair('O', '0', 0.2))
            .insert(new Gap.Affine(1, 0.25))
            .build();
    FuzzyRegexp order = FuzzyRegexp.builder("ORDER").costs(costs).fuzziness(1.5).compile();
    ReportOptions longest = ReportOptions.builder().select(ReportOptions.Select.LONGEST).build();
    assertEquals(1.2, order.report("0RDRE 17", longest).orElseThrow().cost(), 1e-9);
  }

  @Test
  void autoFollowsTheShortestTextThatMatches() {
    assertEquals(0, FuzzyRegexp.compile("ab|cdefgh").budget());
    assertEquals(1, FuzzyRegexp.compile("^a{3,9}$").budget());
    assertEquals(2, FuzzyRegexp.compile("abc(def)+").budget());
  }

  @Test
  void equalityCoversAllThatDecidesAMatch() {
    FuzzyRegexp plain = FuzzyRegexp.compile("abc.");
    assertEquals(plain, FuzzyRegexp.builder("abc.").fuzziness(1).compile());
    assertNotEquals(plain, FuzzyRegexp.builder("abc.").fuzziness(2).compile());
    assertNotEquals(plain, FuzzyRegexp.builder("abc.").literal(true).compile());
    assertNotEquals(plain, FuzzyRegexp.builder("abc.").caseInsensitive(true).compile());
    Costs swaps = Costs.builder().transpose(1).build();
    assertNotEquals(plain, FuzzyRegexp.builder("abc.").costs(swaps).compile());
  }

  @Test
  void threadsMayShareOne() {
    FuzzyRegexp regexp = FuzzyRegexp.builder("id=\\d*7;").fuzziness(0).compile();
    assertEquals(
        2000,
        IntStream.range(0, 20_000).parallel().filter(n -> regexp.matches("id=" + n + ";")).count());
  }

  @Test
  void runsWithNothingElseOnTheClassPath() throws Exception {
    URL ours = FuzzyRegexp.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader alone =
        new URLClassLoader(new URL[] {ours}, ClassLoader.getPlatformClassLoader())) {
      assertThrows(
          ClassNotFoundException.class, () -> alone.loadClass("org.apache.lucene.util.BytesRef"));
      Class<?> library = alone.loadClass(FuzzyRegexp.class.getName());
      Object regexp = library.getMethod("compile", String.class).invoke(null, INVOICE);
      Object report = library.getMethod("report", String.class).invoke(regexp, LETTER);
      assertEquals(FuzzyRegexp.compile(INVOICE).report(LETTER).toString(), report.toString());
    }
  }
}
