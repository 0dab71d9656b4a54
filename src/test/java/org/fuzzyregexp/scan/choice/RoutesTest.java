package org.fuzzyregexp.scan.choice;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.chain.ChainEngine;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.gaps.GapEngines;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Each route from pattern to engine, against the reference. The first tests draw programs of the
 * shape that a route is for and require that the strategy takes it; the others force it on any
 * shape.
 */
@ExtendWith(Seeded.class)
class RoutesTest {
  private static final String LETTERS = "abcdefghé日";
  private static final Costs SWAPS = Costs.builder().transpose(1).build();
  private static final Gap AFFINE = new Gap.Affine(1.5, 0.5);

  private static void assertRoute(
      Random random, int rounds, String name, Function<RandomInputs, Program> programs) {
    for (int round = 0; round < Seeded.rounds(rounds); round++) {
      RandomInputs inputs = new RandomInputs(random, EnumSet.noneOf(Ingredient.class), LETTERS);
      Program program = programs.apply(inputs);
      Engine engine = Strategy.choose(program);
      assertTrue(engine.name().matches(name + "(, screened by vectors.*)?"), engine.name());
      assertAgrees(engine, program, inputs, random);
      String word = "a" + inputs.textNear(program.root(), 0, 0) + "a";
      assertEquals(0, engine.newScanner(Meter.unlimited()).lowestCost(Stretch.of(word)), word);
    }
  }

  private static void assertAgrees(
      Engine engine, Program program, RandomInputs inputs, Random random) {
    Reference reference = new Reference(program);
    Scanner scanner = engine.newScanner(Meter.unlimited());
    String label =
        "%s, within %s at %s: %s"
            .formatted(engine.name(), program.budget(), program.costs(), program.root());
    int edits = (int) program.budget() + 1;
    List<String> values =
        Stream.generate(() -> inputs.textNear(program.root(), edits, 12)).limit(2).toList();
    EngineChecks.assertMatchesValues(scanner, reference, values, label);
    String text = values.get(0) + inputs.text(random.nextInt(30)) + values.get(1);
    EngineChecks.assertScans(scanner, reference, text, random, label);
  }

  private static Costs unitOrSwaps(Random random) {
    return random.nextBoolean() ? Costs.UNIT : SWAPS;
  }

  @Test
  void groupsLeaveALongStringItsEngine(Random random) {
    assertRoute(
        random,
        4,
        "bit-vector|Cole-Hariharan.*",
        in -> RandomInputs.compile("(" + in.text(50) + ")(" + in.text(30) + ")", Costs.UNIT, 3));
  }

  @Test
  void aLongRunScreensForWhatStandsAroundIt(Random random) {
    assertRoute(
        random,
        4,
        ".*, screened by (bit-vector|Cole-Hariharan).* for a part",
        in -> RandomInputs.compile("\\w+" + in.text(130) + "[ab]+c", unitOrSwaps(random), 2));
    assertRoute(
        random,
        3,
        ".*, screened by (bit-vector|Cole-Hariharan).*",
        in -> RandomInputs.compile("\\B" + in.text(130), Costs.UNIT, 2));
  }

  @Test
  void classesInARowWithManyEditsTakeBitVectors(Random random) {
    assertRoute(
        random,
        4,
        "bit vectors over \\d+ symbols",
        in ->
            RandomInputs.compile(
                in.text(20) + "[ab]" + in.text(random.nextInt(60)), unitOrSwaps(random), 8));
  }

  @Test
  void aLongReadWithManyEditsIsScreenedByItsGrams(Random random) {
    for (String letters : List.of("ACGT", LETTERS)) {
      String read = new RandomInputs(random, Set.of(), letters).text(1000);
      String name =
          Strategy.choose(
                  RandomInputs.compile(read, Costs.UNIT, letters.equals(LETTERS) ? 110 : 130))
              .name();
      assertTrue(name.matches(".*counts of \\d+-grams for a part"), name);
    }
  }

  @Test
  void aPrimerWithCheapSubstitutionsIsWeighedAlongTheText(Random random) {
    Costs.Builder costs = Costs.builder().insert(AFFINE).delete(AFFINE);
    List.of("AG", "GA", "CT", "TC")
        .forEach(its -> costs.pair(new Pair(its.charAt(0), its.charAt(1), 0.5)));
    RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
    String pattern = bases.text(22) + "[ACGT]{10,75}" + bases.text(20);
    String name = Strategy.choose(RandomInputs.compile(pattern, costs.build(), 4)).name();
    assertTrue(name.endsWith("lengthwise levels for a part"), name);
  }

  @Test
  void smallLoopsAreErasedForBitVectors(Random random) {
    assertRoute(
        random,
        3,
        ".*bit-parallel(, screened by a skeleton.*)?, screened by bit vectors over 30 symbols",
        in ->
            RandomInputs.compile(
                String.join(
                    random.nextBoolean() ? "[xy]+" : "\\W*", in.text(10), in.text(10), in.text(10)),
                unitOrSwaps(random),
                8));
  }

  @Test
  void longPatternsWithFewEditsTakeWideColumns(Random random) {
    assertRoute(
        random,
        8,
        "lazy automaton over wide bit-parallel",
        in -> RandomInputs.compile(in.text(40) + "[ab]+" + in.text(40), unitOrSwaps(random), 2));
  }

  @Test
  void branchesWithManyEditsGoTheirOwnWays(Random random) {
    assertRoute(
        random,
        3,
        "each of \\(bit-vector.* \\| bit-vector.*\\)",
        in -> RandomInputs.compile("(" + in.text(30) + ")|(" + in.text(30) + ")", Costs.UNIT, 8));
    assertRoute(
        random,
        2,
        "piece screen for 30 patterns",
        in ->
            RandomInputs.compile(
                String.join("|", Stream.generate(() -> in.text(12)).limit(30).toList()),
                Costs.UNIT,
                2));
    assertRoute(
        random,
        2,
        "each of \\(.*bit-parallel.* \\| piece screen for 21 patterns\\)",
        in ->
            RandomInputs.compile(
                IntStream.range(0, 30)
                    .mapToObj(branch -> in.text(branch < 21 ? 12 : 7))
                    .collect(Collectors.joining("|", "\\B(?:", ")")),
                unitOrSwaps(random),
                2));
  }

  @Test
  void groupsOfBranchesLeaveNoneOut(Random random) {
    for (int round = 0; round < Seeded.rounds(12); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
      int count = 5 + random.nextInt(20);
      List<String> words =
          Stream.generate(() -> inputs.text(5 + random.nextInt(9))).limit(count).toList();
      Costs costs =
          round % 3 == 0
              ? SWAPS.toBuilder().insert(new Gap.Log(1, 0.5)).build()
              : unitOrSwaps(random);
      Program program = RandomInputs.compile(String.join("|", words), costs, 1 + random.nextInt(2));
      Engine engine = Alternations.engine(program);
      assertNotNull(engine);
      assertAgrees(engine, program, inputs, random);
      Scanner scanner = engine.newScanner(Meter.unlimited());
      words.forEach(word -> assertEquals(0, scanner.lowestCost(Stretch.of(word)), word));
    }
  }

  @Test
  void wideRepeatsAreScreenedAsLoops(Random random) {
    assertRoute(
        random,
        30,
        ".*, screened by .* with loops for wide repeats",
        in ->
            RandomInputs.compile(
                "%s[^a]{%d,70}%s".formatted(in.text(4), random.nextInt(3), in.text(3)),
                unitOrSwaps(random),
                random.nextInt(3)));
  }

  @Test
  void affineGapsAreExactInBitParallelColumns(Random random) {
    Costs costs =
        Costs.builder().insert(AFFINE).delete(AFFINE).pair(new Pair('a', 'b', 0.5)).build();
    assertRoute(
        random,
        20,
        "lazy automaton over bit-parallel",
        in -> RandomInputs.compile(in.text(15), costs, 3));
  }

  /** Rounded down, the further steps of a run of deletes would be free, and all text would pass. */
  @Test
  void noScreenLetsOneRunDeleteTheWholePattern(Random random) {
    Costs costs = Costs.builder().insert(AFFINE).delete(AFFINE).build();
    assertRoute(
        random,
        3,
        ".*, screened by bit vectors over 30 symbols",
        in -> RandomInputs.compile(in.text(30), costs, 6));
    assertNotNull(Rounding.of(RandomInputs.compile("^" + LETTERS.repeat(3) + "$", costs, 6)));
  }

  @Test
  void gapsOfAnyReachHaveAScreen(Random random) {
    Costs costs = Costs.builder().insert(new Gap.Log(1, 0.3)).transpose(0.5).build();
    assertRoute(
        random,
        10,
        "each of \\(lazy .* \\| gaps .*, screened by lazy .*\\)",
        in -> RandomInputs.compile(in.text(14), costs, 3));
    assertRoute(
        random,
        3,
        "each of .*, screened by lazy .* for a part",
        in -> RandomInputs.compile(in.text(40), costs, 2));
    assertRoute(
        random,
        3,
        "each of .* gaps .*, screened by lazy .*\\), screened by a skeleton of 22 symbols",
        in -> RandomInputs.compile(in.text(22), costs, 5));
    assertRoute(
        random,
        5,
        "each of \\(lazy .* \\| gaps .*, screened by lazy .*\\)",
        in -> RandomInputs.compile(in.text(6) + "[^a]{0,12}" + in.text(6), costs, 2));
  }

  @Test
  void aGapEngineIsSparedTheTextsThatMatchExactly(Random random) {
    for (int round = 0; round < Seeded.rounds(20); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      Costs costs = Costs.builder().insert(inputs.gap()).build();
      Program program = RandomInputs.compile(inputs.pattern(4) + "xyz", costs, 1);
      int[] scans = {0};
      Scanner counted = counting(GapEngines.choose(program), scans);
      Scanner scanner =
          CheapFirstEngine.always(program.simplified(), engineOf(counted))
              .newScanner(Meter.unlimited());
      scanner.matches(Stretch.of(inputs.text(2000)));
      for (int texts = 0; texts < 5; texts++) {
        String text = inputs.textNear(program.root(), 1, 5);
        double expected = new Reference(program).lowestCost(text);
        scans[0] = 0;
        assertEquals(expected, scanner.lowestCost(Stretch.of(text)), 1e-9, text);
        assertEquals(expected == 0 ? 0 : 1, scans[0], text);
        assertEquals(expected != Costs.NEVER, scanner.matches(Stretch.of(text)), text);
      }
    }
  }

  @Test
  void aLongPhraseIsScreenedByItsParts(Random random) {
    assertRoute(
        random,
        3,
        ".*, screened by bit vectors over 32 symbols, screened by lazy .* for a part",
        in -> RandomInputs.compile("\\B" + in.text(32), SWAPS, 5));
  }

  /** Every value has the first part, so that screen rests in some batches and not in others. */
  @Test
  void aScreenThatPassesEverythingRestsWithoutLosingAMatch(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
    String word = inputs.text(32);
    Program program = RandomInputs.compile("\\B" + word, SWAPS, 5);
    Scanner scanner = Strategy.choose(program).newScanner(Meter.unlimited());
    Reference reference = new Reference(program);
    for (int batch = 0; batch < Seeded.rounds(12); batch++) {
      String near = "a" + word.substring(0, 14) + " " + inputs.textNear(program.root(), 7, 1);
      EngineChecks.assertMatchesValues(
          scanner, reference, List.of(near, word.substring(0, 14)), word);
    }
  }

  /** The first batches show that most values match cheaply, so the later ones are split. */
  @Test
  void denseHitsGetTheirLowestCostsThroughALowerBudget(Random random) {
    for (int round = 0; round < Seeded.rounds(12); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), LETTERS);
      int budget = round % 2 == 0 ? 2 : 8;
      Program program = RandomInputs.compile(inputs.text(6 + 2 * budget), Costs.UNIT, budget);
      int[] scans = {0};
      Scanner slow = counting(Strategy.light(program), scans);
      Scanner scanner =
          CheapFirstEngine.whereHitsAreDense(program, engineOf(slow)).newScanner(Meter.unlimited());
      Reference reference = new Reference(program);
      Stretch exact = Stretch.of(inputs.textNear(program.root(), 0, 0));
      IntStream.range(0, 200).forEach(i -> assertEquals(0, scanner.lowestCost(exact)));
      List<String> values =
          Stream.generate(() -> inputs.textNear(program.root(), budget + 2, 2)).limit(8).toList();
      double lower = budget == 8 ? 2 : 0;
      long dear = values.stream().filter(its -> reference.lowestCost(its) > lower).count();
      scans[0] = 0;
      EngineChecks.assertMatchesValues(scanner, reference, values, program.root().toString());
      long again = scans[0] - values.size() - dear;
      assertTrue(
          again >= 0 && again <= dear,
          "each is read for a match, and the dear for their cost without a bound and with one");
      EngineChecks.assertScans(scanner, reference, values.get(0), random, values.get(0));
    }
  }

  private static Scanner counting(Engine engine, int[] scans) {
    Scanner scanner = engine.newScanner(Meter.unlimited());
    return new Scanner() {
      @Override
      public boolean scan(Stretch stretch, EndListener listener) {
        scans[0]++;
        return scanner.scan(stretch, listener);
      }
    };
  }

  private static Engine engineOf(Scanner scanner) {
    return new Engine() {
      @Override
      public String name() {
        return "given";
      }

      @Override
      public Scanner newScanner(Meter meter) {
        return scanner;
      }
    };
  }

  @Test
  void aGapFunctionThatAffordsOnlyOneStepIsAPlainPrice(Random random) {
    Costs costs = Costs.builder().insert(new Gap.Log(1, 0.3)).delete(AFFINE).build();
    assertRoute(
        random,
        10,
        "lazy automaton over bit-parallel",
        in -> RandomInputs.compile(in.text(14), costs, 1));
  }

  @Test
  void oddPricesAreRoundedForTheScreen(Random random) {
    Costs costs =
        SWAPS.toBuilder().pair(new Pair('a', 'b', 0.07)).pair(new Pair('c', 'é', 0.61)).build();
    assertRoute(
        random,
        20,
        "lazy automaton over priced row, screened by lazy automaton over bit-parallel",
        in -> RandomInputs.compile("(?i)" + in.text(13) + "\\B", costs, 2.8));
    assertRoute(
        random,
        10,
        "lazy automaton over two-sweep, screened by lazy automaton over bit-parallel",
        in -> RandomInputs.compile(in.text(6) + "a?" + in.text(6), costs, 2.8));
  }

  @Test
  void aCrowdedAutomatonHandsOverBeforeItsCacheIsFull(Random random) {
    RandomInputs bases = new RandomInputs(random, Set.of(), "ACGT");
    String read = bases.text(40);
    Program program = RandomInputs.compile("[AC]" + read, Costs.UNIT, 7);
    long[] reserved = {0, 0};
    Meter meter =
        new Meter(() -> {}, bytes -> reserved[1] = Math.max(reserved[1], reserved[0] += bytes));
    ColumnEngine columns = ColumnEngine.bitParallel(program, BitTables.of(program));
    Scanner scanner = new LazyEngine(columns, () -> ChainEngine.exact(program)).newScanner(meter);
    assertEquals(0, scanner.lowestCost(Stretch.of(bases.text(100_000) + "C" + read)));
    assertTrue(reserved[1] < 3 << 20 && reserved[0] < 30_000, reserved[1] + " then " + reserved[0]);
  }

  @Test
  void everyScreenServesAnyProgram(Random random) {
    int[] used = new int[6];
    for (int round = 0; round < Seeded.rounds(120); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String wide = random.nextInt(3) == 0 ? "(?:" + inputs.pattern(1) + "){1,10}" : "";
      String pattern =
          inputs.pattern(2)
              + inputs.text(round % 8 == 0 ? 24 : random.nextInt(12))
              + wide
              + inputs.pattern(2)
              + inputs.text(random.nextInt(6));
      Program program =
          RandomInputs.compile(pattern, inputs.costs(), Math.min(2, inputs.budget())).simplified();
      Screen chain = Screens.chain(program);
      Screen skeleton = Screens.skeleton(program);
      List<Screen> counting = Stream.of(chain, skeleton).filter(Objects::nonNull).toList();
      Screen[] screens = {
        Screens.withLoops(program),
        Screens.rounded(program, counting),
        PartScreens.pieces(program),
        PartScreens.withEdits(program, counting),
        chain,
        skeleton
      };
      for (int kind = 0; kind < screens.length; kind++) {
        if (screens[kind] != null && program.costs().mostInserts(program.budget()) < 50) {
          used[kind]++;
          Engine engine = new ScreenedEngine(program, screens[kind], Strategy.light(program));
          assertAgrees(engine, program, inputs, random);
        }
      }
    }
    assertTrue(IntStream.of(used).allMatch(count -> count > 0), Arrays.toString(used));
  }

  /**
   * Only exact engines know these features, so every shortcut must relax them or keep them whole.
   */
  @Test
  void shortcutsKeepCapsLookaroundAndWholeWords(Random random) {
    for (int round = 0; round < Seeded.rounds(90); round++) {
      RandomInputs inputs = RandomInputs.ofWords(random, Ingredient.GAPS);
      String pattern =
          random.nextBoolean()
              ? inputs.text(4)
                  + "[^b]{0,%d}".formatted(random.nextBoolean() ? 9 : 64)
                  + inputs.text(3)
              : Stream.generate(() -> inputs.text(4 + random.nextInt(12)))
                  .limit(7)
                  .collect(Collectors.joining("|"));
      Costs costs = inputs.costs();
      double budget = random.nextInt(3);
      Program program =
          switch (round % 3) {
            case 0 -> RandomInputs.compile("(?:" + pattern + ")" + inputs.caps(), costs, budget);
            case 1 ->
                RandomInputs.compile("(?:" + pattern + ")" + inputs.lookaround(), costs, budget);
            default -> RandomInputs.asWholeWords(RandomInputs.compile(pattern, costs, budget));
          };
      Engine engine = Strategy.exact(program.simplified());
      Engine fallback = engine instanceof LazyEngine lazy ? lazy.fallback() : null;
      assertAgrees(fallback != null ? fallback : engine, program, inputs, random);
    }
  }

  @Test
  void wideColumnsServeAnyProgram(Random random) {
    int used = 0;
    for (int round = 0; round < Seeded.rounds(40); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String pattern =
          inputs.pattern(3) + inputs.text(50 + random.nextInt(12)) + inputs.pattern(12);
      String written = random.nextBoolean() ? pattern : "(?:" + pattern + ")+|" + inputs.pattern(6);
      Program program = RandomInputs.compile(written, inputs.costs(), Math.min(2, inputs.budget()));
      BitTables tables = BitTables.of(program);
      if (tables != null && tables.exact()) {
        used += tables.words() > 1 ? 1 : 0;
        ColumnEngine columns = ColumnEngine.bitParallel(program, tables);
        Engine engine = random.nextBoolean() ? columns : new LazyEngine(columns, () -> null);
        Costs costs = program.costs();
        if (Math.max(costs.mostInserts(2), costs.mostDeletes(2)) <= 4 && tables.words() <= 3) {
          assertAgrees(engine, program, inputs, random);
        } else {
          assertAgreesWithGapEngine(engine, program, inputs.textNear(program.root(), 3, 12));
        }
      }
    }
    assertTrue(used > 0, "no pattern took two words");
  }

  /** Long runs take the reference minutes on a long pattern. This engine has its own tests. */
  private static void assertAgreesWithGapEngine(Engine engine, Program program, String text) {
    Scanner expected = GapEngines.choose(program).newScanner(Meter.unlimited());
    assertArrayEquals(
        EngineChecks.endCosts(expected, text, 0, text.length()),
        EngineChecks.endCosts(engine.newScanner(Meter.unlimited()), text, 0, text.length()),
        1e-9,
        program.root() + " at " + program.costs() + " on " + text);
  }

  @Test
  void bitVectorsServeAnyRowOfClasses(Random random) {
    for (int round = 0; round < Seeded.rounds(60); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of());
      StringBuilder pattern = new StringBuilder(random.nextBoolean() ? "(?i)" : "");
      int length = 1 + random.nextInt(round % 6 == 0 ? 150 : 12);
      for (int i = 0; i < length; i++) {
        pattern.append('[').append(inputs.text(1 + random.nextInt(5) / 4)).append(']');
      }
      Program program = RandomInputs.compile("" + pattern, unitOrSwaps(random), random.nextInt(7));
      Engine engine = ChainEngine.exact(program);
      assertNotNull(engine);
      assertAgrees(engine, program, inputs, random);
    }
  }
}
