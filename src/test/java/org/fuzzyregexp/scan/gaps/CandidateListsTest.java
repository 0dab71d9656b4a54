package org.fuzzyregexp.scan.gaps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class CandidateListsTest {
  private static final int STEPS = 150;
  private static final int LONGEST_SHIFT = 2;
  private static final int CHECKED = 100;
  private static final int HORIZON = STEPS * LONGEST_SHIFT + CHECKED;

  /** A list, and the values that it should have at each distance. */
  @SuppressWarnings("ArrayRecordComponent") // Versions are never compared.
  private record Version(long list, double[] values) {}

  @Test
  void everyVersionKeepsItsValuesWhateverIsMadeFromIt(Random random) {
    int longestList = 0;
    for (int round = 0; round < Seeded.rounds(150); round++) {
      Gap gap = GapInputs.gap(random);
      double budget = random.nextBoolean() ? 1000 : gap.cost(1 + random.nextInt(CHECKED));
      CandidateLists lists =
          new CandidateLists(
              new GapCurve(gap, budget, Meter.unlimited()), HORIZON, Meter.unlimited());
      double[] never = new double[HORIZON];
      Arrays.fill(never, Costs.NEVER);
      List<Version> versions = new ArrayList<>(List.of(new Version(CandidateLists.NONE, never)));
      for (int step = 0; step < STEPS; step++) {
        versions.add(derive(random, lists, gap, versions));
      }
      for (Version version : versions) {
        longestList = Math.max(longestList, lists.size(version.list()));
        for (int distance = 0; distance < CHECKED; distance++) {
          GapAssertions.assertCost(
              version.values()[distance], lists.value(version.list(), distance), budget, gap);
        }
      }
    }
    assertTrue(longestList >= 12, "the lists should be long enough to rotate: " + longestList);
  }

  private static Version derive(
      Random random, CandidateLists lists, Gap gap, List<Version> versions) {
    Version from = versions.get(Math.max(0, versions.size() - 1 - random.nextInt(2)));
    double[] old = from.values();
    double[] values = new double[HORIZON];
    int operation = random.nextInt(10);
    if (operation == 0) {
      int shift = random.nextInt(LONGEST_SHIFT + 1);
      Arrays.setAll(values, x -> x + shift < HORIZON ? old[x + shift] : Costs.NEVER);
      return new Version(lists.shift(from.list(), shift), values);
    } else if (operation == 1) {
      Version other = versions.get(random.nextInt(versions.size()));
      Arrays.setAll(values, x -> Math.min(old[x], other.values()[x]));
      return new Version(lists.merge(from.list(), other.list()), values);
    }
    // Candidates that all touch one flatter curve are each the cheapest somewhere.
    int length = random.nextInt(40);
    double base = 0.5 * (gap.cost(80) - gap.cost(2 * length)) + random.nextDouble() * 1e-4;
    Arrays.setAll(values, x -> Math.min(old[x], base + gap.cost(length + x)));
    return new Version(lists.add(from.list(), base, length), values);
  }

  @Test
  void treesStayBalancedAndInOrder(Random random) {
    CandidateTrees trees = new CandidateTrees(Meter.unlimited());
    int size = 500;
    int tree = CandidateTrees.EMPTY;
    for (int last = 0; last < size; last++) {
      tree = trees.join(tree, trees.leaf(0, 0, last), CandidateTrees.EMPTY);
    }
    for (int round = 0; round < Seeded.rounds(200); round++) {
      int cut = random.nextInt(size);
      int before = trees.endingBefore(tree, cut);
      int after = trees.endingFrom(tree, cut + 1);
      assertHolds(trees, before, 0, cut);
      assertHolds(trees, after, cut + 1, size);
      tree = trees.join(before, trees.leaf(0, 0, cut), after);
      assertHolds(trees, tree, 0, size);
    }
  }

  private static void assertHolds(CandidateTrees trees, int tree, int from, int to) {
    assertEquals(to - from, trees.size(tree));
    if (tree != CandidateTrees.EMPTY) {
      assertTrue(Math.abs(trees.height(trees.left(tree)) - trees.height(trees.right(tree))) <= 1);
      assertHolds(trees, trees.left(tree), from, trees.last(tree));
      assertHolds(trees, trees.right(tree), trees.last(tree) + 1, to);
    }
  }
}
