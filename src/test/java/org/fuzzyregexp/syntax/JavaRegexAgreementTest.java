package org.fuzzyregexp.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.ibm.icu.lang.UCharacter;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.CodePointSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At fuzziness 0 a text matches exactly when {@code java.util.regex} finds the pattern in it. */
@ExtendWith(Seeded.class)
class JavaRegexAgreementTest {
  private static final List<String> TOKENS =
      List.of(
          "a",
          "b",
          "A",
          "é",
          "-",
          "-",
          " ",
          "#",
          "\n",
          "]",
          "}",
          "[",
          "[",
          "[^",
          "]",
          "]",
          "(",
          ")",
          "(?:",
          "(?i)",
          "(?i:",
          "(?-i)",
          "(?m)",
          "(?s)",
          "(?x)",
          "|",
          "*",
          "+",
          "?",
          "*?",
          "{2}",
          "{0}",
          "{1,}",
          ".",
          "^",
          "$",
          "\\b",
          "\\B",
          "\\A",
          "\\z",
          "\\Z",
          "\\h",
          "\\H",
          "\\R(?:)",
          "(?=",
          "(?!",
          "(?<=",
          "(?<!",
          "\\d",
          "\\D",
          "\\w",
          "\\W",
          "\\s",
          "\\S",
          "\\v",
          "\\pL",
          "\\p{Lu}",
          "\\P{Ll}",
          "\\x41",
          "\\x{e9}",
          "\\u0062",
          "\\0141",
          "\\n",
          "\\r",
          "\\.",
          "\\-",
          "\\]",
          "\\ ",
          "\\Qa.\\E",
          "1");

  @Test
  void onRandomTrees(Random random) {
    for (int round = 0; round < Seeded.rounds(1500); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.EXACT_PARTS);
      String pattern = inputs.pattern(1 + random.nextInt(7));
      if (pattern.matches("(?s).*([$^]|\\\\[AzbB]).*\\)\\{2.*")) {
        continue; // See the next test.
      }
      FuzzyRegexp ours = FuzzyRegexp.builder(pattern).fuzziness(0).compile();
      Pattern java = Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
      for (int i = 0; i < 4; i++) {
        String text = inputs.textNear(ours.program().pattern().root(), 2, 2);
        if (text.length() <= 12) { // It backtracks.
          assertEquals(finds(java, text), ours.matches(text), pattern + " on " + text);
        }
      }
    }
  }

  /** The JDK measures a lookbehind in UTF-16 units, so these alphabets have no wider symbols. */
  @Test
  void onRandomLookarounds(Random random) {
    List<String> alphabets = List.of("ab", "abc ", "ab \n\r", "aé日A");
    Set<Ingredient> features =
        EnumSet.of(Ingredient.ANCHORS, Ingredient.GROUPS, Ingredient.CASE_FOLDING);
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(1000); round++) {
      RandomInputs inputs =
          new RandomInputs(random, features, alphabets.get(round % 4)).withLookaround();
      String pattern = inputs.pattern(1 + random.nextInt(5));
      if (pattern.contains("){2")) {
        continue; // See the next test.
      }
      FuzzyRegexp ours = FuzzyRegexp.builder(pattern).fuzziness(0).compile();
      Pattern java = Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
      for (int i = 0; i < 4; i++) {
        String text = inputs.textNear(ours.program().pattern().root(), 1, 3);
        if (text.length() <= 12) {
          assertEquals(finds(java, text), ours.matches(text), pattern + " on " + text);
          matches += ours.matches(text) ? 1 : 0;
        }
      }
    }
    assertTrue(matches > Seeded.rounds(500), "only " + matches + " texts matched");
  }

  /** The JDK leaves a counted repeat after an empty pass, and so misses this match. */
  @Test
  void exceptThatAPassMayFollowAnEmptyOne() {
    assertTrue(FuzzyRegexp.builder(" (?:e|\\b){2}h").fuzziness(0).compile().matches(" eh"));
  }

  /** Whatever both accept, however odd, must mean the same. */
  @Test
  void onRandomTokens(Random random) {
    RandomInputs inputs =
        new RandomInputs(random, EnumSet.noneOf(Ingredient.class), "aabAÉé1- #.]}\n\r");
    int rounds = Seeded.rounds(6000);
    int compared = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder pattern = new StringBuilder();
      random
          .ints(1 + random.nextInt(7), 0, TOKENS.size())
          .forEach(i -> pattern.append(TOKENS.get(i)));
      Pattern java;
      FuzzyRegexp ours;
      try {
        java = Pattern.compile(pattern.toString(), Pattern.UNICODE_CHARACTER_CLASS);
      } catch (PatternSyntaxException notJava) {
        continue;
      }
      try {
        ours = FuzzyRegexp.builder(pattern.toString()).fuzziness(0).compile();
      } catch (IllegalArgumentException refused) {
        assertTrue(refused.getMessage().contains(" at position "), refused.getMessage());
        continue;
      }
      compared++;
      for (int i = 0; i < 12; i++) {
        String text =
            i < 6 ? inputs.text(i) : inputs.textNear(ours.program().pattern().root(), 1, 1);
        assertEquals(finds(java, text), ours.matches(text), "/" + pattern + "/ on [" + text + "]");
      }
    }
    assertTrue(compared > rounds / 4, "only " + compared + " patterns were accepted by both");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\w",
        "\\s",
        "\\v",
        "[a\\v]",
        "[\\v-]",
        "[\\v-~]",
        "[\\t-\\v]",
        "\\h",
        "\\pL",
        "\\p{Lu}",
        "(?i)\\p{Lu}",
        "\\p{Sc}",
        "\\p{Pf}",
        "\\p{Co}",
        "\\PN",
        "\\p{IsGreek}",
        "\\p{sc=Han}",
        "(?i)[^a-z]",
        "(?i)[α-ω]"
      })
  void onEverySymbolOfAClass(String pattern) {
    CodePointSet ours =
        ((Node.Symbol) ParsedPattern.parse(pattern, false, Limits.DEFAULT).root()).set();
    Pattern java = Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
    for (int symbol = 0; symbol < 0x110000; symbol += symbol < 0x11000 ? 1 : 61) {
      // Word symbols are those of Unicode 16, and a JDK may know fewer or more.
      boolean sameVersion = Character.isDefined(symbol) == UCharacter.isDefined(symbol);
      if ((sameVersion || !pattern.matches("(?i).*\\\\w.*"))
          && java.matcher(Character.toString(symbol)).matches() != ours.contains(symbol)) {
        fail(pattern + " differs at " + Integer.toHexString(symbol));
      }
    }
  }

  /** Tries each start itself, since {@code find} may look between the halves of a symbol. */
  private static boolean finds(Pattern java, String text) {
    for (int start = 0; ; start = text.offsetByCodePoints(start, 1)) {
      if (java.matcher(text)
          .region(start, text.length())
          .useTransparentBounds(true)
          .useAnchoringBounds(false)
          .lookingAt()) {
        return true;
      } else if (start == text.length()) {
        return false;
      }
    }
  }
}
