package org.fuzzyregexp.snippet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class MatchTrimmerTest {
  private static final MarkStyle STYLE =
      new MarkStyle(new Tags("[", "]"), null, Map.of("tagged", new Tags("(", ")")));

  /** U+10100 is punctuation and U+20000 a letter; each takes two UTF-16 units. */
  private static final int[] SYMBOLS = {'a', 'b', 0x20000, ' ', ',', '|', '\n', 0x10100};

  private static final List<Integer> LETTERS = List.of((int) 'a', (int) 'b', 0x20000);

  private static String marked(FuzzyRegexp.Builder pattern, String text, ReportOptions options) {
    FuzzyRegexp regexp = pattern.compile();
    Report report = regexp.report(text, options).orElseThrow();
    List<TaggedSpan> marks = STYLE.marks(regexp, report, options.mark(), Meter.unlimited());
    return new MarkWriter(text, marks, UnaryOperator.identity(), Meter.unlimited())
        .write(0, text.length());
  }

  private static String marked(String pattern, Costs costs, String text) {
    return marked(
        FuzzyRegexp.builder(pattern).fuzziness(1).costs(costs), text, ReportOptions.DEFAULT);
  }

  @Test
  void aPairCountsOnlyWhereItsSymbolOfThePatternStands() {
    Costs bar = Costs.builder().pair(new Pair('l', '|', 0.25)).build();
    assertEquals("a [|antern]", marked("lantern", bar, "a |antern"));
    assertEquals("a [lanter]| b", marked("lantern", bar, "a lanter| b"));
    assertEquals("a [|antern]", marked("(?i)(?:x|L+)antern", bar, "a |antern"));
    assertEquals("a [bel|] b", marked("bel{2}s?", bar, "a bel| b"));
  }

  @Test
  void groupsStopWithTheirMatchUnlessNoneWouldShow() {
    assertEquals("[no. (123)], b", marked("no\\. (?<tagged>\\d{4})", Costs.UNIT, "no. 123, b"));
    ReportOptions groups = ReportOptions.builder().mark(ReportOptions.Mark.GROUPS).build();
    assertEquals("lanter[,] b", marked(FuzzyRegexp.builder("lanter(n)"), "lanter, b", groups));
  }

  @Test
  void aRunOfInsertsIsTrimmedUpToItsFirstLetter() {
    Costs gaps = Costs.builder().insert(new Gap.Affine(0.25, 0.01)).build();
    assertEquals("-- [x lantern] ...", marked("^lantern$", gaps, "-- x lantern ..."));
  }

  @Test
  void aLetterWithAMillionAccentsIsWalkedOnce() {
    String text = "e" + "\u0301".repeat(1_000_000);
    List<TaggedSpan> marks = new ArrayList<>();
    for (int start = 1; start < text.length(); start += 20) {
      marks.add(new TaggedSpan(start, start + 1, TaggedSpan.Layer.ORDINARY, new Tags("[", "]")));
    }
    int[] checks = {0};
    Meter meter = new Meter(() -> assertTrue(++checks[0] < 1_000), bytes -> {});
    MarkWriter writer = new MarkWriter(text, marks, UnaryOperator.identity(), meter);
    assertEquals("[" + text + "]", writer.write(0, text.length()));
  }

  @Test
  void trimmingAgreesWithTheStepsSpeltOut(Random random) {
    int trimmed = 0;
    int keptByPairs = 0;
    for (int round = Seeded.rounds(1500); round > 0; round--) {
      String word = draw(random, random.nextInt(1, 6));
      Costs costs = costs(random);
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(word).literal(true).costs(costs).fuzziness(3).compile();
      ReportOptions.Select[] selects = ReportOptions.Select.values();
      ReportOptions options =
          ReportOptions.builder().select(selects[random.nextInt(selects.length)]).build();
      String text = draw(random, random.nextInt(1, 14));
      for (Match match : regexp.report(text, options).map(Report::matches).orElse(List.of())) {
        Span expected = naiveTrim(word, costs, match);
        assertEquals(
            expected,
            new MatchTrimmer(regexp, Meter.unlimited()).trim(match),
            () -> regexp + " " + costs + " " + match);
        trimmed += expected.equals(match.span()) ? 0 : 1;
        keptByPairs += expected.equals(naiveTrim(word, Costs.UNIT, match)) ? 0 : 1;
      }
    }
    assertTrue(trimmed > 0 && keptByPairs > 0);
  }

  private static String draw(Random random, int length) {
    int[] drawn = random.ints(length, 0, SYMBOLS.length).map(index -> SYMBOLS[index]).toArray();
    return new String(drawn, 0, length);
  }

  private static Costs costs(Random random) {
    Costs.Builder costs = Costs.builder().transpose(random.nextBoolean() ? 1 : Costs.NEVER);
    for (int text : SYMBOLS) {
      int pattern = random.nextInt(4) == 0 ? Pair.NONE : SYMBOLS[random.nextInt(SYMBOLS.length)];
      if (pattern != text && random.nextBoolean()) {
        costs.pair(new Pair(pattern, text, random.nextBoolean() ? 1 : 0.5));
      }
    }
    return costs.build();
  }

  /** Pairs each symbol of the match with its symbol of the word, and keeps all that it must. */
  private static Span naiveTrim(String word, Costs costs, Match match) {
    int[] symbols = word.codePoints().toArray();
    int used = 0;
    int start = -1;
    int end = -1;
    for (int at = match.start(); at < match.end(); ) {
      int symbol = match.text().codePointAt(at - match.start());
      Edit.Type type = null;
      for (Edit edit : match.edits()) {
        used += edit.type() == Edit.Type.DELETE && edit.start() == at ? 1 : 0;
        type = edit.start() <= at && at < edit.end() ? edit.type() : type;
      }
      int partner = type == Edit.Type.INSERT ? Pair.NONE : symbols[used++];
      boolean listed =
          costs.pairs().stream().anyMatch(p -> p.text() == symbol && p.pattern() == partner);
      int next = at + Character.charCount(symbol);
      if (type == null || type == Edit.Type.TRANSPOSE || LETTERS.contains(symbol) || listed) {
        start = start < 0 ? at : start;
        end = next;
      }
      at = next;
    }
    return start < 0 ? match.span() : new Span(start, end);
  }
}
