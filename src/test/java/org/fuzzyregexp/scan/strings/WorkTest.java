package org.fuzzyregexp.scan.strings;

import static org.fuzzyregexp.testing.Seeded.rounds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.scan.strings.Samples.Kind;
import org.fuzzyregexp.scan.strings.band.CommonExtensions;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Bounds on work and memory, counted by the meter rather than timed. */
@ExtendWith(Seeded.class)
class WorkTest {
  @Test
  void extensionsStayExactOnceTheIndexTakesOver(Random random) {
    for (int round = 0; round < rounds(30); round++) {
      Samples samples = new Samples(random, Kind.any(random), 300 + random.nextInt(900), 2);
      Needle needle =
          StringEngines.needle(Samples.compile(samples.pattern(), false, Costs.UNIT, 2));
      int[] pattern = needle.symbols();
      AtomicLong reserved = new AtomicLong();
      CommonExtensions extensions =
          new CommonExtensions(needle, new Meter(() -> {}, reserved::addAndGet));
      extensions.setText(pattern, pattern.length);
      for (int i = 0; i < 1000; i++) {
        assertEquals(pattern.length, extensions.length(0, 0));
      }
      int[] text = samples.text(5000).codePoints().map(needle::numberOf).toArray();
      extensions.setText(text, text.length);
      for (int position = 0; position < text.length; position++) {
        int row = random.nextBoolean() ? 0 : random.nextInt(pattern.length);
        int expected = 0;
        while (row + expected < pattern.length
            && position + expected < text.length
            && pattern[row + expected] == text[position + expected]) {
          expected++;
        }
        assertEquals(expected, extensions.length(row, position));
      }
      assertTrue(reserved.get() > 7L * Integer.BYTES * pattern.length, "the index was not built");
    }
  }

  /**
   * Landau and Vishkin take k rounds at each end. Without a sieve, which could do the same for
   * both, the paper's method must do under half of that in the sparse case and in each periodic
   * one.
   */
  @Test
  void workIsFarBelowThatOfLandauAndVishkin(Random random) {
    String dna = new Samples(random, Kind.DNA, 20_000, 0).pattern();
    String repeats = "CAGTTCA".repeat(3000);
    for (String pattern : List.of(dna, repeats, repeats + "AT".repeat(5000))) {
      Stretch text = Stretch.of((pattern + "#" + pattern.substring(7000) + "##").repeat(8));
      Program program = Samples.compile(pattern, false, Costs.UNIT, 30);
      Needle needle = StringEngines.needle(program);
      long chosen =
          checks(new StringEngine(program, needle, StringEngines.algorithm(needle), null), text);
      long plain =
          checks(
              new StringEngine(program, needle, BlockAlgorithm.landauVishkin(needle), null), text);
      assertTrue(2 * chosen < plain, chosen + " against " + plain);
    }
  }

  @Test
  void workOnPeriodicTextDoesNotGrowWithThePattern(Random random) {
    for (int period : new int[] {1, 7, 300}) {
      String word = new Samples(random, Kind.DNA, period, 0).pattern();
      StringBuilder text = new StringBuilder(word.repeat(1_000_000 / period));
      for (int at = 5000; at < text.length(); at += 9000) {
        text.setCharAt(at, '#');
      }
      long forShort = checks(text.substring(0, 2000), text.toString());
      long forLong = checks(text.substring(0, 40_000), text.toString());
      assertTrue(forLong <= 3 * forShort, forLong + " against " + forShort + " for " + word);
    }
  }

  @Test
  void everyMethodCanBeCancelledAndAccountsForBoundedMemory(Random random) {
    String dna = new Samples(random, Kind.DNA, 300, 0).pattern();
    for (String pattern :
        List.of("ACGTAC", dna, "CA".repeat(150), "CA".repeat(70) + "T".repeat(99))) {
      Engine engine = StringEngines.choose(Samples.compile(pattern, false, Costs.UNIT, 3));
      Stretch text = Stretch.of(pattern.repeat(1_000_000 / pattern.length()));
      Runnable cancelled =
          () -> {
            throw new CancellationException();
          };
      Scanner stopped = engine.newScanner(new Meter(cancelled, bytes -> {}));
      assertThrows(CancellationException.class, () -> stopped.scan(text, (end, cost) -> true));

      AtomicLong reserved = new AtomicLong();
      engine.newScanner(new Meter(() -> {}, reserved::addAndGet)).scan(text, (end, cost) -> true);
      assertTrue(reserved.get() > 100_000 && reserved.get() < 1_000_000, reserved + " bytes");
    }
  }

  private static long checks(String pattern, String text) {
    Program program = Samples.compile(pattern, false, Costs.UNIT, 5);
    return checks(StringEngines.choose(program), Stretch.of(text));
  }

  /** How often the meter checked for cancellation: once for each fixed amount of work. */
  private static long checks(Engine engine, Stretch text) {
    AtomicLong checks = new AtomicLong();
    engine
        .newScanner(new Meter(checks::incrementAndGet, bytes -> {}))
        .scan(text, (end, cost) -> true);
    return checks.get();
  }
}
