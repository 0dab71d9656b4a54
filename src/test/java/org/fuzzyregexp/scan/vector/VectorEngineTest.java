package org.fuzzyregexp.scan.vector;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.automaton.Relaxation;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.EndListener;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(Seeded.class)
class VectorEngineTest {
  private static final Costs SWAPS = Costs.builder().transpose(1).build();

  /** Large enough that matches are rare, with every width and with cases of other widths. */
  private static final List<String> ALPHABETS =
      List.of(
          "abcdefghijklmnopqrstuvwxyz ",
          "stokhlmSKſ\u212A éü",
          "αβγδεσςΣΑΒθϑιπρ ",
          "абвгдопрстВПᲀ ",
          "ab日本語文字🙂🙃𐐀𐐨é",
          "🙂🙃😀😁😂😃😄a");

  enum Kind {
    PLAIN,
    VECTOR_API;

    Kernel.Maker maker() {
      if (this == PLAIN) {
        return PlainKernel::new;
      }
      assumeTrue(Runtime.version().feature() >= 21, "the Vector API is used from JDK 21 on");
      Kernel.Maker maker = Kernels.loadVectorApi();
      assertNotNull(maker, "run with --add-modules=jdk.incubator.vector");
      return maker;
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheReferenceOnAnyPattern(Kind kind, Random random) {
    int matches = 0;
    int rounds = Seeded.rounds(120);
    for (int round = 0; round < rounds; ) {
      RandomInputs inputs = RandomInputs.mixed(random);
      inputs = round % 5 == 1 ? inputs.withLookaround() : inputs;
      inputs = round % 5 == 2 ? inputs.withCaps() : inputs;
      String pattern = inputs.pattern(3 + random.nextInt(round % 5 == 2 ? 3 : 10));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      program = round % 5 == 3 ? RandomInputs.asWholeWords(program) : program;
      Scanner scanner = forced(program, kind.maker());
      if (scanner != null) {
        round++;
        String label = pattern + " ~" + program.budget() + " " + program.costs();
        Reference reference = new Reference(program);
        List<String> values = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
          values.add("#".repeat(random.nextInt(50)) + inputs.textNear(program.root(), 3, 4));
        }
        String text = String.join("", values) + "#".repeat(random.nextInt(80));
        matches += EngineChecks.assertScans(scanner, reference, text, random, label) ? 1 : 0;
        EngineChecks.assertMatchesValues(scanner, reference, values, label);
      }
    }
    assertTrue(matches > rounds / 4, matches + " rounds had a match");
  }

  /** Many thousand near matches, at every offset of a tile and across calls of the kernel. */
  @ParameterizedTest
  @EnumSource
  void findsNamesInLongTextOfAnyScript(Kind kind, Random random) {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      String alphabet = ALPHABETS.get(round % ALPHABETS.size());
      RandomInputs inputs = new RandomInputs(random, Set.of(), alphabet);
      int edits = random.nextInt(Edits.LIMIT + 1);
      String name = inputs.text(edits + 3 + random.nextInt(6));
      boolean anyCase = random.nextBoolean();
      boolean swaps = random.nextBoolean();
      String pattern = (anyCase ? "(?i)" : "") + name;
      Program program = RandomInputs.compile(pattern, swaps ? SWAPS : Costs.UNIT, edits);
      RandomInputs noise = new RandomInputs(random, Set.of(), alphabet + "🙈");
      StringBuilder text = new StringBuilder();
      int padding = 1 << random.nextInt(9);
      while (text.length() < 16_000) {
        text.append(noise.textNear(program.root(), edits + 1, padding));
      }
      double[] expected = table(name, anyCase, swaps, edits, text.toString());
      Scanner scanner = forced(program, kind.maker());
      String label = pattern + " ~" + edits + (swaps ? " with swaps" : "");
      assertArrayEquals(
          expected, EngineChecks.endCosts(scanner, text.toString(), 0, text.length()), label);
      assertEquals(
          Arrays.stream(expected).min().orElseThrow(),
          forced(program, kind.maker()).lowestCost(Stretch.of(text.toString())),
          label);
    }
  }

  /** Rows of classes in one to four branches, among which a wide symbol stands now and then. */
  @Test
  void countsMismatchesInSmallAlphabets(Random random) {
    Costs substitutes = Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build();
    int counted = 0;
    int rounds = Seeded.rounds(40);
    for (int round = 0; round < rounds; round++) {
      String alphabet = List.of("ACGT", "ACGT", "ACGTN", "0123", "AQaq").get(round % 5);
      RandomInputs inputs = new RandomInputs(random, Set.of(), alphabet);
      int edits = random.nextInt(Edits.LIMIT + 1);
      List<List<String>> branches = new ArrayList<>();
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        branches.add(
            Stream.generate(() -> inputs.text(random.nextInt(9) == 0 ? 2 : 1))
                .limit(9 + 3 * edits + random.nextInt(12))
                .toList());
      }
      String pattern =
          branches.stream().map(row -> "[" + String.join("][", row) + "]").collect(joining("|"));
      Program program = RandomInputs.compile(pattern, substitutes, edits);
      StringBuilder text = new StringBuilder();
      while (text.length() < 30_000) {
        for (String letters : branches.get(random.nextInt(branches.size()))) {
          boolean wide = round % 3 == 0 && random.nextInt(1500) == 0;
          boolean changed = random.nextInt(20) <= edits;
          text.append(wide ? "日" : changed ? inputs.text(1) : letters.substring(0, 1));
        }
        text.append(inputs.text(random.nextInt(8) == 0 ? 0 : random.nextInt(600)));
      }
      String value = text.toString().substring(0, text.length() - random.nextInt(300));
      VectorEngine engine = forcedEngine(program, Strategy.light(program), PlainKernel::new);
      Screening screening = engine.screeningFor(Stretch.of(value));
      Kernel kernel = screening.kernels().make(screening.stencils(), Meter.unlimited());
      counted += kernel instanceof MismatchKernel ? 1 : 0;
      double[] expected = mismatches(branches, edits, value);
      Scanner scanner = engine.newScanner(Meter.unlimited());
      String label = pattern + " ~" + edits;
      assertArrayEquals(expected, EngineChecks.endCosts(scanner, value, 0, value.length()), label);
      for (int i = 0; i < 30; i++) {
        int from = random.nextInt(value.length() - 2000);
        String part = value.substring(from, from + random.nextInt(2000));
        double lowest = Arrays.stream(mismatches(branches, edits, part)).min().orElseThrow();
        assertEquals(lowest, scanner.lowestCost(Stretch.of(part)), label);
      }
    }
    assertTrue(counted > rounds / 2, counted + " rounds counted mismatches");
  }

  @Test
  void theExactEngineReadsLittleOfDna(Random random) {
    Stretch text = Stretch.of(new RandomInputs(random, Set.of(), "ACGT").text(100_000));
    Counting counting = new Counting("GTGCCAGCAGCCGCGGTAA", PlainKernel::new);
    counting.scanner.scan(text, (end, cost) -> true);
    assertTrue(counting.verified < text.to() / 20, "verified " + counting.verified);
  }

  /** A loop's run may be short, or longer than the scanner looks for the limits of a match. */
  @ParameterizedTest
  @EnumSource
  void verifiesAsFarAsLoopsReach(Kind kind, Random random) {
    List<String> patterns =
        List.of(
            "gladstone[0-9é]+x", "x[0-9é]+gladstone", "x[0-9é]*stone[0-9é]*y", "glad(7é)+stone");
    RandomInputs noise = new RandomInputs(random, Set.of(), ALPHABETS.get(0) + "日");
    for (int round = 0; round < Seeded.rounds(16); round++) {
      String pattern = patterns.get(round % patterns.size());
      Program program = RandomInputs.compile(pattern, SWAPS, random.nextInt(3));
      StringBuilder text = new StringBuilder();
      while (text.length() < 12_000) {
        String run = "7é".repeat(random.nextInt(1 << random.nextInt(round < 8 ? 8 : 11)));
        text.append(noise.textNear(program.root(), 2, 2).replaceAll("[0-9é]+", run));
        text.append(noise.text(random.nextInt(600)));
      }
      String value = text.toString();
      Scanner unscreened = Strategy.light(program).newScanner(Meter.unlimited());
      int from = random.nextInt(500);
      int to = value.length() - random.nextInt(500);
      assertArrayEquals(
          EngineChecks.endCosts(unscreened, value, from, to),
          EngineChecks.endCosts(forced(program, kind.maker()), value, from, to),
          pattern + " ~" + program.budget());
    }
    Counting counting = new Counting("gladstone[0-9]+x", kind.maker());
    Stretch sparse = Stretch.of(("#".repeat(5000) + "gladstone12x").repeat(9));
    counting.scanner.scan(sparse, (end, cost) -> true);
    assertTrue(counting.verified < sparse.to() / 10, "verified " + counting.verified);
  }

  /** Quiet and crowded runs of values take turns, so that rests begin and end within batches. */
  @ParameterizedTest
  @EnumSource
  void agreesOnLargeBatchesAcrossRests(Kind kind, Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), ALPHABETS.get(0) + "éж日");
    Program program = RandomInputs.compile("gladstone", SWAPS, 2);
    Scanner scanner = forced(program, kind.maker());
    for (int round = 0; round < Seeded.rounds(8); round++) {
      int count = 1 + random.nextInt(1500);
      int oneIn = round % 2 == 0 ? 1 : 40;
      int[] starts = new int[count + 1];
      byte[] bytes = new byte[400 * count];
      double[] expected = new double[count];
      for (int i = 0; i < count; i++) {
        String value =
            random.nextInt(oneIn) == 0
                ? inputs.textNear(program.root(), 4, 9)
                : inputs.text(random.nextInt(100));
        starts[i + 1] = Utf8.encode(value, bytes, starts[i]) + 1;
        bytes[starts[i + 1] - 1] = Utf8.SEPARATOR;
        expected[i] = Arrays.stream(table("gladstone", false, true, 2, value)).min().orElseThrow();
      }
      double[] costs = new double[count];
      scanner.lowestCosts(bytes, starts, count, costs);
      assertArrayEquals(expected, costs);
      boolean[] matched = new boolean[count];
      forced(program, kind.maker()).matchValues(bytes, starts, count, matched);
      for (int i = 0; i < count; i++) {
        assertEquals(expected[i] != Costs.NEVER, matched[i], "value " + i);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsTheWidestOccurrenceAtEveryOffset(Kind kind) {
    Scanner scanner = forced(RandomInputs.compile("(?i)kasko", Costs.UNIT, 2), kind.maker());
    for (int offset = 0; offset < 130; offset++) {
      String text = "é".repeat(offset / 2) + "#".repeat(offset % 2) + "\u212Aa🙂ſ🙂\u212Ao";
      assertEquals(2, scanner.lowestCost(Stretch.of(text + "🙂".repeat(40))), "at " + offset);
      assertEquals(2, scanner.lowestCost(Stretch.of(text)), "at the end, from " + offset);
      assertEquals(2, scanner.lowestCost(Stretch.of("#".repeat(14_000) + text)), "after " + offset);
    }
  }

  @Test
  void theStrategyScreensNamesButNotWhatWouldPassEverywhere() {
    Stream.of(
            "Lisbon", "(?i)Thatcher", "\\bBarroso\\b", "(?i)Ευρώπη", "(?i)Москва", "Kohl.*Schröder")
        .forEach(name -> assertTrue(isScreened(name, SWAPS, 2), name));
    assertTrue(isScreened("(financial|economic) crisis", Costs.UNIT, 2));
    assertTrue(isScreened("Maastricht treaty", Costs.UNIT, 4));
    assertFalse(isScreened("then", Costs.UNIT, 2));
    assertFalse(isScreened("[a-z]{8}", Costs.UNIT, 1));
    assertFalse(isScreened("the free movement of goods", Costs.UNIT, 6));
  }

  @ParameterizedTest
  @EnumSource
  void theExactEngineReadsLittleOfQuietText(Kind kind, Random random) {
    List<String> names = List.of("(?i)thatcher", "(?i)θάλασσα", "(?i)достоевский");
    List<String> letters =
        List.of(ALPHABETS.get(0), "αβγδεζηθικλμνξοπρστυφχψω ", "абвгдежзиклмнопрстуфхцчшыэюя ");
    for (int i = 0; i < names.size(); i++) {
      Stretch text = Stretch.of(new RandomInputs(random, Set.of(), letters.get(i)).text(40_000));
      Counting counting = new Counting(names.get(i), kind.maker());
      counting.scanner.scan(text, (end, cost) -> true);
      assertTrue(counting.verified < text.to() / 20, names.get(i) + ": " + counting.verified);
    }
  }

  @Test
  void restsWhileItPassesMuchAndThenResumes() {
    Counting counting = new Counting("thatcher", PlainKernel::new);
    Stretch dense = Stretch.of("a thatcher ".repeat(60_000));
    int[] exactEnds = {0};
    counting.scanner.scan(dense, (end, cost) -> (exactEnds[0] += cost == 0 ? 1 : 0) >= 0);
    assertEquals(60_000, exactEnds[0]);
    assertTrue(counting.screened < dense.to() / 5, "screened " + counting.screened);

    Stretch quiet = Stretch.of("nothing to see ".repeat(200_000));
    counting.verified = 0;
    assertFalse(counting.scanner.matches(quiet));
    assertTrue(counting.verified < quiet.to() / 3, "verified " + counting.verified);
  }

  @Test
  void leavesALongValueAtItsFirstMatch() {
    Counting counting = new Counting("thatcher", PlainKernel::new);
    assertTrue(counting.scanner.matches(Stretch.of("Mrs thacher" + " said".repeat(100_000))));
    assertTrue(counting.screened <= Kernel.MOST_TILES * Kernel.TILE_BYTES);
  }

  @Test
  void canBeCancelled() {
    Runnable cancel =
        () -> {
          throw new CancellationException();
        };
    Engine engine = Strategy.choose(RandomInputs.compile("Thatcher", Costs.UNIT, 2));
    Scanner scanner = engine.newScanner(new Meter(cancel, bytes -> {}));
    Stretch text = Stretch.of("#".repeat(1 << 20));
    assertThrows(CancellationException.class, () -> scanner.matches(text));
  }

  private static boolean isScreened(String pattern, Costs costs, int edits) {
    return Strategy.choose(RandomInputs.compile(pattern, costs, edits)) instanceof VectorEngine;
  }

  private static Scanner forced(Program program, Kernel.Maker maker) {
    return forced(program, Strategy.light(program), maker);
  }

  /** Screens every stretch, whatever that costs; null if the pattern has no stencils. */
  private static Scanner forced(Program program, Engine exact, Kernel.Maker maker) {
    Engine engine = forcedEngine(program, exact, maker);
    return engine == null ? null : engine.newScanner(Meter.unlimited());
  }

  private static VectorEngine forcedEngine(Program program, Engine exact, Kernel.Maker maker) {
    Relaxation relaxation = Relaxation.of(program, VectorEngine.ACCEPTS);
    if (relaxation == null) {
      return null;
    }
    Edits edits = Edits.of(program, relaxation.program());
    List<Stencil> stencils =
        StencilPicker.pick(relaxation.program().root(), edits, Chances.OF_PROSE);
    return stencils.isEmpty()
        ? null
        : new VectorEngine(program, exact, relaxation, new Screening(stencils, maker), 0);
  }

  /** By offset, the fewest mismatches of a row of classes that ends there. */
  private static double[] mismatches(List<List<String>> rows, int most, String text) {
    double[] ends = new double[text.length() + 1];
    Arrays.fill(ends, Costs.NEVER);
    for (List<String> row : rows) {
      for (int start = 0; start + row.size() <= text.length(); start++) {
        int count = 0;
        for (int i = 0; i < row.size() && count <= most; i++) {
          count += row.get(i).indexOf(text.charAt(start + i)) < 0 ? 1 : 0;
        }
        if (count <= most) {
          ends[start + row.size()] = Math.min(ends[start + row.size()], count);
        }
      }
    }
    return ends;
  }

  /** The textbook table of edit distances, laid out as {@link Reference#endCosts} has it. */
  private static double[] table(
      String name, boolean anyCase, boolean swaps, int edits, String text) {
    int flags = anyCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
    int[] symbols = text.codePoints().toArray();
    int[] distinct = Arrays.stream(symbols).distinct().sorted().toArray();
    int[] letters = name.codePoints().toArray();
    boolean[][] same = new boolean[distinct.length][letters.length];
    for (int j = 0; j < letters.length; j++) {
      Pattern letter = Pattern.compile(Character.toString(letters[j]), flags);
      for (int i = 0; i < distinct.length; i++) {
        same[i][j] = letter.matcher(Character.toString(distinct[i])).matches();
      }
    }
    double[] ends = new double[text.length() + 1];
    Arrays.fill(ends, Costs.NEVER);
    int[][] cost = new int[symbols.length + 1][letters.length + 1];
    Arrays.setAll(cost[0], j -> j);
    boolean[] before = new boolean[letters.length];
    for (int i = 1, offset = 0; i <= symbols.length; i++) {
      boolean[] here = same[Arrays.binarySearch(distinct, symbols[i - 1])];
      for (int j = 1; j <= letters.length; j++) {
        int paired = cost[i - 1][j - 1] + (here[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(paired, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (swaps && j > 1 && here[j - 2] && before[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
      before = here;
      offset += Character.charCount(symbols[i - 1]);
      ends[offset] = cost[i][letters.length] <= edits ? cost[i][letters.length] : Costs.NEVER;
    }
    return ends;
  }

  /** A scanner for two edits that counts the bytes which its kernel and its exact engine get. */
  private static final class Counting implements Engine {
    final Scanner scanner;
    private final Engine exact;
    long screened;
    long verified;

    Counting(String pattern, Kernel.Maker maker) {
      Program program = RandomInputs.compile(pattern, SWAPS, 2);
      exact = Strategy.light(program);
      scanner =
          forced(
              program,
              this,
              (stencils, meter) -> {
                Kernel kernel = maker.make(stencils, meter);
                return (bytes, from, step, tiles) -> {
                  screened += (long) step * tiles;
                  return kernel.find(bytes, from, step, tiles);
                };
              });
    }

    @Override
    public String name() {
      return "counting";
    }

    @Override
    public Scanner newScanner(Meter meter) {
      Scanner counted = exact.newScanner(meter);
      return new Scanner() {
        @Override
        public boolean scan(Stretch stretch, EndListener listener) {
          verified += stretch.to() - stretch.from();
          return counted.scan(stretch, listener);
        }
      };
    }
  }
}
