package org.fuzzyregexp.scan.column;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.automaton.Feature;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class LookaroundEngineTest {
  /** With every cost model, with caps and whole words, and with trees that fill up. */
  @Test
  void everyEngineAgreesWithTheReference(Random random) {
    int matches = 0;
    int rounds = Seeded.rounds(250);
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random).withLookaround();
      inputs = round % 6 == 0 ? inputs.withCaps() : inputs;
      String pattern = inputs.pattern(1 + random.nextInt(round % 6 == 0 ? 4 : 7));
      if (round % 6 >= 4) {
        pattern = inputs.lookaround() + "(?:" + pattern + ")" + inputs.lookaround();
      }
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      program = round % 6 == 1 ? RandomInputs.asWholeWords(program) : program;
      List<Engine> engines = new ArrayList<>(List.of(Strategy.choose(program)));
      engines.add(Strategy.light(program));
      if (program.has(Feature.LOOKAROUND) && !program.has(Feature.GAPS)) {
        engines.add(new LookaroundEngine(program, 1 + random.nextInt(4000)));
      }
      Engine engine = engines.get(round % 2 == 0 ? 0 : random.nextInt(engines.size()));
      Scanner scanner = engine.newScanner(Meter.unlimited());
      Reference reference = new Reference(program);
      String label = pattern + " ~" + program.budget() + " " + program.costs() + engine.name();
      List<String> values = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        values.add(inputs.textNear(program.spelledOut().root(), 2, 5));
        matches +=
            EngineChecks.assertScans(scanner, reference, values.get(i), random, label) ? 1 : 0;
      }
      EngineChecks.assertMatchesValues(scanner, reference, values, label);
    }
    assertTrue(matches > rounds && matches < 3.8 * rounds, matches + " texts matched");
  }

  /** Lookarounds of one symbol, anywhere in a pattern, also with a cache that fills up. */
  @Test
  void theLazyAutomatonAnswersWhatOneSymbolDecides(Random random) {
    List<String> kinds = List.of("(?=", "(?!", "(?<=", "(?<!");
    List<String> symbols = List.of("a", "[ab]", "[^a]", "é", "[b日]", "\\n", "\\w");
    for (int round = 0; round < Seeded.rounds(200); ) {
      RandomInputs inputs = RandomInputs.mixed(random);
      StringBuilder pattern = new StringBuilder();
      for (int part = random.nextInt(3); part >= 0; part--) {
        String looking = kinds.get(random.nextInt(4)) + symbols.get(random.nextInt(7)) + ")";
        String rest = "(?:" + inputs.pattern(1 + random.nextInt(3)) + ")";
        pattern.append("(?:").append(random.nextBoolean() ? looking + rest : rest + looking);
        pattern.append(random.nextInt(6) == 0 ? ")+" : ")");
      }
      Program program = RandomInputs.compile(pattern.toString(), inputs.costs(), inputs.budget());
      ColumnEngine columns = ColumnEngine.withNeighbours(program);
      if (columns == null) {
        continue;
      }
      Engine engine =
          switch (round++ % 3) {
            case 0 -> Strategy.choose(program);
            case 1 -> new LazyEngine(columns, () -> null);
            default -> new LazyEngine(columns, () -> null, 1 + random.nextInt(40_000));
          };
      Scanner scanner = engine.newScanner(Meter.unlimited());
      Reference reference = new Reference(program);
      String label = pattern + " ~" + program.budget() + " " + program.costs() + engine.name();
      List<String> values = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        values.add(inputs.textNear(program.spelledOut().root(), 2, 5));
        EngineChecks.assertScans(scanner, reference, values.get(i), random, label);
      }
      EngineChecks.assertMatchesValues(scanner, reference, values, label);
    }
    Engine chosen = Strategy.choose(RandomInputs.compile("[a-z]{3}(?![a-z])", Costs.UNIT, 0));
    assertEquals("lazy automaton over two-sweep with lookaround", chosen.name());
  }

  /** Long even stretches pay for the trees, so that they are emptied and not given up. */
  @Test
  void treesThatAreEmptiedGiveTheSameEnds(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abé");
    Program program = RandomInputs.compile("(?<!b)ab(?=.?é)[aé]b\\B", Costs.UNIT, 1);
    for (int round = 0; round < Seeded.rounds(5); round++) {
      Scanner scanner = new LookaroundEngine(program, 1500).newScanner(Meter.unlimited());
      StringBuilder text = new StringBuilder();
      for (int part = 0; part < 6; part++) {
        text.append("#".repeat(150)).append(inputs.textNear(program.root(), 1, 2));
      }
      EngineChecks.assertScans(scanner, new Reference(program), text.toString(), random, "");
    }
  }
}
