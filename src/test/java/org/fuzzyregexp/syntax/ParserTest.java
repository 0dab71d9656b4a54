package org.fuzzyregexp.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          ab(c => unclosed group at position 2
          ab)c => unmatched ) at position 2
          a[bc => unclosed class at position 1
          a[b- => unclosed class at position 1
          a[] => unclosed class at position 1
          x[z-a] => bad range in a class at position 2
          [a-\\d] => bad range in a class at position 1
          [a&&b] => unsupported class intersection at position 2
          [a[b-c]] => unsupported nested class at position 2
          [a[\\d]] => unsupported nested class at position 2
          [[_][.]]x => unsupported nested class at position 1
          [[:alfa:]] => unknown POSIX class at position 1
          *a => nothing to repeat before * at position 0
          a|+ => nothing to repeat before + at position 2
          a** => nothing to repeat before * at position 2
          (?i)* => nothing to repeat before * at position 4
          a{2 => malformed counted repeat at position 1
          a{,2} => malformed counted repeat at position 1
          a{3,2} => counted repeat out of order at position 1
          a++ => unsupported possessive quantifier at position 1
          ab{1,2}+ => unsupported possessive quantifier at position 2
          (a)\\1 => unsupported backreference at position 3
          (?<n>a)\\k<n> => unsupported backreference at position 7
          (?P<n>a)(?P=n) => unsupported backreference (?P= at position 8
          a(?=b => unclosed group at position 1
          a(?=.*b) => unbounded lookaround (?= at position 1
          (?<!a+)b => unbounded lookaround (?<! at position 0
          (?<=a{256})b => lookaround (?<= of up to 256 symbols at position 0
          (?!a{200}(?=b{99})) => lookaround (?! of up to 299 symbols at position 0
          a(?=(b)) => a group in a lookaround, where none is reported at position 4
          (?=a{e<=1}) => caps in a lookaround, which takes no edits at position 4
          [\\R] => unsupported escape \\R at position 1
          a(?>b) => unsupported atomic group (?> at position 1
          (?z)a => unknown flag at position 2
          (?-f)a => the flag -f needs a group at position 0
          (?i => unclosed group at position 0
          (?<1>a) => bad group name at position 0
          (?<n => missing > at position 0
          (?<n>a)(?<n>b) => repeated group name at position 7
          a\\ => trailing backslash at position 1
          a\\y => unsupported escape \\y at position 1
          \\xZ1 => bad hexadecimal escape at position 0
          \\x{110000} => bad hexadecimal escape at position 0
          a\\u12 => bad Unicode escape at position 1
          \\p{Klingon} => unknown Unicode property at position 0
          \\p => unknown Unicode property at position 0
          🙂( => unclosed group at position 2
          """)
  void anErrorNamesItsCauseAndPosition(String pattern, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> FuzzyRegexp.compile(pattern))
            .getMessage();
    assertTrue(message.startsWith(cause + " of the pattern [" + pattern + "]; "), message);
  }

  /** The spellings that {@code java.util.regex} lacks, and the meanings that differ from it. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          ^[[:alpha:][:digit:]]+$ => aZ9 => é
          ^[[:^alpha:]]$ => 9 => a
          (?i)^[[:upper:]]$ => a => 1
          ^\\p{Greek}\\P{Greek}\\p{^L}$ => λa1 => λλ1
          ^(?P<name>a)b$ => ab => b
          ^\\d$ => 7 => ٧
          ^\\w+$ => żółć_日本 => a-b
          a\\sb => a\u00A0b => a_b
          \\bé => a é => aé
          (?i)straße => STRAẞE => STRASSE
          (?i)σ => ς => s
          ^[([{]$ => [ => ]
          ^\\uD83D\\uDE42$ => 🙂 => 🙃
          """)
  void matchesOneTextAndNotTheOther(String pattern, String found, String notFound) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(0).compile();
    assertTrue(regexp.matches(found), found);
    assertFalse(regexp.matches(notFound), notFound);
  }

  @Test
  void onlyLineFeedAndCarriageReturnBreakLines() {
    FuzzyRegexp dot = FuzzyRegexp.builder(".").fuzziness(0).compile();
    assertTrue(dot.matches(Character.toString(0x2028)) && dot.matches(Character.toString(0x85)));
    assertFalse(dot.matches("\r\n"));
  }

  @Test
  void groupsAreNumberedByTheirOpeningParenthesis() {
    ParsedPattern parsed =
        ParsedPattern.parse("(a(?<inner>b))(?:c)(?-f:(?P<last>d))", false, Limits.DEFAULT);
    assertEquals(3, parsed.groupCount());
    assertEquals(Map.of(2, "inner", 3, "last"), parsed.groupNames());
  }

  @Test
  void aLongPatternIsQuotedOnlyNearTheError() {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> FuzzyRegexp.compile("a".repeat(500) + ")" + "b".repeat(500)))
            .getMessage();
    assertTrue(message.contains("[..." + "a".repeat(20) + ")" + "b".repeat(19) + "...]"), message);
  }
}
