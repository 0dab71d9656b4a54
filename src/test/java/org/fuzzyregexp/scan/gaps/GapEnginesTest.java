package org.fuzzyregexp.scan.gaps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class GapEnginesTest {
  private static final Gap LOG = new Gap.Log(1, 0.4);
  private static final Costs LOG_GAPS = Costs.builder().insert(LOG).delete(LOG).build();

  @Test
  void everyMethodAgreesWithEquation4OnDeeplyNestedPatterns(Random random) {
    for (int round = 0; round < Seeded.rounds(300); round++) {
      double obstacles = random.nextInt(3) * 0.05;
      String pattern =
          (random.nextBoolean() ? "^" : "")
              + GapInputs.nestedPattern(random, 1 + random.nextInt(60), obstacles)
              + GapInputs.text(random, random.nextInt(20), "abcd");
      Costs costs =
          Costs.builder()
              .insert(GapInputs.gap(random))
              .delete(GapInputs.gap(random))
              .substitute(random.nextBoolean() ? Costs.NEVER : 0.1 + random.nextDouble())
              .build();
      double budget = random.nextBoolean() ? 1000 : 0.25 * random.nextInt(30);
      Program program = RandomInputs.compile(pattern, costs, budget);
      String text = GapInputs.text(random, random.nextInt(100), "aabbccdd é🙂\n");
      double[] expected = new CubicRecurrence(program.automaton(), costs).costsByEnd(text);
      for (Engine engine : everyMethod(program)) {
        Scanner scanner = engine.newScanner(Meter.unlimited());
        costsByEnd(scanner, "abcd dcba"); // Nothing of one text may stay for the next.
        double[] actual = costsByEnd(scanner, text);
        List<Object> input = List.of(engine.name(), pattern, costs, text);
        for (int end = 0; end < expected.length; end++) {
          GapAssertions.assertCost(expected[end], actual[end], budget, input);
        }
      }
    }
  }

  @Test
  void everyMethodAgreesWithTheReferenceUnderEveryKindOfCost(Random random) {
    int rounds = Seeded.rounds(1500);
    int matched = 0;
    for (int round = 0; round < rounds; round++) {
      Set<Ingredient> features = EnumSet.allOf(Ingredient.class);
      features.removeIf(feature -> feature != Ingredient.GAPS && random.nextInt(3) == 0);
      RandomInputs inputs = new RandomInputs(random, features);
      String pattern = inputs.pattern(1 + random.nextInt(8));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      Reference reference = new Reference(program);
      String text = inputs.textNear(program.pattern().root(), 4, 3);
      boolean found = false;
      for (Engine engine : everyMethod(program)) {
        String label =
            List.of(engine.name(), pattern, program.costs(), program.budget()).toString();
        Scanner scanner = engine.newScanner(Meter.unlimited());
        found |= EngineChecks.assertScans(scanner, reference, text, random, label);
      }
      matched += found ? 1 : 0;
    }
    assertTrue(matched >= rounds / 4, "too few texts matched: " + matched);
  }

  /** Under a small budget the live states advance along a near match, and fall back after it. */
  @Test
  void rowsThatAreCutShortLoseNoMatch(Random random) {
    for (int round = 0; round < Seeded.rounds(150); round++) {
      RandomInputs inputs = new RandomInputs(random, EnumSet.allOf(Ingredient.class), "abcdefgh");
      String pattern = inputs.text(8) + inputs.pattern(3) + inputs.text(8) + inputs.pattern(2);
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      Reference reference = new Reference(program);
      Node root = program.pattern().root();
      String text = inputs.textNear(root, 3, 1) + inputs.textNear(root, 3, 1);
      for (Engine engine : everyMethod(program)) {
        String label =
            List.of(engine.name(), pattern, program.costs(), program.budget()).toString();
        EngineChecks.assertScans(
            engine.newScanner(Meter.unlimited()), reference, text, random, label);
      }
    }
  }

  @Test
  void aLongPatternTakesNoMoreWorkWhereNothingMatches(Random random) {
    String text = GapInputs.text(random, 50_000, "abcdefgh");
    String pattern = GapInputs.text(random, 5000, "abcdefgh");
    long forShort = cancellationChecks(pattern.substring(0, 100), text);
    long forLong = cancellationChecks(pattern, text);
    assertTrue(forShort > 0 && forLong <= 2 * forShort, forShort + " then " + forLong);
  }

  @Test
  void theMethodFollowsTheGapFunctionsAndTheirReach() {
    String passage = "abcdefghij".repeat(200);
    Costs affine = Costs.builder().insert(new Gap.Affine(1, 0.1)).build();
    assertEquals("gaps (inserts: affine, deletes: affine)", chosen(passage, affine, 100));
    assertEquals("gaps (inserts: envelopes, deletes: table)", chosen("abcdef", LOG_GAPS, 100));
    assertEquals("gaps (inserts: envelopes, deletes: table)", chosen(passage, LOG_GAPS, 2));
    assertEquals("gaps (inserts: envelopes, deletes: envelopes)", chosen(passage, LOG_GAPS, 100));
  }

  @Test
  void memoryDoesNotFollowTheText(Random random) {
    String pattern = GapInputs.text(random, 30, "acgt");
    String text = GapInputs.text(random, 20_000, "acgt");
    for (Engine engine : everyMethod(RandomInputs.compile(pattern, LOG_GAPS, 3.5))) {
      long forShort = bytesReserved(engine, text.substring(0, 1000));
      long forLong = bytesReserved(engine, text);
      assertTrue(forLong <= 2 * forShort, engine.name() + ": " + forShort + " then " + forLong);
    }
  }

  @Test
  void aScanCanBeCancelledInsideOneValue() {
    for (Engine engine : everyMethod(RandomInputs.compile("(?:ab|c)+defg", LOG_GAPS, 1))) {
      Runnable cancel =
          () -> {
            throw new CancellationException();
          };
      Scanner scanner = engine.newScanner(new Meter(cancel, bytes -> {}));
      Stretch text = Stretch.of("x".repeat(10_000));
      assertThrows(CancellationException.class, () -> scanner.matches(text));
    }
  }

  @Test
  void theLargestPatternsFitTheStack() {
    for (String pattern :
        List.of(
            "xa{0,1000}".repeat(19), "(?:a".repeat(199) + ")+b".repeat(199), "a".repeat(100_000))) {
      Engine engine = GapEngines.envelopes(RandomInputs.compile(pattern, LOG_GAPS, 100));
      int shortest = RandomInputs.compile(pattern, LOG_GAPS, 0).pattern().root().shortest();
      assertEquals(
          LOG.cost(shortest),
          engine.newScanner(Meter.unlimited()).lowestCost(Stretch.of("-")),
          1e-9);
    }
  }

  private static List<Engine> everyMethod(Program program) {
    List<Engine> engines = new ArrayList<>(List.of(GapEngines.choose(program)));
    if (program.costs().deleteGap() != null) {
      engines.add(GapEngines.envelopes(program));
      engines.add(GapEngines.tabulated(program, GapEngines.countPairs(program, Integer.MAX_VALUE)));
    }
    return engines;
  }

  private static String chosen(String pattern, Costs costs, double budget) {
    return GapEngines.choose(RandomInputs.compile(pattern, costs, budget)).name();
  }

  /** The meter checks at even intervals of work, so this measures work without a clock. */
  private static long cancellationChecks(String pattern, String text) {
    long[] checks = {0};
    Engine engine = GapEngines.choose(RandomInputs.compile(pattern, LOG_GAPS, 2));
    costsByEnd(engine.newScanner(new Meter(() -> checks[0]++, bytes -> {})), text);
    return checks[0];
  }

  private static long bytesReserved(Engine engine, String text) {
    long[] reserved = {0};
    costsByEnd(engine.newScanner(new Meter(() -> {}, bytes -> reserved[0] += bytes)), text);
    return reserved[0];
  }

  /** Indexed by the number of code points before the end. */
  private static double[] costsByEnd(Scanner scanner, String text) {
    double[] byOffset = EngineChecks.endCosts(scanner, text, 0, text.length());
    return IntStream.rangeClosed(0, text.length())
        .filter(end -> end == text.length() || !Character.isLowSurrogate(text.charAt(end)))
        .mapToDouble(end -> byOffset[end])
        .toArray();
  }
}
