package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The screens for many edits, on patterns of several words and texts of several blocks. The naive
 * reference would take minutes on these, so the exact engines stand in for it. They have their own
 * tests against it, and {@link RoutesTest} holds the screens to it on short texts.
 */
@ExtendWith(Seeded.class)
class LongTextScreensTest {
  private static final String LETTERS = "abcdefghijklmnopé日";
  private static final List<String> JOINTS =
      List.of("", "", "", "[ab]", "c*", "[de]+", "f?", "(?:gh|ijk)", "(?:ab){0,2}", "\\B");

  private static double[] endCosts(Engine engine, String text) {
    return EngineChecks.endCosts(engine.newScanner(Meter.unlimited()), text, 0, text.length());
  }

  private static String pattern(RandomInputs inputs, Random random, int parts) {
    return Stream.generate(
            () -> inputs.text(1 + random.nextInt(20)) + JOINTS.get(random.nextInt(JOINTS.size())))
        .limit(parts)
        .collect(Collectors.joining());
  }

  @Test
  void aSkeletonBoundsEveryCostFromBelow(Random random) {
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(60); round++) {
      RandomInputs inputs = new RandomInputs(random, RandomInputs.someIngredients(random), LETTERS);
      String pattern = pattern(inputs, random, 2 + random.nextInt(14));
      Program written = RandomInputs.compile(pattern, inputs.costs(), random.nextInt(9));
      Program program = round % 5 == 0 ? RandomInputs.asWholeWords(written) : written;
      Screen screen = Screens.skeleton(program.simplified());
      if (screen == null) {
        continue;
      }
      String text =
          Stream.generate(() -> inputs.textNear(program.root(), 8, 400))
              .limit(4)
              .collect(Collectors.joining());
      double[] exact = endCosts(Strategy.light(program), text);
      double[] bounds = endCosts(screen.engine(), text);
      for (int end = 0; end < exact.length; end++) {
        if (exact[end] != Costs.NEVER) {
          matches++;
          assertTrue(
              Costs.within(bounds[end] * screen.unit(), exact[end]),
              pattern + " at " + program.costs() + " ending at " + end + " of " + text);
        }
      }
    }
    assertTrue(matches > 0, "nothing matched");
  }

  /** In one block, the skeleton of a plain string is exact for runs that all cost the same. */
  @Test
  void aSkeletonPassesNoMoreThanItMust(Random random) {
    Costs flat = Costs.builder().insert(new Gap.Affine(1, 0)).build();
    for (int round = 0; round < Seeded.rounds(20); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
      int length = 20 + random.nextInt(180);
      Program program = RandomInputs.compile(inputs.text(length), flat, length / 4.0);
      String text = inputs.textNear(program.root(), length / 2, 800);
      Screen screen = Screens.skeleton(program);
      assertNotNull(screen);
      assertArrayEquals(endCosts(Strategy.light(program), text), endCosts(screen.engine(), text));
    }
  }

  @Test
  void aSkeletonStaysSelectiveInALongText(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
    String word = inputs.text(48);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < word.length(); at += 12) {
      text.append(word, at, at + 12).append(" ".repeat(3000));
    }
    Screen screen = Screens.skeleton(RandomInputs.compile(word, Costs.UNIT, 4));
    assertNotNull(screen);
    assertFalse(screen.engine().newScanner(Meter.unlimited()).matches(Stretch.of("" + text)));
  }

  /**
   * Each read spends its whole budget on one kind of step, spread so as to spoil the most grams. A
   * read with an N is reported for that alone.
   */
  @Test
  void countingGramsOfDnaMissesNoMatchUnderWeightsAndGaps(Random random) {
    Gap affine = new Gap.Affine(1.5, 0.5);
    int passed = 0;
    for (int round = 0; round < Seeded.rounds(36); round++) {
      Costs.Builder costs = Costs.builder();
      for (String pair : List.of("AG", "GA", "CT", "TC", "AN", "CN", "GN", "TN")) {
        costs.pair(new Costs.Pair(pair.charAt(0), pair.charAt(1), pair.endsWith("N") ? 0.25 : 0.5));
      }
      boolean hasGaps = random.nextBoolean();
      RandomInputs inputs = new RandomInputs(random, Set.of(), "ACGT");
      int budget = 12 + 3 * random.nextInt(5);
      String read = inputs.text(budget * 11 + random.nextInt(budget));
      String pattern = read.substring(0, 50) + "[" + read.charAt(50) + "A]" + read.substring(51);
      Program program =
          RandomInputs.compile(
              pattern, (hasGaps ? costs.insert(affine).delete(affine) : costs).build(), budget);
      Screen screen = BulkScreens.grams(program);
      assertNotNull(screen);
      StringBuilder match = new StringBuilder(read);
      int kind = round % 6;
      int edits = kind == 0 ? 2 * budget : kind == 1 ? 4 * budget : budget;
      edits = kind >= 3 && hasGaps ? 2 * budget / 3 : edits;
      int distance = read.length() / (edits + 1);
      for (int at = edits * distance; at > 0 && kind < 5; at -= distance) {
        switch (kind) {
          case 0 -> match.setCharAt(at, "GTAC".charAt("ACGT".indexOf(match.charAt(at))));
          case 1 -> match.setCharAt(at, 'N');
          case 2 -> match.setCharAt(at, 'x');
          case 3 -> match.insert(at, 'x');
          default -> match.deleteCharAt(at);
        }
      }
      if (kind == 5) {
        int run = program.costs().mostDeletes(budget);
        int at = random.nextInt(read.length() - run);
        match.replace(at, random.nextBoolean() ? at + run : at, "");
        match.insert(at, match.length() < read.length() ? "" : "x".repeat(run));
      }
      String text = inputs.text(random.nextInt(1200)) + match + inputs.text(random.nextInt(99));
      Engine exact = Strategy.light(program);
      double[] expected = endCosts(exact, text);
      assertTrue(DoubleStream.of(expected).anyMatch(cost -> cost != Costs.NEVER), text);
      assertArrayEquals(expected, endCosts(new ScreenedEngine(program, screen, exact), text), text);
      Stretch unrelated = Stretch.of(inputs.text(500));
      passed += screen.engine().newScanner(Meter.unlimited()).matches(unrelated) ? 1 : 0;
    }
    assertTrue(passed < Seeded.rounds(9), passed + " unrelated texts passed");
  }

  /** Edits at even distances spoil the most grams, and those of one kind shift the furthest. */
  @Test
  void countingGramsMissesNoMatch(Random random) {
    for (int round = 0; round < Seeded.rounds(16); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), round % 2 == 0 ? "ACGT" : LETTERS);
      int edits = 24 + random.nextInt(12);
      String read = inputs.text(edits * 9 + random.nextInt(edits / 2));
      String joint = List.of("", "[AC]?", " *").get(random.nextInt(3));
      Costs costs = Costs.builder().transpose(random.nextBoolean() ? 1 : Costs.NEVER).build();
      Program program =
          RandomInputs.compile(read.substring(0, 99) + joint + read.substring(99), costs, edits);
      Screen screen = BulkScreens.grams(program);
      assertNotNull(screen);
      Engine engine = new ScreenedEngine(program, screen, Strategy.byShape(program.simplified()));
      StringBuilder match = new StringBuilder(read);
      int kind = random.nextInt(program.has(Feature.SWAPS) ? 4 : 3);
      int distance = read.length() / (edits + 1);
      for (int at = edits * distance; at > 0; at -= distance) {
        switch (kind) {
          case 0 -> match.setCharAt(at, 'x');
          case 1 -> match.insert(at, 'x');
          case 2 -> match.deleteCharAt(at);
          default -> match.insert(at + 2, match.charAt(at)).deleteCharAt(at);
        }
      }
      String text = inputs.text(random.nextInt(1200)) + match + inputs.text(random.nextInt(300));
      Scanner scanner = engine.newScanner(Meter.unlimited());
      assertEquals(0, scanner.lowestCost(Stretch.of(read)));
      assertTrue(scanner.matches(Stretch.of(text)), read + " in " + text);
      assertArrayEquals(
          endCosts(Strategy.light(program), text),
          EngineChecks.endCosts(scanner, text, 0, text.length()));
    }
  }
}
