package org.fuzzyregexp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.rewrite.Ignore;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.text.Strand;

/**
 * An input is a letter for the budget and the options, a text, a tab and a pattern. The pattern
 * must be refused or compile. A small one must cost what the naive reference says, in a search and
 * in a report, and find what {@code java.util.regex} finds where the two syntaxes mean the same.
 */
public final class PatternTarget {
  private enum Options {
    NONE,
    WHOLE_WORDS,
    IGNORE,
    DNA
  }

  /** Leaves the budget to {@code AUTO}, or to the pattern's caps. */
  private static final int NO_BUDGET = 3;

  private static final int SMALL_AUTOMATON = 60;
  private static final int SHORT_TEXT = 10;
  private static final Pattern PRINTABLE_ASCII = Pattern.compile("[ -~]*");

  /**
   * POSIX classes, which the JDK reads as nested ones; counted repeats of conditions, where it
   * misses matches; and counts that would stall it.
   */
  private static final Pattern NOT_COMPARABLE =
      Pattern.compile("\\[:|([$^]|\\\\[bBAzZ]|\\(\\?<?[=!]).*\\).*\\{|\\{[\\d, ]*\\d\\d");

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
        "3a rxpe\t\\b(?:rope){e<=1}|(a(?:bc){i<=1,d<2}){s<=1,e<=2}+",
        "1a12 b\t(?<!\\d)\\d{2}(?=\\h[a-c])(?!x|y(?<=y))(?<=^a.?.)",
        "0a\r\n\ta\\R\\Z|\\H\\Z",
        "5the cat\tcat|C\\+\\+",
        "9pay-\nmént\tpayme\u0301nt [ßﬁ]?",
        "=GATTACA\t(GAY)N{1,2}(?=[CG])(?:RW){s<=1}$",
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
    int budget = input.charAt(0) & 3;
    Options options = Options.values()[(input.charAt(0) >> 2) & 3];
    FuzzyRegexp regexp = Refusals.unlessRefused(() -> builder(pattern, budget, options).compile());
    if (regexp == null) {
      return;
    }
    double cost = regexp.cost(text).orElse(Costs.NEVER);
    if (regexp.program().automaton().size() > SMALL_AUTOMATON) {
      return;
    }
    double expected = new Reference(regexp.program()).lowestCost(regexp.rewriter().rewrite(text));
    double reported = regexp.report(text).map(Report::cost).orElse(Costs.NEVER);
    if (cost != expected || reported != expected) {
      throw new AssertionError(
          "%s with %s costs %s and reports %s, not %s, in %s"
              .formatted(regexp, options, cost, reported, expected, text));
    }
    if (options == Options.NONE
        && PRINTABLE_ASCII.matcher(text + pattern).matches()
        && !NOT_COMPARABLE.matcher(pattern).find()) {
      compareWithJdk(pattern, text, cost == 0);
    }
  }

  private static FuzzyRegexp.Builder builder(String pattern, int budget, Options options) {
    FuzzyRegexp.Builder builder = FuzzyRegexp.builder(pattern);
    if (budget != NO_BUDGET) {
      builder.fuzziness(budget);
    }
    return switch (options) {
      case NONE -> builder;
      case WHOLE_WORDS -> builder.wholeWords(true).transpositions(true);
      case IGNORE -> builder.ignore(Ignore.values()).caseInsensitive(true);
      case DNA -> builder.dna(Strand.BOTH);
    };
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
