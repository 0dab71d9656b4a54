package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.chain.LengthwiseEngine;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The screen of lengthwise bit vectors, before an exact engine. */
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
  void agreesWithTheReference(Random random) {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
      String pattern = bases.text(25) + JOINTS.get(random.nextInt(JOINTS.size())) + bases.text(25);
      String written = round % 5 == 0 ? "(?i)" + pattern + "|" + bases.text(60) : pattern;
      Program program = RandomInputs.compile(written, costs(random), 1 + random.nextInt(3));
      LengthwiseEngine screen = LengthwiseEngine.screen(program.simplified());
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

  /**
   * The read spends the whole budget at its start, where the screen looks, and lies anywhere about
   * the end of a block. An exact engine stands in for the reference, which would take minutes.
   */
  @Test
  void missesNoMatchAtTheEdgeOfABlock(Random random) {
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
  void passesNoUnrelatedText(Random random) {
    RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
    Engine screen =
        LengthwiseEngine.screen(RandomInputs.compile(bases.text(600), costs(random), 40));
    assertNotNull(screen);
    assertFalse(screen.newScanner(Meter.unlimited()).matches(Stretch.of(bases.text(50_000))));
  }
}
