package org.fuzzyregexp.scan.gaps;

import static org.fuzzyregexp.automaton.NestedAutomaton.ROOT;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fuzzyregexp.automaton.Automaton;
import org.fuzzyregexp.automaton.NestedAutomaton;
import org.fuzzyregexp.automaton.NestedAutomaton.Nest;
import org.fuzzyregexp.automaton.Prices;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lookaround.Lookout;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class EnvelopeDeletesTest {
  /** Rows that no text would give reach every list, at every state and not only the last. */
  @Test
  void anyRowIsClosedAsEquation7Says(Random random) {
    for (int round = 0; round < Seeded.rounds(400); round++) {
      String pattern =
          GapInputs.nestedPattern(random, 2 + random.nextInt(60), random.nextInt(3) * 0.04);
      Gap gap = GapInputs.gap(random);
      double budget = random.nextBoolean() ? 1000 : 6 * random.nextDouble();
      Costs costs = Costs.builder().delete(gap).build();
      NestedAutomaton nested = new NestedAutomaton(RandomInputs.compile(pattern, costs, budget));
      Automaton automaton = nested.automaton();
      CubicRecurrence cubic = new CubicRecurrence(automaton, costs);
      DeleteRuns deletes =
          new EnvelopeDeletes(
              automaton,
              new Prices(automaton, costs),
              new NestingTree(nested, nest -> true),
              new NestingTree(nested, Nest::loop),
              new GapCurve(gap, budget, Meter.unlimited()),
              new Lookout(automaton, Meter.unlimited()),
              Meter.unlimited());
      int[] contexts = random.ints(2).map(bits -> bits & automaton.anchors()).toArray();
      for (int rows = 0; rows < 10; rows++) {
        double[] row = randomRow(random, automaton.size(), gap);
        double[] expected = cubic.withDeletes(row, contexts[rows % 2]);
        deletes.close(row, row.length, contexts[rows % 2]);
        for (int state = 0; state < row.length; state++) {
          GapAssertions.assertCost(expected[state], row[state], budget, List.of(pattern, gap));
        }
      }
    }
  }

  /** Sparse rows make long gaps, and rising ones long lists. */
  private static double[] randomRow(Random random, int states, Gap gap) {
    double density = Math.pow(random.nextDouble(), 2);
    double rise = random.nextInt(2) * random.nextDouble();
    double noise = gap.cost(1) * random.nextDouble();
    double[] row = new double[states];
    Arrays.setAll(
        row,
        state ->
            random.nextDouble() < density
                ? rise * gap.cost(state / 2) + noise * random.nextDouble()
                : Costs.NEVER);
    return row;
  }

  /** Lemmas 5 and 6, on which the running time rests. */
  @Test
  void copyDecisionsKeepStacksAndCopiesLogarithmic(Random random) {
    for (int round = 0; round < Seeded.rounds(50); round++) {
      String pattern = GapInputs.nestedPattern(random, 2 + random.nextInt(400), 0);
      NestedAutomaton nested = new NestedAutomaton(RandomInputs.compile(pattern, Costs.UNIT, 1));
      assertLogarithmic(new NestingTree(nested, nest -> true), nested.automaton(), pattern);
      assertLogarithmic(new NestingTree(nested, Nest::loop), nested.automaton(), pattern);
    }
  }

  private static void assertLogarithmic(NestingTree tree, Automaton automaton, String pattern) {
    int log = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(tree.size());
    for (int state = 0; state < automaton.size(); state++) {
      int stacked = 0;
      int copies = tree.hasCopiedChild(tree.around(state)) ? 1 : 0;
      for (int nest = tree.around(state); nest != ROOT; nest = tree.parent(nest)) {
        if (!tree.copies(nest)) {
          stacked++;
          copies += tree.hasCopiedChild(tree.parent(nest)) ? 1 : 0;
        }
      }
      assertTrue(stacked <= log && copies <= log + 1, pattern);
    }
  }
}
