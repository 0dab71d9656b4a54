package org.fuzzyregexp.snippet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class MarkupSnippetsTest {
  private static final MarkStyle STYLE = new MarkStyle(new Tags("«", "»"), null, Map.of());
  private static final List<String> TEXT =
      List.of("a", "b", "ab", " ", "\u0301", "\u200D", "&amp;", "&#97;", "&nbsp;", "&#x301;");
  private static final List<String> TAGS =
      List.of("<i>", "</i>", "<br>", "<a title='a b'>", "<!-- a b -->", "<style>a b</style>");

  private static MarkedValues marked(FuzzyRegexp.Builder pattern, String text) {
    FuzzyRegexp regexp = pattern.compile();
    MarkedValues values =
        new MarkedValues(List.of(text), UnaryOperator.identity(), Meter.unlimited());
    values.ignoreMarkup();
    regexp
        .report(text)
        .ifPresent(
            report ->
                values.add(
                    0,
                    report,
                    STYLE.marks(regexp, report, ReportOptions.Mark.MATCHES, Meter.unlimited())));
    return values;
  }

  private static List<String> snippets(MarkedValues values, int size) {
    return values.snippets(new SnippetShape(size, 100, SnippetShape.Order.TEXT));
  }

  @Test
  void aMarkClosesBeforeATagAndKeepsItsEntities() {
    MarkedValues values =
        marked(
            FuzzyRegexp.phrase("café au lait").ignore(Ignore.values()),
            "<p>Un <b>caf&eacute;</b><br>au&nbsp;<i></i>lait</p>");
    assertEquals(
        List.of("<p>Un <b>«caf&eacute;»</b><br>«au&nbsp;»<i></i>«lait»</p>"),
        snippets(values, 100));
  }

  @Test
  void anEntityThatOnlyStandsInForALetterIsLeftOutWhole() {
    FuzzyRegexp.Builder lantern = FuzzyRegexp.builder("lantern").fuzziness(1).ignore(Ignore.MARKUP);
    assertEquals(List.of("«lanter»&nbsp;x"), snippets(marked(lantern, "lanter&nbsp;x"), 100));
    assertEquals(List.of("«lanter&ntilde;»"), snippets(marked(lantern, "lanter&ntilde;"), 100));
  }

  @Test
  void noSnippetOrMarkBreaksATagOrAnEntity(Random random) {
    int checked = 0;
    for (int round = 0; round < Seeded.rounds(500); round++) {
      StringBuilder text = new StringBuilder();
      for (int left = 1 + random.nextInt(40); left > 0; left--) {
        List<String> pieces = random.nextInt(3) == 0 ? TAGS : TEXT;
        text.append(pieces.get(random.nextInt(pieces.size())));
      }
      FuzzyRegexp.Builder pattern =
          FuzzyRegexp.builder("ab.a")
              .fuzziness(1)
              .ignore(random.nextBoolean() ? List.of(Ignore.MARKUP) : List.of(Ignore.values()));
      MarkedValues values = marked(pattern, text.toString());
      List<String> snippets = new ArrayList<>(snippets(values, 1 + random.nextInt(40)));
      checked += snippets.size();
      snippets.addAll(values.beginning(1 + random.nextInt(20)));
      for (String snippet : snippets) {
        String inputs = snippet + " of " + text;
        assertTrue(text.toString().contains(snippet.replaceAll("[«»]", "")), inputs);
        assertTrue(snippet.replaceAll("«[^«»<>]+»", "").matches("[^«»]*"), inputs);
        String rest = snippet;
        for (String piece : TAGS) {
          rest = rest.replace(piece, "");
        }
        assertFalse(rest.replaceAll("&[#\\w]+;", "").matches(".*[<>&;].*"), inputs);
      }
    }
    assertTrue(checked > 0);
  }
}
