package org.fuzzyregexp.snippet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.Span;
import org.fuzzyregexp.snippet.SnippetShape.Order;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What must hold of snippets for any text, any matches and any size. */
@ExtendWith(Seeded.class)
class RandomSnippetsTest {
  private static final String OPENING = "{[(";
  private static final String CLOSING = "}])";
  private static final int COVERAGE = 0;
  private static final int ORDINARY = 1;
  private static final int GROUP = 2;
  private static final Tags SQUARE = new Tags("[", "]");
  private static final MarkStyle STYLE =
      new MarkStyle(SQUARE, new Tags("{", "}"), Map.of("1", new Tags("(", ")")));

  /** A text in which every letter occurs once, so that a snippet shows where it comes from. */
  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int letter = random.nextInt(1, 40); letter > 0; letter--) {
      text.appendCodePoint((random.nextInt(4) == 0 ? 0x20000 : 0x4E00) + letter);
      if (random.nextInt(5) == 0) {
        text.appendCodePoint(0x300 + letter);
      }
      if (random.nextInt(4) == 0) {
        text.append(' ');
      }
    }
    return text.toString();
  }

  /** Disjoint spans of whole code points, none of them a lone space. */
  private static List<Span> spans(Random random, String text, int from, int to) {
    List<Span> spans = new ArrayList<>();
    for (int position = from; position < to; ) {
      int symbols = Math.min(random.nextInt(1, 7), text.codePointCount(position, to));
      int end = text.offsetByCodePoints(position, symbols);
      if (random.nextInt(3) == 0 && !text.substring(position, end).isBlank()) {
        spans.add(new Span(position, end));
      }
      position = end;
    }
    return spans;
  }

  private static Report report(Random random, String text) {
    List<Span> coverage = spans(random, text, 0, text.length());
    List<Match> matches = new ArrayList<>();
    for (Span run : coverage) {
      for (Span match : spans(random, text, run.start(), run.end())) {
        GroupMatch[] groups =
            spans(random, text, match.start(), match.end()).stream()
                .map(span -> Reports.group(1, span.start(), span.end()))
                .toArray(GroupMatch[]::new);
        matches.add(Reports.match(match.start(), match.end(), random.nextInt(3), groups));
      }
    }
    return new Report(0, matches, coverage, false);
  }

  private static MarkedValues marked(String text, List<Report> reports) {
    MarkedValues values =
        new MarkedValues(List.of(text), UnaryOperator.identity(), Meter.unlimited());
    for (Report report : reports) {
      values.add(
          0,
          report,
          STYLE.marks(Reports.ANY_PATTERN, report, ReportOptions.Mark.MATCHES, Meter.unlimited()));
    }
    return values;
  }

  /** Checks nesting and cuts, and returns the marked positions of the text for each layer. */
  private static List<BitSet> read(String text, List<String> snippets, List<Report> reports) {
    List<BitSet> layers = List.of(new BitSet(), new BitSet(), new BitSet());
    int previousEnd = 0;
    for (String snippet : snippets) {
      String bare = bare(snippet);
      int start = text.indexOf(bare);
      assertTrue(start >= previousEnd, () -> snippets + " overlap or are not from " + text);
      previousEnd = start + bare.length();
      assertGoodCut(text, start, reports);
      assertGoodCut(text, previousEnd, reports);
      Deque<Integer> open = new ArrayDeque<>();
      int position = start;
      for (int i = 0; i < snippet.length(); i++) {
        int opening = OPENING.indexOf(snippet.charAt(i));
        int closing = CLOSING.indexOf(snippet.charAt(i));
        if (opening >= 0 || closing >= 0) {
          assertGoodCut(text, position, List.of());
        }
        if (opening >= 0) {
          assertTrue(open.isEmpty() || open.peek() < opening || opening == GROUP, snippet);
          open.push(opening);
        } else if (closing >= 0) {
          assertEquals(closing, open.pop(), snippet);
        } else {
          for (int layer : open) {
            layers.get(layer).set(position);
          }
          position++;
        }
      }
      assertTrue(open.isEmpty(), snippet);
    }
    return layers;
  }

  private static void addAccentsAndTheirLetters(String text, BitSet marked) {
    for (Matcher letter = Pattern.compile(".\\p{Mn}+").matcher(text); letter.find(); ) {
      if (!marked.get(letter.start(), letter.end()).isEmpty()) {
        marked.set(letter.start(), letter.end());
      }
    }
  }

  private static String bare(String snippet) {
    return snippet.replaceAll("[\\[\\](){}]", "");
  }

  private static void assertGoodCut(String text, int cut, List<Report> reports) {
    if (cut < text.length()) {
      assertFalse(Character.isLowSurrogate(text.charAt(cut)), text);
      assertFalse(Character.getType(text.charAt(cut)) == Character.NON_SPACING_MARK, text);
    }
    for (Report report : reports) {
      for (Match match : report.matches()) {
        assertFalse(match.start() < cut && cut < match.end(), text);
      }
    }
  }

  @Test
  void snippetsShowEveryMarkAndCutNothing(Random random) {
    for (int round = Seeded.rounds(1500); round > 0; round--) {
      String text = text(random);
      List<Report> reports = List.of(report(random, text), report(random, text));
      List<BitSet> expected = List.of(new BitSet(), new BitSet(), new BitSet());
      for (Report report : reports) {
        report.coverage().forEach(run -> expected.get(COVERAGE).set(run.start(), run.end()));
        for (Match match : report.matches()) {
          expected.get(ORDINARY).set(match.start(), match.end());
          match.groups().forEach(group -> expected.get(GROUP).set(group.start(), group.end()));
        }
      }
      SnippetShape shape = new SnippetShape(random.nextInt(1, 70), Integer.MAX_VALUE, Order.TEXT);
      List<String> snippets = marked(text, reports).snippets(shape);
      expected.forEach(layer -> addAccentsAndTheirLetters(text, layer));
      assertEquals(expected, read(text, snippets, reports), text);
      for (String snippet : snippets) {
        // Too long only if it is nothing but marks, with the letters and accents at their edges.
        String context = bare(snippet.replaceAll("\\{[^}]*}", "")).replaceAll("\\p{Mn}", "");
        assertTrue(bare(snippet).length() <= shape.size() || !context.contains(" "), snippet);
      }
      if (shape.size() >= text.length() && !snippets.isEmpty()) {
        assertEquals(List.of(text), snippets.stream().map(RandomSnippetsTest::bare).toList());
      }
    }
  }

  @Test
  void mergingKeepsExactlyTheMarksOfBothSides(Random random) {
    for (int round = Seeded.rounds(1500); round > 0; round--) {
      String text = text(random);
      List<Report> reports = List.of(report(random, text));
      SnippetShape shape =
          new SnippetShape(random.nextInt(1, 40), random.nextInt(1, 4), Order.TEXT);
      BitSet required = read(text, marked(text, reports).snippets(shape), reports).get(ORDINARY);
      List<String> fragments = new ArrayList<>();
      for (Span fragment : spans(random, text, 0, text.length())) {
        StringBuilder written = new StringBuilder(text.substring(fragment.start(), fragment.end()));
        List<Span> marks = spans(random, text, fragment.start(), fragment.end());
        for (int i = marks.size() - 1; i >= 0; i--) {
          Span mark = marks.get(i);
          written.insert(mark.end() - fragment.start(), ']');
          written.insert(mark.start() - fragment.start(), '[');
          required.set(mark.start(), mark.end());
        }
        fragments.add(random.nextInt(fragments.size() + 1), written.toString());
      }
      BitSet allowed = (BitSet) required.clone();
      reports.get(0).matches().forEach(match -> allowed.set(match.start(), match.end()));
      addAccentsAndTheirLetters(text, allowed);

      List<String> merged = marked(text, reports).mergeWith(fragments, List.of(SQUARE), shape);
      BitSet shown = read(text, merged, reports).get(ORDINARY);
      required.andNot(shown);
      shown.andNot(allowed);
      assertEquals(new BitSet(), required, () -> "lost from " + fragments + " in " + merged);
      assertEquals(new BitSet(), shown, () -> "made up from " + fragments + " in " + merged);
    }
  }
}
