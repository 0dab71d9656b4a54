package org.fuzzyregexp.scan.strings;

import static org.fuzzyregexp.testing.Seeded.rounds;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.strings.Samples.Kind;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Holds every end and cost against {@link PlainTable}, for the engine that is chosen and for each
 * that can be forced. Only the chosen one counts towards the cases that a test must reach.
 */
@ExtendWith(Seeded.class)
class StringEnginesTest {
  private final Set<Finding> findings = EnumSet.noneOf(Finding.class);
  private final Set<String> namesThatMatched = new TreeSet<>();

  @Test
  void proseAndDnaAreSparse(Random random) {
    for (int round = 0; round < rounds(60); round++) {
      checkLongString(random, round % 2 == 0 ? Kind.PROSE : Kind.DNA);
    }
    assertChosen("Cole-Hariharan, aperiodic breaks", Finding.BY_VOTES);
  }

  @Test
  void periodicStringsArePricedByPhase(Random random) {
    for (int round = 0; round < rounds(100); round++) {
      checkLongString(random, Kind.PERIODIC);
    }
    assertChosen("Cole-Hariharan, period", Finding.BY_A_SUM);
  }

  @Test
  void nearlyPeriodicStringsLockOrTouch(Random random) {
    for (int round = 0; round < rounds(300); round++) {
      checkLongString(random, Kind.NEARLY_PERIODIC);
    }
    assertChosen(
        "Cole-Hariharan, period",
        Finding.OVER_A_FLAW,
        Finding.WHERE_INTERVALS_TOUCH,
        Finding.BY_A_SUM,
        Finding.BY_VOTES);
  }

  @Test
  void mixedPeriodsMustMeetABreak(Random random) {
    for (int round = 0; round < rounds(150); round++) {
      checkLongString(random, Kind.MIXED_PERIODS);
    }
    assertChosen("Cole-Hariharan, mixed periods", Finding.OVER_A_BREAK);
  }

  @Test
  void weightsArePricedByLevelsOrCellByCell(Random random) {
    for (int round = 0; round < rounds(300); round++) {
      int edits = random.nextInt(5);
      Samples samples = new Samples(random, Kind.any(random), 12 + random.nextInt(150), edits);
      Costs costs = samples.costs(round % 2 == 0);
      check(random, samples, costs, edits + random.nextInt(3) * 0.3, 500);
    }
    assertChosen("Cole-Hariharan, aperiodic breaks, then weighted Landau-Vishkin");
    assertChosen("Cole-Hariharan, period, then weighted band");
    assertChosen("bit-vector, then weighted Landau-Vishkin");
  }

  @Test
  void anyLengthGoesWithAnyBudget(Random random) {
    for (int round = 0; round < rounds(250); round++) {
      int words = 1 + random.nextInt(4);
      int length =
          random.nextBoolean() ? 1 + random.nextInt(64 * words) : 64 * words + round % 3 - 1;
      int edits = random.nextInt(1 + (random.nextBoolean() ? length + 2 : length / 6));
      check(random, new Samples(random, Kind.any(random), length, edits), Costs.UNIT, edits, 500);
    }
    assertChosen("bit-vector");
  }

  /** Breaks that are shorter than the budget cannot bound the work on a periodic string. */
  @Test
  void aPeriodicStringWithManyEditsGoesToLandauAndVishkin() {
    String pattern = "CAG".repeat(4000);
    String text = "CAG".repeat(20) + "TT" + pattern.substring(0, 6000) + pattern.substring(6010);
    StringEngine chosen =
        (StringEngine) StringEngines.choose(Samples.compile(pattern, false, Costs.UNIT, 78));
    assertEquals("Landau-Vishkin", chosen.name());
    assertArrayEquals(
        PlainTable.endCosts(pattern, text, false, Costs.UNIT, 78),
        endCosts(chosen.newScanner(Meter.unlimited()), text));
  }

  @Test
  void matchesAcrossBlocksAndStripsAreToldOnce(Random random) {
    for (int round = 0; round < rounds(8); round++) {
      Samples samples = new Samples(random, Kind.any(random), 10 + random.nextInt(70), 2);
      check(random, samples, round % 3 == 0 ? samples.costs(false) : Costs.UNIT, 2, 40_000);
    }
    assertChosen("bit-vector");
  }

  @Test
  void scannersKeepTheCommonContract(Random random) {
    for (int round = 0; round < rounds(150); round++) {
      Samples samples = new Samples(random, Kind.any(random), 1 + random.nextInt(40), 2);
      Costs costs = random.nextBoolean() ? Costs.UNIT : samples.costs(true);
      Program program = Samples.compile(samples.pattern(), random.nextBoolean(), costs, round % 3);
      Reference reference = new Reference(program);
      for (StringEngine engine : engines(random, program)) {
        Scanner scanner = engine.newScanner(Meter.unlimited());
        String label = engine.name() + " for " + samples.pattern() + " with " + costs;
        EngineChecks.assertScans(scanner, reference, samples.text(60), random, label);
        List<String> values = List.of(samples.text(30), "", samples.pattern());
        EngineChecks.assertMatchesValues(scanner, reference, values, label);
      }
    }
  }

  @Test
  void theAlphabetMayBeAsLargeAsThePattern(Random random) {
    int[] symbols = random.ints(700, 0xE000, Character.MAX_CODE_POINT + 1).toArray();
    String pattern = new String(symbols, 100, 500);
    symbols[random.nextInt(symbols.length)] = 'x';
    String text = new String(symbols, 0, symbols.length);
    for (StringEngine engine : engines(random, Samples.compile(pattern, false, Costs.UNIT, 3))) {
      assertArrayEquals(
          PlainTable.endCosts(pattern, text, false, Costs.UNIT, 3),
          endCosts(engine.newScanner(Meter.unlimited()), text));
    }
  }

  @Test
  void theChoiceFollowsTheStringAndItsBudget(Random random) {
    String dna = new Samples(random, Kind.DNA, 2000, 0).pattern();
    assertEquals("bit-vector", name(dna.substring(0, 40), 2));
    assertEquals("bit-vector", name(dna, 400));
    assertEquals("Cole-Hariharan, aperiodic breaks", name(dna, 5));
    assertEquals("Cole-Hariharan, period 200", name(dna.substring(0, 200).repeat(5), 5));
    assertEquals("Cole-Hariharan, period 3", name("CAG".repeat(700), 5));
    assertEquals("Cole-Hariharan, mixed periods", name("CAG".repeat(300) + "AT".repeat(500), 5));
    assertEquals("Landau-Vishkin", name("CAG".repeat(9000), 150));
  }

  @Test
  void otherProgramsAreLeftToOtherEngines() {
    assertNull(StringEngines.choose(RandomInputs.compile("ab+c", Costs.UNIT, 1)));
    Costs gaps = Costs.builder().insert(new Gap.Affine(1, 0.5)).build();
    assertNull(StringEngines.choose(RandomInputs.compile("abcdefgh", gaps, 1)));
    Costs cheap = Costs.builder().delete(0.25).build();
    assertNull(StringEngines.choose(RandomInputs.compile("abcdefgh", cheap, 1)));
  }

  private static String name(String pattern, int edits) {
    return StringEngines.choose(Samples.compile(pattern, false, Costs.UNIT, edits)).name();
  }

  /** The pattern has the 5k³ symbols that the paper asks for. */
  private void checkLongString(Random random, Kind kind) {
    int edits = random.nextInt(12) == 0 ? 4 * random.nextInt(2) : 1 + random.nextInt(3);
    int length = Math.max(30, 5 * edits * edits * edits) + random.nextInt(150);
    check(random, new Samples(random, kind, length, edits), Costs.UNIT, edits, 6 * length);
  }

  private void check(Random random, Samples samples, Costs costs, double budget, int textLength) {
    boolean ignoreCase = random.nextInt(4) == 0;
    String pattern = samples.pattern();
    List<String> texts = List.of(samples.text(textLength), samples.text(pattern.length() + 3));
    List<double[]> expected =
        texts.stream()
            .map(t -> PlainTable.endCosts(pattern, t, ignoreCase, costs, budget))
            .toList();
    List<StringEngine> engines =
        engines(random, Samples.compile(pattern, ignoreCase, costs, budget));
    if (!engines.isEmpty()) {
      noteFindings(engines.get(0), texts.get(0));
    }
    for (StringEngine engine : engines) {
      Scanner scanner = engine.newScanner(Meter.unlimited());
      for (int i = 0; i < texts.size(); i++) {
        String text = texts.get(i);
        assertArrayEquals(
            expected.get(i),
            endCosts(scanner, text),
            1e-9,
            () ->
                String.join(
                    "\n", engine.name(), budget + " " + costs + " " + ignoreCase, pattern, text));
        boolean matched = Arrays.stream(expected.get(i)).anyMatch(Double::isFinite);
        assertEquals(matched, scanner.matches(Stretch.of(text)));
      }
    }
  }

  /** Looks at the stack only where a run of ends begins, which keeps the test quick. */
  private void noteFindings(StringEngine chosen, String text) {
    int[] last = {Integer.MIN_VALUE};
    chosen
        .newScanner(Meter.unlimited())
        .scan(
            Stretch.of(text),
            (end, cost) -> {
              if (end > last[0] + 4) {
                namesThatMatched.add(chosen.name().replaceAll(" \\d+", ""));
                findings.addAll(Finding.current());
              }
              last[0] = end;
              return true;
            });
  }

  /** As {@link EngineChecks#endCosts}, but in linear time, for long texts with many ends. */
  private static double[] endCosts(Scanner scanner, String text) {
    Stretch stretch = Stretch.of(text);
    double[] costs = new double[text.length() + 1];
    Arrays.fill(costs, Costs.NEVER);
    int[] byteAndUnit = {0, 0};
    scanner.scan(
        stretch,
        (end, cost) -> {
          assertTrue(end >= byteAndUnit[0], "ends ascend");
          byteAndUnit[1] += Utf8.utf16Length(stretch.bytes(), byteAndUnit[0], end);
          byteAndUnit[0] = end;
          assertEquals(Costs.NEVER, costs[byteAndUnit[1]], "each end is told once");
          costs[byteAndUnit[1]] = cost;
          return true;
        });
    return costs;
  }

  /** First the engine that is chosen, then every algorithm that could be, some with no sieve. */
  private static List<StringEngine> engines(Random random, Program program) {
    Needle needle = StringEngines.needle(program);
    List<StringEngine> engines = new ArrayList<>();
    if (needle == null) {
      return engines;
    }
    engines.add((StringEngine) StringEngines.choose(program));
    List<BlockAlgorithm> algorithms = new ArrayList<>(List.of(BlockAlgorithm.bitVector(needle)));
    if (2 * needle.edits() < needle.length()) {
      algorithms.add(BlockAlgorithm.landauVishkin(needle));
    }
    int longest = BlockAlgorithm.breakLength(needle);
    if (longest >= 2) {
      int papers = Math.max(2, Math.min(longest, needle.edits() * needle.edits()));
      algorithms.add(BlockAlgorithm.coleHariharan(needle, papers));
      algorithms.add(BlockAlgorithm.coleHariharan(needle, 2 + random.nextInt(longest - 1)));
    }
    for (BlockAlgorithm algorithm : algorithms) {
      if (algorithm != null) {
        GramSieve sieve = random.nextInt(3) == 0 ? GramSieve.of(needle) : null;
        engines.add(new StringEngine(program, needle, algorithm, sieve));
      }
    }
    return engines;
  }

  private void assertChosen(String name, Finding... wanted) {
    assertTrue(namesThatMatched.contains(name), name + " is not among " + namesThatMatched);
    assertTrue(findings.containsAll(List.of(wanted)), "took only " + findings);
  }
}
