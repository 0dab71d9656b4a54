package org.fuzzyregexp.report.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class RunEnvelopeTest {
  private static final Gap GAP = new Gap.Log(1, 1);

  private static final Tracker<String> NO_NOTES =
      new Tracker<>() {
        @Override
        public String extend(String note, Edge edge) {
          return note;
        }

        @Override
        public String merge(String first, String second) {
          return first;
        }
      };

  private record OpenRun(int length, double cost) {
    double costAfter(int more) {
      return cost + GAP.cost(length + more) - GAP.cost(length);
    }
  }

  @Test
  void itKeepsJustTheRunsThatAreEverCheapest(Random random) {
    for (int round = 0; round < Seeded.rounds(100); round++) {
      List<OpenRun> runs = new ArrayList<>();
      for (int length = 1; length <= 30; length += 1 + random.nextInt(3)) {
        runs.add(new OpenRun(length, GAP.cost(length) / 2 + 0.1 * random.nextDouble()));
      }
      Collections.shuffle(runs, random);
      Set<Integer> cheapest = new TreeSet<>();
      for (int more = 0; more <= 400; more++) {
        int at = more;
        cheapest.add(
            Collections.min(runs, Comparator.comparingDouble(run -> run.costAfter(at))).length);
      }
      Set<Integer> kept = keptOf(runs, Meter.unlimited());
      // Runs longer than the last leader may come to lead later still.
      kept.removeIf(length -> length > Collections.max(cheapest));
      assertEquals(cheapest, kept, runs::toString);
    }
  }

  /**
   * Each of these runs leads for a while, so comparing them in pairs would take 8 million steps.
   */
  @Test
  void aRunIsComparedOnlyWithItsNeighbours() {
    List<OpenRun> runs =
        IntStream.rangeClosed(1, 4000)
            .mapToObj(length -> new OpenRun(length, GAP.cost(length) / 2))
            .toList();
    AtomicLong checks = new AtomicLong();
    Set<Integer> kept = keptOf(runs, new Meter(checks::incrementAndGet, bytes -> {}));
    assertTrue(kept.size() > 1000, kept.size() + " were kept");
    assertTrue(checks.get() <= 2, checks + " checks, one for each 65,536 steps");
  }

  private static Set<Integer> keptOf(List<OpenRun> runs, Meter meter) {
    RunPrices prices = new RunPrices(GAP, 100, 1 << 20);
    try (PathColumnBuilder<String> cells =
        new PathColumnBuilder<>(1, NO_NOTES, prices, null, meter)) {
      runs.forEach(run -> cells.offer(0, PathColumn.INSERTING, run.length, run.cost, ""));
      PathColumn<String> column = cells.column();
      Set<Integer> kept = new TreeSet<>();
      IntStream.range(0, column.size)
          .filter(column::goesOn)
          .forEach(cell -> kept.add(column.runs[cell]));
      return kept;
    }
  }
}
