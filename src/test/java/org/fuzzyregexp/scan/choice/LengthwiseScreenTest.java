package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.chain.LengthwiseEngine;
import org.fuzzyregexp.testing.CompilingJvm;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The two lengthwise screens, before an exact engine. */
@ExtendWith(Seeded.class)
class LengthwiseScreenTest {
  private static final int BLOCK_BYTES = 16_384;
  private static final List<String> JOINTS = List.of("", "", "[AC]", "G?", "(?:AC|T)", "\\B");

  private static Costs costs(Random random) {
    Costs.Builder costs = Costs.builder();
    if (random.nextBoolean()) {
      for (String pair : List.of("AG", "GA", "CT", "TC")) {
        costs.pair(new Costs.Pair(pair.charAt(0), pair.charAt(1), 0.5));
      }
    }
    Gap affine = new Gap.Affine(1.5, 0.5);
    return (random.nextInt(3) == 0 ? costs.insert(affine).delete(affine) : costs).build();
  }

  @Test
  void countingAgreesWithTheReference(Random random) {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
      String pattern = bases.text(25) + JOINTS.get(random.nextInt(JOINTS.size())) + bases.text(25);
      String written = round % 5 == 0 ? "(?i)" + pattern + "|" + bases.text(60) : pattern;
      Program program = RandomInputs.compile(written, costs(random), 1 + random.nextInt(3));
      LengthwiseEngine screen = LengthwiseEngine.counting(program.simplified());
      if (screen == null) {
        assertEquals(0, round % 5, "only two branches with cheap pairs may be too vague");
        continue;
      }
      Scanner scanner =
          new ScreenedEngine(program, BulkScreens.inside(screen), Strategy.light(program))
              .newScanner(Meter.unlimited());
      RandomInputs edits =
          new RandomInputs(random, Set.of(), random.nextBoolean() ? "ACGT" : "ANé日🙂");
      List<String> values =
          Stream.generate(() -> edits.textNear(program.root(), 4, 20)).limit(3).toList();
      Reference reference = new Reference(program);
      EngineChecks.assertMatchesValues(scanner, reference, values, written);
      EngineChecks.assertScans(scanner, reference, values.get(0) + values.get(1), random, written);
    }
  }

  /** Prices need not be halves of an edit, and any may be forbidden. */
  @Test
  void weighingAgreesWithTheReference(Random random) {
    int used = 0;
    for (int round = 0; round < Seeded.rounds(150); round++) {
      String letters = random.nextInt(4) == 0 ? "ACé" : "ACGT";
      Set<Ingredient> ingredients = RandomInputs.someIngredients(random, Ingredient.SWAPS);
      RandomInputs inputs = new RandomInputs(random, ingredients, letters);
      String pattern = inputs.pattern(2) + inputs.text(8 + random.nextInt(14)) + inputs.pattern(2);
      Costs costs = random.nextBoolean() ? costs(random) : inputs.costs();
      Program program = RandomInputs.compile(pattern, costs, inputs.budget());
      LengthwiseEngine screen = LengthwiseEngine.weighing(program.simplified());
      if (screen != null) {
        used++;
        Scanner scanner =
            new ScreenedEngine(program, BulkScreens.inside(screen), Strategy.light(program))
                .newScanner(Meter.unlimited());
        List<String> values =
            Stream.generate(() -> inputs.textNear(program.root(), 4, 20)).limit(3).toList();
        Reference reference = new Reference(program);
        String label = pattern + " within " + program.budget() + " at " + costs;
        EngineChecks.assertMatchesValues(scanner, reference, values, label);
        EngineChecks.assertScans(scanner, reference, String.join("", values), random, label);
      }
    }
    assertTrue(used > 0, "no program had a row to weigh");
  }

  /**
   * Where prices are halves of an edit, it finds just the ends of a primer's matches. The copies
   * have the longest run that the budget pays for, and lie across tiles and the end of a block.
   */
  @Test
  void weighingIsExactForAPrimer(Random random) {
    for (int round = 0; round < Seeded.rounds(40); round++) {
      RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
      int budget = 2 + random.nextInt(4);
      String primer = bases.text(2 * (2 * budget + 1) + random.nextInt(budget));
      Program program = RandomInputs.compile(primer, costs(random), budget);
      int run = program.costs().mostInserts(budget);
      StringBuilder text = new StringBuilder(bases.text(BLOCK_BYTES - 1500));
      while (text.length() < BLOCK_BYTES + 100) {
        int at = random.nextInt(primer.length() - run);
        boolean inserts = random.nextBoolean();
        text.append(bases.text(random.nextInt(9))).append(primer, 0, at);
        text.append(inserts ? "x".repeat(run) : "")
            .append(primer.substring(inserts ? at : at + run));
      }
      Engine screen = LengthwiseEngine.weighing(program);
      assertNotNull(screen);
      assertArrayEquals(ends(Strategy.light(program), "" + text), ends(screen, "" + text), primer);
    }
  }

  /** But for those near the start, where the screen may pair the primer with what is not there. */
  private static int[] ends(Engine engine, String text) {
    double[] costs =
        EngineChecks.endCosts(engine.newScanner(Meter.unlimited()), text, 0, text.length());
    return IntStream.range(Long.SIZE, costs.length)
        .filter(end -> costs[end] != Costs.NEVER)
        .toArray();
  }

  /**
   * The read spends the whole budget at its start, where the screen looks, and lies anywhere about
   * the end of a block. An exact engine stands in for the reference, which would take minutes.
   */
  @Test
  void countingMissesNoMatchAtTheEdgeOfABlock(Random random) {
    for (int round = 0; round < Seeded.rounds(150); round++) {
      RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
      int edits = 6 + random.nextInt(30);
      String read = bases.text(edits * 5 + 30);
      Program program = RandomInputs.compile(read, Costs.UNIT, edits);
      Engine engine = Strategy.choose(program);
      assertTrue(engine.name().endsWith("lengthwise bit vectors for a part"), engine.name());
      StringBuilder match = new StringBuilder(read);
      int kind = random.nextInt(4);
      for (int at = edits; at > 0; at--) {
        switch (kind) {
          case 0 -> match.setCharAt(at, 'x');
          case 1 -> match.insert(at, 'x');
          case 2 -> match.insert(at, 'é');
          default -> match.deleteCharAt(at);
        }
      }
      String text = bases.text(BLOCK_BYTES - random.nextInt(match.length())) + match;
      Scanner scanner = engine.newScanner(Meter.unlimited());
      Scanner exact = Strategy.light(program).newScanner(Meter.unlimited());
      assertTrue(scanner.matches(Stretch.of(text)), read + " as " + match);
      assertArrayEquals(
          EngineChecks.endCosts(exact, text, 0, text.length()),
          EngineChecks.endCosts(scanner, text, 0, text.length()));
    }
  }

  @Test
  void weighingStaysExactOnceItsLoopsAreVectorCode(Random random) {
    String output = CompilingJvm.run(getClass(), random.nextLong(), List.of());
    assertTrue(output.contains("agrees"), output);
  }

  public static void main(String[] arguments) {
    new LengthwiseScreenTest().weighingIsExactForAPrimer(new Random(Long.parseLong(arguments[0])));
    System.out.println("agrees");
  }

  @Test
  void countingPassesNoUnrelatedText(Random random) {
    RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
    Engine screen =
        LengthwiseEngine.counting(RandomInputs.compile(bases.text(600), costs(random), 40));
    assertNotNull(screen);
    assertFalse(screen.newScanner(Meter.unlimited()).matches(Stretch.of(bases.text(50_000))));
  }
}
