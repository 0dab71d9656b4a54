package org.fuzzyregexp.scan.strings.periodic;

import static org.fuzzyregexp.testing.Seeded.rounds;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.IntList;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.strings.PlainTable;
import org.fuzzyregexp.scan.strings.Samples;
import org.fuzzyregexp.scan.strings.Samples.Kind;
import org.fuzzyregexp.scan.strings.block.Needle;
import org.fuzzyregexp.scan.strings.block.Periods;
import org.fuzzyregexp.scan.strings.block.TextBlock;
import org.fuzzyregexp.scan.strings.sparse.BreakFinder;
import org.fuzzyregexp.scan.strings.sparse.Breaks;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The lemmas that the periodic case rests on, each against its definition. */
@ExtendWith(Seeded.class)
class PeriodicityTest {
  @Test
  void breaksAreTheEarliestAperiodicSubstrings(Random random) {
    for (int round = 0; round < rounds(300); round++) {
      int[] symbols = new Samples(random, Kind.MIXED_PERIODS, 60, 3).text(200).chars().toArray();
      int length = 2 + random.nextInt(20);
      List<Integer> expected = new ArrayList<>();
      for (int start = 0; start + length <= symbols.length; start++) {
        if (2 * period(Arrays.copyOfRange(symbols, start, start + length)) > length) {
          expected.add(start);
          start += length - 1;
        }
      }
      IntList found = new IntList(Meter.unlimited());
      new BreakFinder(length).find(symbols, symbols.length, Integer.MAX_VALUE, found);
      assertEquals(expected, Arrays.stream(found.toArray()).boxed().toList());
    }
  }

  @Test
  void theCanonicalPeriodIsTheLeastRotation(Random random) {
    for (int round = 0; round < rounds(500); round++) {
      int[] word = random.ints(1 + random.nextInt(12), 0, 2).toArray();
      int[] twice = IntStream.concat(Arrays.stream(word), Arrays.stream(word)).toArray();
      int period = period(twice);
      int[] least =
          IntStream.range(0, period)
              .mapToObj(start -> Arrays.copyOfRange(twice, start, start + period))
              .min(Arrays::compare)
              .orElseThrow();
      assertArrayEquals(least, Periods.canonical(twice, 0, period));
    }
  }

  /** Lemmas 8.1 and 8.2. */
  @Test
  void aLockedIntervalIsShortAndCostsTheSameInAnyAlignment(Random random) {
    int checked = 0;
    for (int round = 0; round < rounds(300); round++) {
      String word = List.of("a", "ab", "aab", "abaab", "aaaaaab", "abcabd").get(round % 6);
      StringBuilder text = new StringBuilder(word.repeat(60));
      for (int edit = random.nextInt(12); edit > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), "abba".substring(2 + random.nextInt(3)));
      }
      int[] symbols = text.chars().toArray();
      int edits = 1 + random.nextInt(4);
      Period period = new Period(word.chars().toArray());
      Intervals flaws = new Intervals(Meter.unlimited());
      Intervals locked = new Intervals(Meter.unlimited());
      period.findFlaws(symbols, symbols.length, flaws);
      new IntervalLocker(period, edits, Meter.unlimited())
          .lock(symbols, flaws, 0, flaws.size() - 1, locked);
      for (int index = 1; index < locked.size() - 1; index++, checked++) {
        String interval = text.substring(locked.from(index), locked.to(index));
        String copies = word.repeat(interval.length() / word.length() + 8);
        double[] costs = PlainTable.endCosts(interval, copies, false, Costs.UNIT, edits);
        double cheapest = Math.min(edits + 1, Arrays.stream(costs).min().orElseThrow());
        assertEquals(cheapest, locked.cost(index), interval);
        assertTrue(cheapest > edits || interval.length() <= 8 * word.length() * cheapest, interval);
      }
    }
    assertTrue(checked > 0);
  }

  /** Section 6, and step 2 of section 8. */
  @Test
  void trimmingDropsEndsButNeverThatOfAMatch(Random random) {
    int droppedByBreaks = 0;
    int droppedByPeriod = 0;
    for (int round = 0; round < rounds(100); round++) {
      String word = List.of("ab", "aab", "abaab").get(round % 3);
      String pattern = word.repeat(30);
      StringBuilder text = new StringBuilder(word.repeat(120));
      for (int edit = random.nextInt(12); edit > 0; edit--) {
        text.insert(
            random.nextInt(text.length()), "c".repeat(1 + random.nextInt(4) * word.length()));
      }
      Meter meter = Meter.unlimited();
      Needle needle =
          new Needle(
              Samples.compile(pattern, false, Costs.UNIT, 2).plainString(Set.of()), List.of(), 2);
      TextBlock block = new TextBlock(needle, meter);
      block.load(Utf8.encode(text.toString()), 0, text.length());
      BitSet byBreaks = new BitSet();
      byBreaks.set(0, text.length() + 1);
      BitSet byPeriod = (BitSet) byBreaks.clone();
      new BreakTrimmer(needle, new Breaks(needle, 2 * word.length()), meter).trim(block, byBreaks);
      Period period = new Period(Arrays.copyOf(needle.symbols(), word.length()));
      Intervals flaws = new Intervals(meter);
      period.findFlaws(needle.symbols(), needle.length(), flaws);
      PeriodTrimmer trimmer = new PeriodTrimmer(needle, period, flaws, meter);
      period.findFlaws(block.symbols(), block.length(), flaws);
      trimmer.trim(flaws, byPeriod);
      double[] costs = PlainTable.endCosts(pattern, text.toString(), false, Costs.UNIT, 2);
      for (int end = 0; end < costs.length; end++) {
        assertTrue(costs[end] > 2 || (byBreaks.get(end) && byPeriod.get(end)), text + " at " + end);
      }
      droppedByBreaks += costs.length - byBreaks.cardinality();
      droppedByPeriod += costs.length - byPeriod.cardinality();
    }
    assertTrue(droppedByBreaks > 0 && droppedByPeriod > 0);
  }

  private static int period(int[] symbols) {
    int period = 1;
    int length = symbols.length;
    while (!Arrays.equals(symbols, period, length, symbols, 0, length - period)) {
      period++;
    }
    return period;
  }
}
