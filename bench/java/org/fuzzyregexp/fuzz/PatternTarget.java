package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.Reference;

/**
 * An input is a digit for the budget, a text, a tab and a pattern. The pattern must be refused or
 * compile. A small one must cost what the naive reference says, and find what {@code
 * java.util.regex} finds where the two syntaxes mean the same.
 */
public final class PatternTarget {
  private static final int SMALL_AUTOMATON = 40;
  private static final int SHORT_TEXT = 10;
  private static final Pattern PRINTABLE_ASCII = Pattern.compile("[ -~]*");

  /**
   * POSIX classes, which the JDK reads as nested ones; counted repeats of anchors, where it misses
   * matches; and counts that would stall it.
   */
  private static final Pattern NOT_COMPARABLE =
      Pattern.compile("\\[:|([$^]|\\\\[bBAz]).*\\).*\\{|\\{[\\d, ]*\\d\\d");

  private PatternTarget() {}

  static List<String> seeds() {
    return List.of(
        "2lnvoice 1\tinvoice (?<number>\\d{1,6})",
        "0Ab c\t(?i)a(?-i:b)\\s*?(?P<last>c|d)+$",
        "0a-]\t[]a-c][^\\W\\d-][\\x41-\\x{5D}\\u005D&]",
        "1aé🙂\t[[:alpha:][:^digit:]]\\p{Ll}\\P{Greek}\\pL?\\p{^IsLatin}*",
        "0a.b*\t\\Qa.b\\E\\*{1}\\Q\\E|\\0141\\t\\n\\cA\\e",
        "0a b\t(?x) a \\  [ b] # comment\n (?s-x:.)?",
        "1ab\ncd\t(?m)^\\Aa(?-f:b\\b)$\\B.{2,}\\z",
        "0abab\t(a|(b|)*){2,3}(?:)\\{\\}",
        "0aa\t(a)\\1(?=a)(?<!b)(?>a)a*+\\k<n>[a&&[b]]");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    String input = new String(data, UTF_8);
    int tab = input.indexOf('\t');
    if (tab < 1) {
      return;
    }
    String text = input.substring(1, Math.min(tab, 1 + SHORT_TEXT));
    String pattern = input.substring(tab + 1);
    int budget = input.charAt(0) % 3;
    FuzzyRegexp regexp =
        Refusals.unlessRefused(() -> FuzzyRegexp.builder(pattern).fuzziness(budget).compile());
    if (regexp == null) {
      return;
    }
    double cost = regexp.cost(text).orElse(Costs.NEVER);
    if (regexp.program().automaton().size() > SMALL_AUTOMATON) {
      return;
    }
    double expected = new Reference(regexp.program()).lowestCost(text);
    if (cost != expected) {
      throw new AssertionError(regexp + " costs " + cost + ", not " + expected + ", in " + text);
    }
    if (PRINTABLE_ASCII.matcher(text + pattern).matches()
        && !NOT_COMPARABLE.matcher(pattern).find()) {
      compareWithJdk(pattern, text, cost == 0);
    }
  }

  private static void compareWithJdk(String pattern, String text, boolean found) {
    Pattern jdk;
    try {
      jdk = Pattern.compile(pattern);
    } catch (PatternSyntaxException onlyOurs) {
      return;
    }
    if (jdk.matcher(text).find() != found) {
      throw new AssertionError("/" + pattern + "/ in [" + text + "]: the JDK says " + !found);
    }
  }
}
