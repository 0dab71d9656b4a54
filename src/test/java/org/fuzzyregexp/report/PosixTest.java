package org.fuzzyregexp.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.testing.RandomInputs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds {@code select: leftmost} against Glenn Fowler's AT&amp;T regex test data, as edited in
 * google/re2j. The data is not ours and not in this repository; without it the test is skipped.
 */
class PosixTest {
  private static final Path DATA =
      Path.of(System.getProperty("tests.posix", "../shared/data/posix"));

  /** Flags that include the extended syntax, then a pattern, a text and the answer. */
  private static final Pattern LINE =
      Pattern.compile("(?::[^:]*:)?\\{?(B?E[^\t]*)\t+([^\t]+)\t+([^\t]+)\t+([^\t]+).*");

  private static final Pattern FIRST_SPAN = Pattern.compile("\\((\\d+),(\\d+)\\).*");
  private static final Pattern HEX_ESCAPE = Pattern.compile("\\\\x(..)");

  @ParameterizedTest
  @ValueSource(strings = {"basic.dat", "nullsubexpr.dat", "repetition.dat"})
  void leftmostGivesTheFirstSpan(String file) throws IOException {
    assumeTrue(Files.isDirectory(DATA), "no POSIX test data in " + DATA);
    ReportOptions options = ReportOptions.builder().select(Select.LEFTMOST).maxMatches(1).build();
    String pattern = "";
    int checked = 0;
    List<String> lines = Files.readAllLines(DATA.resolve(file), ISO_8859_1);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      // Where re2j changed an answer, the POSIX one stands above it as a comment.
      boolean replaced = i + 1 < lines.size() && lines.get(i + 1).endsWith("RE2/Go");
      Matcher fields = LINE.matcher(replaced && line.startsWith("#") ? line.substring(1) : line);
      if (!fields.matches() || line.endsWith("RE2/Go")) {
        continue;
      }
      String flags = fields.group(1);
      pattern = fields.group(2).equals("SAME") ? pattern : fields.group(2);
      String text = fields.group(3).equals("NULL") ? "" : fields.group(3);
      Matcher span = FIRST_SPAN.matcher(fields.group(4));
      boolean hasSpan = span.matches() && !span.group(1).equals(span.group(2));
      if (!hasSpan && !fields.group(4).equals("NOMATCH")) {
        continue;
      }
      String modes = (flags.contains("i") ? "(?i)" : "") + (flags.contains("n") ? "(?m)" : "(?s)");
      Program program = RandomInputs.compile(modes + pattern, Costs.UNIT, 0);
      Report report =
          Reporters.of(program)
              .report(flags.contains("$") ? unescape(text) : text, options, Meter.unlimited());
      if (hasSpan) {
        Span first = new Span(Integer.parseInt(span.group(1)), Integer.parseInt(span.group(2)));
        assertEquals(List.of(first), report == null ? null : Reporters.spans(report), line);
      } else {
        assertNull(report, line);
      }
      checked++;
    }
    assertTrue(checked >= 30, "only " + checked + " lines were understood");
  }

  private static String unescape(String text) {
    return HEX_ESCAPE
        .matcher(text.replace("\\n", "\n"))
        .replaceAll(hex -> Character.toString(Integer.parseInt(hex.group(1), 16)));
  }
}
