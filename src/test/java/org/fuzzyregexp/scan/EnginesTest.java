package org.fuzzyregexp.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.column.BitTables;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.scan.lazy.LazyEngine;
import org.fuzzyregexp.testing.Case;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class EnginesTest {
  /** Every engine that can run the program, the lazy ones also with a cache that soon fills. */
  private static List<Engine> engines(Program program, Random random) {
    List<Engine> engines = new ArrayList<>(List.of(Strategy.choose(program)));
    if (program.costs().hasGaps()) {
      return engines;
    }
    List<ColumnEngine> columns = new ArrayList<>(List.of(ColumnEngine.twoSweep(program)));
    Stream.ofNullable(ColumnEngine.inARow(program)).forEach(columns::add);
    BitTables tables = BitTables.of(program);
    if (tables != null && tables.exact()) {
      columns.add(ColumnEngine.bitParallel(program, tables));
    }
    for (ColumnEngine column : columns) {
      engines.add(column);
      engines.add(new LazyEngine(column, () -> null, 1 << 20));
      engines.add(new LazyEngine(column, () -> null, 500 + random.nextInt(8000)));
    }
    return engines;
  }

  @Test
  void everyEngineAndTheReferencePassTheCases(Random random) {
    for (Case example : Case.all()) {
      Program program = example.regexp().program();
      assertEquals(
          example.cost(), new Reference(program).lowestCost(example.text()), 1e-5, "" + example);
      for (Engine engine : engines(program, random)) {
        double cost = engine.newScanner(Meter.unlimited()).lowestCost(Stretch.of(example.text()));
        assertEquals(example.cost(), cost, 1e-5, engine.name() + " " + example);
      }
    }
  }

  @Test
  void everyEndAndCostEqualsTheReference(Random random) {
    int rounds = Seeded.rounds(500);
    int matched = 0;
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String pattern = inputs.pattern(1 + random.nextInt(10));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      Reference reference = new Reference(program);
      for (Engine engine : engines(program, random)) {
        Scanner scanner = engine.newScanner(Meter.unlimited());
        String label = label(engine, pattern, program);
        EngineChecks.assertScans(scanner, reference, inputs.text(random.nextInt(8)), random, label);
        String near = inputs.textNear(program.pattern().root(), 3, 4);
        matched += EngineChecks.assertScans(scanner, reference, near, random, label) ? 1 : 0;
      }
    }
    assertTrue(matched > rounds, "too few texts matched to show anything");
  }

  @Test
  void rowsOfSymbolsUnderAnyPricesEqualTheReference(Random random) {
    int rows = 0;
    for (int round = 0; round < Seeded.rounds(300); round++) {
      RandomInputs inputs = RandomInputs.ofWords(random, Ingredient.GAPS);
      String symbols = inputs.text(random.nextInt(8)) + "[ab]" + inputs.text(random.nextInt(8));
      String pattern = List.of("", "(?i)", "^", "\\b").get(random.nextInt(4)) + symbols;
      Program written = RandomInputs.compile(pattern, inputs.costs(), random.nextInt(500) / 100.0);
      Program program = round % 3 == 0 ? RandomInputs.asWholeWords(written) : written;
      ColumnEngine row = ColumnEngine.inARow(program);
      if (row != null) {
        rows++;
        Engine engine = round % 2 == 0 ? row : new LazyEngine(row, () -> null);
        Scanner scanner = engine.newScanner(Meter.unlimited());
        Reference reference = new Reference(program);
        List<String> values =
            Stream.generate(() -> inputs.textNear(program.root(), 4, 3)).limit(4).toList();
        String label = label(engine, pattern, program);
        EngineChecks.assertMatchesValues(scanner, reference, values, label);
        EngineChecks.assertScans(scanner, reference, values.get(0), random, label);
      }
    }
    assertTrue(rows > Seeded.rounds(150), "too few rows to tell: " + rows);
  }

  /** In eighths, these budgets lie on both sides of the most levels that a column holds. */
  @Test
  void budgetsOfManyLevelsEqualTheReference(Random random) {
    int mostLevels = 0;
    for (int round = 0; round < Seeded.rounds(60); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.GAPS);
      String pattern = inputs.text(8) + "%" + inputs.pattern(3) + inputs.text(4);
      Costs.Pair eighth = new Costs.Pair('%', inputs.text(1).codePointAt(0), 0.125);
      Costs costs = inputs.costs().toBuilder().pair(eighth).build();
      Program program = RandomInputs.compile(pattern, costs, 4 + random.nextInt(36) / 8.0);
      BitTables tables = BitTables.of(program);
      mostLevels = Math.max(mostLevels, tables != null && tables.exact() ? tables.levels() : 0);
      Reference reference = new Reference(program);
      String near = inputs.textNear(program.pattern().root(), (int) program.budget(), 4);
      for (Engine engine : engines(program, random)) {
        Scanner scanner = engine.newScanner(Meter.unlimited());
        EngineChecks.assertScans(scanner, reference, near, random, label(engine, pattern, program));
      }
    }
    assertTrue(mostLevels > 32, "no budget was large enough to show anything");
  }

  /** Matches are rare in these texts, so lanes pass over most of them and caches are refilled. */
  @Test
  void longTextsAndBatchesEqualTheReference(Random random) {
    for (int round = 0; round < Seeded.rounds(120); round++) {
      RandomInputs inputs = RandomInputs.mixed(random);
      String pattern = inputs.text(2) + inputs.pattern(1 + random.nextInt(5)) + inputs.text(2);
      Program program = RandomInputs.compile(pattern, inputs.costs(), random.nextInt(3));
      if (program.costs().mostInserts(program.budget()) > 50) {
        continue; // The reference would be quadratic.
      }
      Reference reference = new Reference(program);
      RandomInputs noise = new RandomInputs(random, EnumSet.noneOf(Ingredient.class), "xyß語😀\n");
      List<String> values =
          Stream.generate(
                  () ->
                      noise.text(random.nextInt(3) * random.nextInt(60))
                          + (random.nextInt(3) == 0
                              ? inputs.textNear(program.pattern().root(), 2, 1)
                              : inputs.text(random.nextInt(4))))
              .limit(1 + random.nextInt(30))
              .toList();
      List<Engine> engines = engines(program, random);
      engines.removeIf(engine -> engine instanceof ColumnEngine);
      Engine engine = engines.get(random.nextInt(engines.size()));
      Scanner scanner = engine.newScanner(Meter.unlimited());
      String label = label(engine, pattern, program);
      EngineChecks.assertScans(scanner, reference, String.join("", values), random, label);
      EngineChecks.assertMatchesValues(scanner, reference, values, label);
    }
  }

  @Test
  void bytesOfEveryCodePointFindTheirClass(Random random) {
    for (int round = 0; round < Seeded.rounds(200); round++) {
      int first = random.nextInt(1 << (7 + random.nextInt(14)));
      int last = Math.min(first + random.nextInt(1 << random.nextInt(19)), 0x10FFFF);
      String pattern = "[\\x{%x}-\\x{%x}]".formatted(first, last);
      Scanner scanner =
          Strategy.choose(RandomInputs.compile(pattern, Costs.UNIT, 0))
              .newScanner(Meter.unlimited());
      for (int probe = 0; probe < 200; probe++) {
        int distance = (random.nextInt(5) - 2) << (6 * random.nextInt(4));
        int near = (random.nextBoolean() ? first : last) + distance + random.nextInt(3) - 1;
        int symbol = Math.floorMod(near, 0x110000);
        assertEquals(
            symbol >= first && symbol <= last,
            scanner.matches(Stretch.of(Character.toString(symbol))),
            pattern + " on " + Integer.toHexString(symbol));
      }
    }
  }

  @Test
  void theCacheStaysWithinItsBoundAndIsGivenBack(Random random) {
    ColumnEngine columns =
        ColumnEngine.twoSweep(RandomInputs.compile("a[ab]{20}ccc", Costs.UNIT, 1));
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    String text = new RandomInputs(random, EnumSet.noneOf(Ingredient.class), "ab").text(20_000);
    try (Meter meter =
        new Meter(() -> {}, bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max))) {
      Scanner scanner = new LazyEngine(columns, () -> null, 100_000).newScanner(meter);
      assertEquals(1, scanner.lowestCost(Stretch.of(text + "a".repeat(21) + "cc")));
    }
    assertTrue(peak.get() > 30_000 && peak.get() < 105_000, "peak " + peak);
    assertEquals(0, held.get());
  }

  @Test
  void everyEngineStopsInsideOneValueWhenCancelled(Random random) {
    Stretch text = Stretch.of("abc".repeat(100_000));
    for (Engine engine : engines(RandomInputs.compile("abx+yz", Costs.UNIT, 1), random)) {
      Meter cancelled =
          new Meter(
              () -> {
                throw new CancellationException();
              },
              bytes -> {});
      Scanner scanner = engine.newScanner(cancelled);
      assertThrows(CancellationException.class, () -> scanner.matches(text), engine.name());
    }
  }

  private static String label(Engine engine, String pattern, Program program) {
    return "%s: /%s/ within %s at %s"
        .formatted(engine.name(), pattern, program.budget(), program.costs());
  }
}
