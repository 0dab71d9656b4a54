package org.fuzzyregexp.scan.lists;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class PromotionsTest {
  private long reserved;
  private int fastEngines;
  private final Meter meter = new Meter(() -> {}, bytes -> reserved += bytes);

  /** Keeps a member busy, and checks its answers before and after. */
  private void work(Promotions promotions, Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefgh");
    Program member = RandomInputs.compile(inputs.text(12), Costs.UNIT, 2);
    Function<Program, Engine> fastest =
        program -> {
          fastEngines++;
          return Strategy.choose(program);
        };
    Scanner light = Strategy.light(member).newScanner(meter);
    Scanner scanner = promotions.candidate(member, light, fastest);
    for (int round = 0; round < 3; round++) {
      String text = inputs.textNear(member.root(), 3, 5);
      EngineChecks.assertScans(scanner, new Reference(member), text, random, "" + member.root());
      scanner.scan(Stretch.of(inputs.text(50_000)), (end, cost) -> true);
    }
  }

  @Test
  void aBusyMemberGetsItsFastestEngineOnce(Random random) {
    Promotions promotions = new Promotions(32 << 20, meter);
    work(promotions, random);
    work(promotions, random);
    assertEquals(2, fastEngines);
    assertTrue(reserved > 0, "the fast scanners reserved nothing");
  }

  @Test
  void fastScannersThatOutgrowTheBoundAreGivenUp(Random random) {
    Promotions promotions = new Promotions(100, meter);
    work(promotions, random);
    work(promotions, random);
    assertEquals(1, fastEngines);
    assertEquals(0, reserved);
  }
}
