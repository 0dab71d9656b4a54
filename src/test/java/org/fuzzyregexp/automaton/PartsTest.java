package org.fuzzyregexp.automaton;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class PartsTest {
  private static final String LETTERS = "abcdefghijé日";
  private static final List<String> JOINTS =
      List.of("", "", "", "", "", "[ab]", "c?", "[de]+", "(?:g|hi)", ".", "\\B", "(?-f:ab)");

  /** The budget is the text's own cost, so that a step which two parts pay for would show. */
  private static boolean assertSomePartMatches(
      String pattern, Costs costs, String text, int count, int length) {
    double cost = new Reference(RandomInputs.compile(pattern, costs, 4)).lowestCost(text);
    Program parts =
        cost == Costs.NEVER
            ? null
            : Parts.of(RandomInputs.compile(pattern, costs, cost).simplified(), count, 1, length);
    if (parts == null) {
      return false;
    }
    assertTrue(
        new Reference(parts).lowestCost(text) != Costs.NEVER,
        "%s in %s for %s at %s".formatted(parts.root(), text, pattern, costs));
    return cost > 0;
  }

  @Test
  void everyMatchHoldsAMatchOfSomePart(Random random) {
    int shown = 0;
    for (int round = 0; round < Seeded.rounds(250); round++) {
      RandomInputs inputs = new RandomInputs(random, RandomInputs.someIngredients(random), LETTERS);
      String pattern =
          Stream.generate(() -> inputs.text(2) + JOINTS.get(random.nextInt(JOINTS.size())))
              .limit(3 + random.nextInt(2))
              .collect(Collectors.joining());
      Costs costs = inputs.costs();
      String text = inputs.textNear(RandomInputs.compile(pattern, costs, 0).root(), 3, 1);
      shown += assertSomePartMatches(pattern, costs, text, 2 + random.nextInt(2), 4) ? 1 : 0;
    }
    assertTrue(shown > Seeded.rounds(50), "too few matches with edits: " + shown);
  }

  @Test
  void noSwapAndNoRunOfDeletesIsPaidTwice() {
    String word = "abcdefghij";
    Costs swaps = Costs.builder().transpose(0.25).build();
    Costs runs = Costs.builder().substitute(2).delete(new Gap.Affine(1.5, 0.5)).build();
    for (int length = 2; length <= 4; length++) {
      for (int first = 0; first + 1 < word.length(); first++) {
        for (int second = first + 2; second <= word.length(); second++) {
          StringBuilder swapped = new StringBuilder(word);
          for (int at : second + 1 < word.length() ? List.of(first, second) : List.of(first)) {
            swapped.insert(at + 2, swapped.charAt(at)).deleteCharAt(at);
          }
          assertTrue(assertSomePartMatches(word, swaps, swapped.toString(), 2, length));
          String shortened = word.substring(0, first) + word.substring(second);
          assertSomePartMatches(word, runs, shortened, 2, length);
        }
      }
    }
  }
}
