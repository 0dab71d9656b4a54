package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The split by runs of inserts, and the windows that a screen's costs allow for such runs. */
@ExtendWith(Seeded.class)
class RunSplitTest {
  private static final String LETTERS = "abcdefghé日";
  private static final int LONGEST_RUN = 70;

  private static Gap flatGap(Random random) {
    double open = 1 + random.nextInt(3) / 4.0;
    double extend = 0.05 + random.nextInt(16) / 100.0;
    return switch (random.nextInt(3)) {
      case 0 -> new Gap.Affine(open, extend);
      case 1 -> new Gap.Log(open, extend + 0.1);
      default -> new Gap.Table(List.of(open, open + extend, open + 1.5 * extend));
    };
  }

  @Test
  void theSplitServesAnyProgram(Random random) {
    int used = 0;
    for (int round = 0; round < Seeded.rounds(120); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.PAIRS);
      String wide = random.nextInt(4) == 0 ? "(?:" + inputs.pattern(1) + "){1,10}" : "";
      String pattern = inputs.pattern(3) + inputs.text(2 + random.nextInt(6)) + wide;
      Costs.Pair pair = new Costs.Pair('a', 'b', random.nextInt(5) / 4.0);
      Costs costs = inputs.costs().toBuilder().insert(flatGap(random)).pair(pair).build();
      Program program = RandomInputs.compile(pattern, costs, inputs.budget()).simplified();
      Engine engine = RunSplit.engine(program, Screens.counting(program), Strategy.light(program));
      if (engine != null) {
        used++;
        assertAgrees(engine, program, inputs.textNear(program.root(), 4, 12), random);
      }
    }
    assertTrue(used > 0, "no program was split");
  }

  /**
   * The match has edits and then runs that spend all that is left of the budget, so no window may
   * be a symbol shorter. A near copy follows, whose cheaper ends ask for shorter windows.
   */
  @Test
  void aWindowHoldsTheLongestRunsThatTheBudgetLeaves(Random random) {
    int[] used = new int[2];
    for (int round = 0; round < Seeded.rounds(80); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
      Gap gap = flatGap(random);
      String word = inputs.text(20);
      StringBuilder match = new StringBuilder(word);
      double spent = 0;
      if (random.nextBoolean()) {
        match.setCharAt(10, 'x');
        spent = 1;
      }
      for (int at : random.nextBoolean() ? List.of(14, 6) : List.of(8)) {
        int run = 1 + random.nextInt(random.nextBoolean() ? 3 : LONGEST_RUN);
        match.insert(at, (random.nextBoolean() ? "x" : "本").repeat(run));
        spent += gap.cost(run);
      }
      String loop = List.of("", "", "z*", "z{0,40}").get(random.nextInt(4));
      String pattern = word.substring(0, 3) + loop + word.substring(3);
      Costs costs = Costs.builder().insert(gap).build();
      Program program = RandomInputs.compile(pattern, costs, Math.min(spent, 4)).simplified();
      String text = inputs.text(random.nextInt(90)) + match + inputs.textNear(program.root(), 5, 9);
      Engine exact = Strategy.light(program);
      Screen skeleton = Screens.skeleton(program);
      Engine split = RunSplit.engine(program, List.of(), exact);
      if (split != null) {
        used[0]++;
        assertAgrees(split, program, text, random);
      }
      if (skeleton != null) {
        used[1]++;
        assertAgrees(new ScreenedEngine(program, skeleton, exact), program, text, random);
      }
    }
    assertTrue(used[0] > 0 && used[1] > 0, "one of the screens never served");
  }

  private static void assertAgrees(Engine engine, Program program, String text, Random random) {
    Reference reference = new Reference(program);
    Scanner scanner = engine.newScanner(Meter.unlimited());
    String label =
        "%s, within %s at %s: %s"
            .formatted(engine.name(), program.budget(), program.costs(), program.root());
    EngineChecks.assertScans(scanner, reference, text, random, label);
    EngineChecks.assertMatchesValues(scanner, reference, List.of("", text), label);
  }
}
