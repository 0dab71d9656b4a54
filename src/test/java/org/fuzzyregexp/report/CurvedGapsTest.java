package org.fuzzyregexp.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.assemble.Reporter;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Brute force reaches only short runs. These are long enough that many compete at one state. */
@ExtendWith(Seeded.class)
class CurvedGapsTest {
  @Test
  void spansAndCoverageEqualTheReference(Random random) {
    for (int round = 0; round < Seeded.rounds(15); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdef");
      String pattern = random.nextBoolean() ? inputs.text(12) : inputs.pattern(9);
      Costs costs =
          Costs.builder()
              .substitute(0.3 + random.nextDouble())
              .insert(curve(random))
              .delete(curve(random))
              .build();
      Program program = RandomInputs.compile(pattern, costs, 2 + 3 * random.nextDouble());
      String text = inputs.textNear(program.root(), 6, 12);
      String label = pattern + " within " + program.budget() + " at " + costs + " on " + text;
      Reporter reporter = Reporters.of(program);
      Reference reference = new Reference(program);
      List<Span> matches = new ArrayList<>();
      for (int start = 0; start <= text.length(); start++) {
        double[] expected = reference.spanCosts(text, start);
        for (int end = start; end <= text.length(); end++) {
          if (expected[end] != Costs.NEVER) {
            matches.add(new Span(start, end));
          }
          if (random.nextInt(12) == 0) {
            Match match =
                reporter.align(text, start, end, ReportOptions.DEFAULT, Meter.unlimited());
            assertEquals(expected[end], match == null ? Costs.NEVER : match.cost(), 1e-9, label);
          }
        }
      }
      if (!matches.isEmpty()) {
        Report report = Reporters.report(program, text, ReportOptions.builder().coverage(true));
        assertEquals(NaiveReport.coverage(matches), report.coverage(), label);
      }
    }
  }

  @Test
  void aLongRunIsOneEdit() {
    Gap gap = new Gap.Log(1, 0.1);
    Program program =
        RandomInputs.compile("lighthouse keeper", Costs.builder().insert(gap).build(), 2);
    String text = "lighthouse" + "-e-k".repeat(500) + " keeper";
    Match match = Reporters.report(program, text, ReportOptions.builder()).matches().get(0);
    assertEquals(List.of(new Edit(Edit.Type.INSERT, 10, 2010)), match.edits());
    assertTrue(Math.abs(match.cost() - gap.cost(2000)) < 1e-9);
  }

  private static Gap curve(Random random) {
    double open = 0.5 + random.nextDouble();
    if (random.nextBoolean()) {
      return new Gap.Log(open, open * random.nextDouble());
    }
    List<Double> values = new ArrayList<>(List.of(open));
    double step = open / 2;
    for (int left = 2 + random.nextInt(20); left > 0; left--) {
      step *= random.nextInt(3) == 0 ? 1 : 0.7;
      values.add(values.get(values.size() - 1) + step);
    }
    return new Gap.Table(values);
  }
}
