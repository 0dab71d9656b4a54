package org.fuzzyregexp.scan.gaps;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fuzzyregexp.cost.Gap;

/** Random inputs that are larger and more deeply nested than the naive reference can take. */
final class GapInputs {
  private static final List<String> REPEATS = List.of("*", "*", "+", "+", "?");
  private static final List<String> OBSTACLES =
      List.of("\\b", "\\B", "(?m:^)", "$", "(?-f:a)", "(?-f:b|cd*)", "[^\\s\\S]", "(?:)");

  private GapInputs() {}

  /** A pattern of so many symbols, of which about the given share are obstacles to a gap. */
  static String nestedPattern(Random random, int symbols, double obstacles) {
    if (symbols == 1) {
      return random.nextDouble() < obstacles ? pick(random, OBSTACLES) : text(random, 1, "abcd");
    }
    // Lopsided splits make deep nests, and even ones make the ties that are stacked.
    int left = random.nextBoolean() ? symbols / 2 : 1 + random.nextInt(Math.min(3, symbols - 1));
    int first = random.nextBoolean() ? left : symbols - left;
    String one = nestedPattern(random, first, obstacles);
    String other = nestedPattern(random, symbols - first, obstacles);
    return switch (random.nextInt(7)) {
      case 0 -> "(?:" + one + "|" + other + ")";
      case 1 -> "(?:" + one + other + ")" + pick(random, REPEATS);
      case 2 -> "(?:" + one + "|" + other + ")" + pick(random, REPEATS);
      default -> one + other;
    };
  }

  static String text(Random random, int length, String alphabet) {
    StringBuilder text = new StringBuilder();
    int[] symbols = alphabet.codePoints().toArray();
    random.ints(length, 0, symbols.length).forEach(i -> text.appendCodePoint(symbols[i]));
    return text.toString();
  }

  /** A gap function of any kind, flat and linear ones included. */
  static Gap gap(Random random) {
    double open = 0.25 * (1 + random.nextInt(8));
    double share = random.nextInt(6) / 5.0;
    if (random.nextInt(5) == 0) {
      return new Gap.Affine(open, open * share);
    } else if (random.nextBoolean()) {
      return new Gap.Log(open, open * share * 1.4);
    }
    List<Double> values = new ArrayList<>(List.of(open));
    double difference = open;
    for (int more = random.nextInt(20); more > 0; more--) {
      difference *= random.nextBoolean() ? 1 : 0.5 + random.nextDouble() / 2;
      values.add(values.get(values.size() - 1) + difference);
    }
    return new Gap.Table(values);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
