package org.fuzzyregexp.report.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.report.assemble.Coverage;
import org.fuzzyregexp.report.select.MatchEnds;
import org.fuzzyregexp.report.select.Selector;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class CostAheadTest {
  private static final List<String> SHAPES =
      List.of(
          "%s%s%s",
          "%s(%s)%s",
          "(%s)(?-f:%s)(%s)",
          "((%s)%s)%s$",
          "%s|%s|%s",
          "%s(?:%s|%s)",
          "%s(?:%s)*%s",
          "(?:%s%s)+%s",
          "%s(?:%s)?.%s",
          "(?i)%s%s%s");

  @Test
  void theBoundChangesNoPickAndNoCoverage(Random random) {
    int bounded = 0;
    int rounds = Seeded.rounds(100);
    for (int round = 0; round < rounds; round++) {
      RandomInputs inputs = RandomInputs.mixed(random, RandomInputs.Ingredient.GAPS);
      String pattern =
          SHAPES
              .get(round % SHAPES.size())
              .formatted(inputs.text(32), inputs.text(1 + random.nextInt(30)), inputs.text(32));
      // Under a gap function for deletes there is no bound.
      Costs costs =
          random.nextInt(8) > 0
              ? inputs.costs()
              : Costs.builder().insert(new Gap.Log(1, 1)).build();
      Program program = RandomInputs.compile(pattern, costs, 1 + inputs.budget() / 2);
      String text = inputs.textNear(program.root(), 4, 9);
      text += random.nextInt(3) == 0 ? inputs.textNear(program.root(), 4, 9) : "";
      MatchEnds ends = ends(program, text);
      if (ends.last() < 0) {
        continue;
      }
      CostAhead bound = bound(program, text, ends);
      bounded += bound.from(program.automaton().accept(), true) > 0 ? 1 : 0;
      Select select = List.of(Select.values()).get(random.nextInt(4));
      assertEquals(
          outcome(input(program, text, CostAhead.NOTHING, Meter.unlimited()), select, ends),
          outcome(input(program, text, bound, Meter.unlimited()), select, ends),
          pattern + " within " + program.budget() + " at " + program.costs() + " on " + text);
    }
    assertTrue(bounded > rounds / 20, "only " + bounded + " had a bound");
  }

  @Test
  void aLongStringKeepsItsBandBesideGroupsAnchorsClassesAndChoices(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "ACGT");
    String head = inputs.text(1000);
    String tail = inputs.text(1000);
    StringBuilder edited = new StringBuilder(head + "A" + tail);
    for (int at = 20; at < 2000; at += 40) {
      edited.setCharAt(at, 'N');
    }
    String text = "- " + edited + " -";
    for (String shape : List.of("%sA%s", "(%s)A(%s)", "\\b%sA%s", "%s[AG]%s", "%sA%s|%2$s%1$s")) {
      Program program = RandomInputs.compile(shape.formatted(head, tail), Costs.UNIT, 50);
      MatchEnds ends = ends(program, text);
      long without = work(program, text, CostAhead.NOTHING, ends);
      long with = work(program, text, bound(program, text, ends), ends);
      assertTrue(2 * with < without, shape + ": " + with + " against " + without);
    }
  }

  /** Short pieces of words would turn up elsewhere in the passage, and hide their edits. */
  @Test
  void theBoundOfAPassageCountsEveryScatteredEdit(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijkl");
    List<String> words = Stream.generate(() -> inputs.text(3) + " ").limit(400).toList();
    String passage =
        random.ints(1000, 0, words.size()).mapToObj(words::get).collect(Collectors.joining());
    StringBuilder edited = new StringBuilder(passage);
    for (int at = 100; at < passage.length(); at += 200) {
      edited.setCharAt(at, '#');
    }
    Program program = RandomInputs.compile(passage, Costs.UNIT, 20);
    CostAhead bound = bound(program, "" + edited, ends(program, "" + edited));
    assertEquals(20, bound.from(program.automaton().accept(), true));
  }

  private static long work(Program program, String text, CostAhead bound, MatchEnds ends) {
    AtomicLong checks = new AtomicLong();
    Meter meter = new Meter(checks::incrementAndGet, bytes -> {});
    assertEquals(
        1, Selector.select(input(program, text, bound, meter), ReportOptions.DEFAULT, ends).size());
    return checks.get();
  }

  private static List<Object> outcome(SweepInput input, Select select, MatchEnds ends) {
    return List.of(
        Selector.select(input, ReportOptions.builder().select(select).build(), ends).stream()
            .map(
                pick ->
                    List.of(pick.start(), pick.end(), Math.round(pick.cost() * 1e6), pick.grade()))
            .toList(),
        Coverage.runs(input, ends.all(), Checkpoints.ALLOWANCE));
  }

  private static MatchEnds ends(Program program, String text) {
    Meter meter = Meter.unlimited();
    return MatchEnds.scan(
        Strategy.choose(program).newScanner(meter), text, text.length(), null, meter);
  }

  private static CostAhead bound(Program program, String text, MatchEnds ends) {
    return CostAhead.of(
        program,
        Moves.backward(program),
        text,
        ends.all().nextSetBit(0),
        ends.last(),
        Meter.unlimited());
  }

  private static SweepInput input(Program program, String text, CostAhead bound, Meter meter) {
    MeasuredText measured = new MeasuredText(text, text.length(), meter);
    return new SweepInput(program, Moves.backward(program), measured, bound, 0, meter);
  }
}
