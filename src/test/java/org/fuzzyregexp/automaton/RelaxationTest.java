package org.fuzzyregexp.automaton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds each program that is made from another against the reference's costs for both. */
@ExtendWith(Seeded.class)
class RelaxationTest {
  private static double[] endCosts(Program program, String text) {
    return new Reference(program).endCosts(text, 0, text.length());
  }

  private static String pattern(RandomInputs inputs, Random random) {
    String wide = random.nextInt(8) == 0 ? ".{1,11}" + inputs.text(2) : "";
    return inputs.pattern(1 + random.nextInt(8)) + wide;
  }

  @Test
  void simplifyingAndTakingBranchesKeepEveryEndAndCost(Random random) {
    for (int round = 0; round < Seeded.rounds(800); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String pattern = pattern(inputs, random);
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      String text = inputs.textNear(program.root(), 3, 3);
      String label = "/%s/ %s %s on %s".formatted(pattern, program.budget(), program.costs(), text);
      double[] expected = endCosts(program, text);
      assertArrayEquals(expected, endCosts(program.simplified(), text), 1e-9, label);

      double[] lowest = new double[expected.length];
      Arrays.fill(lowest, Costs.NEVER);
      for (Program branch : Branches.of(program.simplified())) {
        double[] costs = endCosts(branch, text);
        Arrays.setAll(lowest, end -> Math.min(lowest[end], costs[end]));
      }
      assertArrayEquals(expected, lowest, 1e-9, label);
    }
  }

  @Test
  void aRelaxationBoundsEveryCostFromBelow(Random random) {
    Set<Feature> dropped = EnumSet.noneOf(Feature.class);
    for (int round = 0; round < Seeded.rounds(2000); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String pattern = pattern(inputs, random);
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      Set<Feature> accepted = EnumSet.allOf(Feature.class);
      accepted.removeIf(feature -> random.nextInt(Feature.REGULAR.contains(feature) ? 6 : 3) == 0);
      Relaxation relaxation = Relaxation.of(program, accepted);
      if (relaxation == null) {
        continue;
      }
      assertTrue(relaxation.program().usesOnly(accepted));
      program.features().stream().filter(f -> !accepted.contains(f)).forEach(dropped::add);
      String text = inputs.textNear(program.root(), 3, 3);
      double[] exact = endCosts(program, text);
      double[] bounds = endCosts(relaxation.program(), text);
      for (int end = 0; end < exact.length; end++) {
        assertTrue(
            Costs.within(bounds[end] * relaxation.unit(), exact[end]),
            "/%s/ %s %s to %s on %s"
                .formatted(pattern, program.budget(), program.costs(), accepted, text));
      }
    }
    assertTrue(dropped.containsAll(Feature.STEP_COSTS), "" + dropped);
    assertTrue(
        dropped.containsAll(
            Set.of(Feature.ANCHORS, Feature.EXACT_PARTS, Feature.WIDE_REPEATS, Feature.GAPS)),
        "" + dropped);
  }

  @Test
  void branchesAreCountedInAProgramsMemoryAndBounded() {
    Program some = RandomInputs.compile("\\wa|".repeat(200) + "bb", Costs.UNIT, 0);
    long held = Branches.of(some).stream().mapToLong(Program::ramBytesUsed).sum();
    assertTrue(held > 1 << 20 && held < 1.5 * some.ramBytesUsed(), "" + held);
    Program many = RandomInputs.compile("\\wa|".repeat(5000) + "bb", Costs.UNIT, 0);
    assertEquals(1, Branches.of(many).size());
  }

  @Test
  void aProgramStatesItsFeatures() {
    Costs swaps = Costs.builder().transpose(1).build();
    assertEquals(Set.of(), RandomInputs.compile("abc", swaps, 0.5).features());
    assertEquals(
        Set.of(Feature.GROUPS, Feature.ANCHORS, Feature.CLASSES, Feature.LOOPS, Feature.SWAPS),
        RandomInputs.compile("\\b(a)\\d+", swaps, 1).features());
    assertEquals(
        Set.of(), RandomInputs.compile(".*(a(b){3})", Costs.UNIT, 1).simplified().features());
  }

  @Test
  void groupsAndAnchorsLeaveALongStringExemptFromTheStateLimit() {
    String string = "acgt".repeat(6000);
    Program program = RandomInputs.compile("\\b(" + string + ")(?-f:tt)$", Costs.UNIT, 3);
    assertNotNull(program.plainString(program.features()));
    assertThrows(
        IllegalArgumentException.class, () -> RandomInputs.compile(string + "t+", Costs.UNIT, 3));
  }
}
