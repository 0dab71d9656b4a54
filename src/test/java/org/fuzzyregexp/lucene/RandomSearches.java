package org.fuzzyregexp.lucene;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;

/** Random patterns with enough plain stretches to be filtered, and texts that come close. */
public final class RandomSearches {
  private static final List<String> ALPHABETS =
      List.of(
          "abcdefghijklmnop",
          "abcdef \n",
          "acgt",
          "acgtuACGT",
          "0123456789a/",
          "019x",
          "aAbBcCsSſ",
          "kK\u212AσςΣİiı ",
          "aé日本語🙂€\0",
          "🙂🙃𐐀𐐨abc");

  private final Random random;
  private final RandomInputs inputs;
  private final boolean digits;
  private boolean capped;
  private final boolean looksAround;
  private final Set<Ingredient> features = EnumSet.allOf(Ingredient.class);

  public RandomSearches(Random random) {
    this.random = random;
    features.removeIf(feature -> random.nextInt(5) < 3);
    String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
    digits = alphabet.startsWith("0");
    looksAround = random.nextInt(4) == 0;
    inputs = new RandomInputs(random, features, alphabet);
    if (random.nextInt(6) == 0) {
      withCaps();
    }
  }

  /** From here on most parts of a pattern have caps, and the budget is often left to them. */
  public RandomSearches withCaps() {
    capped = true;
    inputs.withCaps();
    return this;
  }

  public FuzzyRegexp regexp() {
    return regexp(0);
  }

  /** With up to so many more plain symbols after each of its parts. */
  public FuzzyRegexp regexp(int padding) {
    StringBuilder pattern = new StringBuilder(looksAround ? wordAround("(?<=") : "");
    for (int parts = 1 + random.nextInt(4); parts > 0; parts--) {
      pattern
          .append(capped && random.nextInt(4) > 0 ? cappedPart() : part())
          .append(inputs.text(random.nextInt(padding + 1)));
      pattern.append(looksAround && random.nextBoolean() ? inputs.lookaround() : "");
    }
    FuzzyRegexp.Builder builder =
        FuzzyRegexp.builder(pattern + (looksAround ? wordAround("(?=") : ""))
            .caseInsensitive(features.contains(Ingredient.CASE_FOLDING))
            .wholeWords(random.nextInt(5) == 0)
            .costs(inputs.costs());
    return (capped && random.nextBoolean() ? builder : builder.fuzziness(inputs.budget()))
        .compile();
  }

  private String cappedPart() {
    String quantifier =
        random.nextInt(5) > 0 ? "" : List.of("?", "+", "{2}").get(random.nextInt(3));
    return "(?:" + part() + ")" + inputs.caps() + quantifier;
  }

  private String part() {
    return switch (random.nextInt(9)) {
      case 0, 1 -> "(?:" + inputs.pattern(1 + random.nextInt(6)) + ")";
      case 2 ->
          "(?:" + word() + "|" + word() + ")" + List.of("", "", "+", "?").get(random.nextInt(4));
      case 3 -> features.contains(Ingredient.EXACT_PARTS) ? "(?-f:" + word() + ")" : word();
      case 4 ->
          (digits ? "\\d" : "[" + inputs.text(2) + "]")
              + List.of("", "{3}", "+", "{2,4}", "*").get(random.nextInt(5));
      default -> word();
    };
  }

  private String wordAround(String opener) {
    return random.nextBoolean() ? opener + word() + ")" : "";
  }

  private String word() {
    return inputs.text(1 + random.nextInt(10));
  }

  /** A word of the pattern with a few edits, perhaps a stretch cut out, and perhaps text around. */
  public String textNear(FuzzyRegexp regexp) {
    int edits = capped ? 2 : (int) regexp.budget() + 3;
    String text =
        inputs.textNear(regexp.program().spelledOut().root(), edits, 3 * random.nextInt(2));
    int symbols = text.codePointCount(0, text.length());
    if (symbols < 2 || random.nextInt(4) > 0) {
      return text;
    }
    int from = random.nextInt(symbols);
    int to = Math.min(symbols, from + 1 + random.nextInt(8));
    return text.substring(0, text.offsetByCodePoints(0, from))
        + text.substring(text.offsetByCodePoints(0, to));
  }

  public String text(int length) {
    return inputs.text(length);
  }
}
