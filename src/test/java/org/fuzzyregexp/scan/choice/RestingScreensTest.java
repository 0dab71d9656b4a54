package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A scanner gives the same answers whichever of its screens rest. */
@ExtendWith(Seeded.class)
class RestingScreensTest {
  private static final String LETTERS = "abcdefghé日";

  /**
   * The first batch meets the first rest. The others meet none, and then those that they cause.
   * Some values are too long to go on in a batch.
   */
  @Test
  void batchesAgreeBeforeAndAfterARest(Random random) {
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(12); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
      Costs costs = Costs.builder().pair(new Costs.Pair('a', 'b', 0.3)).build();
      Program program = RandomInputs.compile(inputs.text(30), costs, 2 + random.nextInt(3));
      Screen parts = PartScreens.withEdits(program, List.of());
      Screen last = round % 2 == 0 ? Screens.chain(program) : Screens.rounded(program, List.of());
      assertNotNull(parts);
      assertNotNull(last);
      Engine engine = ScreenedEngine.of(program, List.of(parts, last), Strategy.light(program));
      Scanner scanner = engine.newScanner(Meter.unlimited());
      Reference reference = new Reference(program);
      for (int batch = 0; batch < 6; batch++) {
        int nearOfFour = 1 + random.nextInt(4);
        List<String> values =
            Stream.generate(
                    () ->
                        random.nextInt(4) < nearOfFour
                            ? inputs.textNear(program.root(), 4, 9)
                            : inputs.text(40))
                .map(value -> random.nextInt(4) == 0 ? "語".repeat(90) + value : value)
                .limit(6)
                .toList();
        EngineChecks.assertMatchesValues(scanner, reference, values, engine.name());
        matches += values.stream().anyMatch(its -> reference.lowestCost(its) < Costs.NEVER) ? 1 : 0;
        endAllRests(scanner);
      }
    }
    assertTrue(matches > 0, "nothing matched");
  }

  /** Each screen in turn outlasts its rest on a long value that it would not pass. */
  private static void endAllRests(Scanner scanner) {
    byte[] blank = Utf8.encode(" ".repeat(40_000));
    blank[blank.length - 1] = Utf8.SEPARATOR;
    double[] cost = new double[1];
    for (int screen = 0; screen < 2; screen++) {
      scanner.lowestCosts(blank, new int[] {0, blank.length}, 1, cost);
      assertEquals(Costs.NEVER, cost[0]);
    }
  }
}
