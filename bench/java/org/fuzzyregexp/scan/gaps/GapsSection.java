package org.fuzzyregexp.scan.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.bench.Table;
import org.fuzzyregexp.bench.Timing;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.testing.RandomInputs;

/**
 * The gap engines alone, with no screen in front, on random text of four letters. The budget is the
 * highest allowed, so that no candidate is dropped: the worst case.
 */
public final class GapsSection {
  private static final Gap LOG = new Gap.Log(1, 0.4);
  private static final Gap AFFINE = new Gap.Affine(1, 0.1);
  private static final Costs LOG_GAPS = Costs.builder().insert(LOG).delete(LOG).build();
  private static final double BUDGET = 1000;
  private static final int ROUNDS = 7;

  /** A family of patterns, by their number of symbols. */
  private record Shape(String name, IntFunction<String> pattern) {
    /** The smallest of the family that has so many states. */
    Program withStates(int states, Costs costs) {
      for (int symbols = states / 3; ; symbols++) {
        Program program = RandomInputs.compile(pattern.apply(symbols), costs, BUDGET);
        if (program.automaton().size() >= states) {
          return program;
        }
      }
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("string", symbols -> randomText(symbols, 1)),
          new Shape("nested", GapsSection::nested));

  private GapsSection() {}

  public static void main(String[] args) {
    warmUp();
    scaling();
    againstCubic();
    crossover();
  }

  private static void warmUp() {
    for (Shape shape : SHAPES) {
      for (Gap inserts : List.of(LOG, AFFINE)) {
        Program program = shape.withStates(200, LOG_GAPS.toBuilder().insert(inserts).build());
        Engine table =
            GapEngines.tabulated(program, GapEngines.countPairs(program, Integer.MAX_VALUE));
        String text = randomText(2000, 2);
        bestMillis(List.of(scan(table, text), scan(GapEngines.envelopes(program), text)));
      }
    }
  }

  private static void scaling() {
    Table table =
        new Table("Envelopes under logarithmic gaps", "Pattern", "States", "Text", "ms", "Growth");
    double worst = 0;
    for (Shape shape : SHAPES) {
      worst = Math.max(worst, doublings(table, shape, 1000, 2, 500, 1));
      worst = Math.max(worst, doublings(table, shape, 250, 1, 2000, 2));
    }
    Table.atMost("Time after doubling the pattern or the text, at worst", worst, 2.6);
  }

  /** Multiplies the states and the text's length twice over, and returns the worst growth. */
  private static double doublings(
      Table table, Shape shape, int states, int statesFactor, int length, int lengthFactor) {
    List<Program> programs = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    List<Runnable> scans = new ArrayList<>();
    for (int step = 0; step < 3; step++, states *= statesFactor, length *= lengthFactor) {
      programs.add(shape.withStates(states, LOG_GAPS));
      texts.add(randomText(length, 2));
      scans.add(scan(GapEngines.envelopes(programs.get(step)), texts.get(step)));
    }
    double[] millis = bestMillis(scans);
    double worst = 0;
    for (int step = 0; step < millis.length; step++) {
      double growth = step == 0 ? Double.NaN : millis[step] / millis[step - 1];
      int size = programs.get(step).automaton().size();
      table.row(shape.name(), size, texts.get(step).length(), millis[step], growth);
      worst = step == 0 ? 0 : Math.max(worst, growth);
    }
    return worst;
  }

  private static void againstCubic() {
    Table table =
        new Table(
            "2,000 states and 300 text symbols, ms",
            "Pattern",
            "Cubic",
            "Envelopes",
            "Times faster",
            "Affine gaps");
    String text = randomText(300, 2);
    double least = Double.POSITIVE_INFINITY;
    for (Shape shape : SHAPES) {
      Program program = shape.withStates(2000, LOG_GAPS);
      CubicRecurrence cubic = new CubicRecurrence(program.automaton(), LOG_GAPS);
      Engine envelopes = GapEngines.envelopes(program);
      double expected = Arrays.stream(cubic.costsByEnd(text)).min().orElseThrow();
      double actual = envelopes.newScanner(Meter.unlimited()).lowestCost(Stretch.of(text));
      if (Math.abs(expected - actual) > Costs.TOLERANCE) {
        throw new IllegalStateException("the envelopes cost " + actual + ", not " + expected);
      }
      Program affine = program.withCosts(Costs.builder().insert(AFFINE).delete(AFFINE).build());
      double[] millis =
          bestMillis(
              List.of(
                  () -> cubic.costsByEnd(text),
                  scan(envelopes, text),
                  scan(GapEngines.choose(affine), text)));
      double speedUp = millis[0] / millis[1];
      table.row(shape.name(), millis[0], millis[1], speedUp, millis[2]);
      least = Math.min(least, speedUp);
    }
    Table.atLeast("Envelopes against the cubic recurrence, at worst", least, 5);
  }

  /** Only deletes have a gap function here, since the two methods differ in nothing else. */
  private static void crossover() {
    Table table =
        new Table(
            "Gaps in the pattern, ns for each state and text symbol",
            "Pattern",
            "States",
            "Reach",
            "Table",
            "Envelopes",
            "Chosen");
    String text = randomText(300, 2);
    for (Shape shape : SHAPES) {
      for (int wanted = 50; wanted <= 1600; wanted *= 2) {
        Program program = shape.withStates(wanted, Costs.builder().delete(LOG).build());
        int states = program.automaton().size();
        int pairs = GapEngines.countPairs(program, Integer.MAX_VALUE);
        double nanosEach = 1e6 / states / text.length();
        double[] millis =
            bestMillis(
                List.of(
                    scan(GapEngines.tabulated(program, pairs), text),
                    scan(GapEngines.envelopes(program), text)));
        table.row(
            shape.name(),
            states,
            pairs / states,
            nanosEach * millis[0],
            nanosEach * millis[1],
            GapEngines.choose(program).name().replaceAll(".*deletes: |\\)", ""));
      }
    }
  }

  private static Runnable scan(Engine engine, String text) {
    Scanner scanner = engine.newScanner(Meter.unlimited());
    Stretch stretch = Stretch.of(text);
    return () -> scanner.scan(stretch, (end, cost) -> true);
  }

  /** Each one's best time. They take turns, so that a slow spell of the machine spares none. */
  private static double[] bestMillis(List<Runnable> compared) {
    double[] best = new double[compared.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < best.length; i++) {
        best[i] = Math.min(best[i], Timing.once(compared.get(i)));
      }
    }
    return best;
  }

  /** Blocks of random choices and loops, so that a longer pattern is more of the same. */
  private static String nested(int symbols) {
    Random random = new Random(1);
    StringBuilder pattern = new StringBuilder();
    for (int left = symbols; left > 0; left -= 50) {
      pattern.append(GapInputs.nestedPattern(random, Math.min(left, 50), 0));
    }
    return pattern.toString();
  }

  private static String randomText(int length, long seed) {
    return GapInputs.text(new Random(seed), length, "abcd");
  }
}
