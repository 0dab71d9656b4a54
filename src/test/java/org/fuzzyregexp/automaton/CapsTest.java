package org.fuzzyregexp.automaton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.Edit;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.scan.Engine;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.column.ColumnEngine;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Seeded.class)
class CapsTest {
  private static final Costs SWAPS = Costs.builder().transpose(1).build();

  /** The reference gets the budget as it was given, not as the caps have lowered it. */
  @Test
  void everyEngineEqualsTheReference(Random random) {
    int matched = 0;
    for (int round = 0; round < Seeded.rounds(600); round++) {
      RandomInputs inputs = RandomInputs.mixed(random).withCaps();
      inputs = round % 4 == 0 ? inputs.withLookaround() : inputs;
      String pattern = inputs.pattern(1 + random.nextInt(7));
      FuzzyRegexp.Builder builder =
          FuzzyRegexp.builder(pattern).costs(inputs.costs()).wholeWords(random.nextInt(6) == 0);
      double budget = random.nextBoolean() ? Program.NO_BUDGET : inputs.budget();
      Program program =
          (budget == Program.NO_BUDGET ? builder : builder.fuzziness(budget)).compile().program();
      Reference reference = new Reference(program.root(), program.costs(), budget);
      String label = pattern + " within " + budget + " at " + program.costs();
      List<String> texts =
          List.of(inputs.textNear(program.root(), 3, 3), inputs.textNear(program.root(), 1, 1));
      for (Engine engine :
          List.of(
              Strategy.choose(program),
              program.has(Feature.LOOKAROUND)
                  ? Strategy.light(program)
                  : ColumnEngine.twoSweep(program))) {
        Scanner scanner = engine.newScanner(Meter.unlimited());
        String named = engine.name() + " for " + label;
        matched +=
            EngineChecks.assertScans(scanner, reference, texts.get(0), random, named) ? 1 : 0;
        EngineChecks.assertMatchesValues(scanner, reference, texts, named);
      }
    }
    assertTrue(matched > Seeded.rounds(300), "only " + matched + " matched");
  }

  @Test
  void aRelaxationKeepsEveryMatch(Random random) {
    List<Set<Feature>> accepted =
        List.of(
            Feature.REGULAR,
            Feature.union(Feature.REGULAR, Set.of(Feature.SWAPS, Feature.EXACT_PARTS)),
            Feature.union(
                Feature.REGULAR, Feature.STEP_COSTS, Set.of(Feature.ANCHORS, Feature.EXACT_PARTS)));
    for (int round = 0; round < Seeded.rounds(400); round++) {
      RandomInputs inputs = RandomInputs.mixed(random).withCaps();
      String pattern = inputs.pattern(1 + random.nextInt(6));
      Program program = FuzzyRegexp.builder(pattern).costs(inputs.costs()).compile().program();
      Relaxation relaxation = Relaxation.of(program, accepted.get(round % accepted.size()));
      if (relaxation == null) {
        continue;
      }
      assertFalse(relaxation.program().has(Feature.CAPS));
      String text = inputs.textNear(program.root(), 3, 2);
      double[] exact = new Reference(program).endCosts(text, 0, text.length());
      double[] relaxed = new Reference(relaxation.program()).endCosts(text, 0, text.length());
      for (int end = 0; end < exact.length; end++) {
        assertTrue(
            relaxation.unit() * relaxed[end] <= exact[end] + 1e-9,
            pattern + " at " + program.costs() + " on " + text);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          <(?:abcd){e<2}>;                       <abxd>;   1
          <(?:abcd){e<2}>;                       <axxd>;
          <(?:abcd){e<=0}>;                      <abxd>;
          <(?:abcd){i<=1,e<=2}>;                 <abxd>;
          <(?:abcd){i,d,e<=2}>;                  <abxd>;   2
          <(?:abcd){i<=1}>;                      <xabcd>;  1
          <(?:abcd){i<=1}>;                      <abcdx>;  1
          <(?:abcd){s<=1}>;                      <acbd>;   1
          <(?:ab){s<=1}(?:cd){s<=1}>;            <acbd>;   1
          <(?:ab){s<=1}(?:cd){s<=1}>;            <acbx>;
          <(?:ab){s<=1}cd>;                      <acbd>;
          <(?:a(?:bc){i<=1}d){s<=1}>;            <abxcd>;
          <(?:a(?:bc){e<=0}d){i<=1}>;            <axbcd>;  1
          <(?:a(?-f:bc)d){e<=2}>;                <abxd>;
          <(?-f:a(?:bc){e<=1}d)>;                <abxd>;
          <ab{e<=1}>;                            <ax>;     1
          <ab{e<=1}>;                            <xb>;
          <\\d{3}{s<=1}>;                        <1xx>;
          <\\d{s<=1}{3}>;                        <1xx>;    2
          <(?:(?:a?){i<=1})*>;                   <xyaz>;   3
          <(?:d){e<=1}d>;                        <d>;      1
          <(?:a(?:cb){s<=1}){i<=1}>;             <adcb>;   1
          (?:bb){i<=1,d<=1}b;                    abbc;     1
          <(?:ab){e<=1}|cd>;                     cx>;
          (?x) < (?:abcd) { i <= 1 , s < 2 } >;  <axcyd>;  2
          """)
  void capsMeanWhatTheManualSays(String pattern, String text, Double cost) {
    assertEquals(
        cost == null ? OptionalDouble.empty() : OptionalDouble.of(cost),
        FuzzyRegexp.builder(pattern).costs(SWAPS).compile().cost(text));
  }

  @Test
  void thereIsNoBudgetUnlessOneIsGiven() {
    FuzzyRegexp.Builder builder = FuzzyRegexp.builder("<(?:(?:abc){s<=1},)+>");
    String text = "<" + "axc,".repeat(2000) + ">";
    assertEquals(OptionalDouble.of(2000), builder.compile().cost(text));
    assertEquals(List.of(), builder.compile().warnings());
    assertFalse(builder.fuzziness(Fuzziness.AUTO).compile().matches(text));
    assertEquals(List.of(), FuzzyRegexp.compile("(?:lighthouse){e<=1}").warnings());
    assertTrue(FuzzyRegexp.builder(List.of("x{e<=0}", "lantern")).compile().matches("lantxrn"));
  }

  @Test
  void whatIsIgnoredCountsAgainstNoCap() {
    FuzzyRegexp regexp = FuzzyRegexp.phrase("le (procédé){s<=1} simple").literal(false).compile();
    Match match = regexp.report("Le pro-\ncxde  simple.").orElseThrow().matches().get(0);
    assertEquals(1, match.cost());
    assertEquals("pro-\ncxde", match.groups().get(0).text());
    assertFalse(regexp.matches("le procede simxle"));
  }

  /** A primer whose last three bases must be exact, on the reverse strand. */
  @Test
  void capsTurnRoundWithTheirStrand() {
    FuzzyRegexp primer = FuzzyRegexp.builder("(?:GGYAAT){s<=1}CTC").dna(Strand.BOTH).compile();
    Match match = primer.report("TTGAGATAACCTT").orElseThrow().matches().get(0);
    assertEquals("GAGATAACC", match.text());
    assertEquals(List.of(new Edit(Edit.Type.SUBSTITUTE, 7, 8)), match.edits());
    assertFalse(primer.matches("TTGTGATTACCTT"));
  }

  @Test
  void costsPriceTheEditsThatCapsCount() {
    Costs costs = Costs.builder().insert(7).pair(new Costs.Pair('o', '0', 0)).build();
    FuzzyRegexp regexp = FuzzyRegexp.builder("o(?:oab){e<=1}!").costs(costs).compile();
    assertEquals(OptionalDouble.of(7), regexp.cost("ooaxb!"));
    assertEquals(OptionalDouble.of(0), regexp.cost("o0ab!"));
    assertFalse(regexp.matches("o0xb!"));
    assertFalse(regexp.matches("00ab!"));
  }

  @Test
  void oneCapOverTheWholePatternRunsAsABudgetDoes() {
    assertEquals(
        FuzzyRegexp.builder("timeout after \\d+").fuzziness(2).compile().engine().name(),
        FuzzyRegexp.compile("(timeout after \\d+){e<=2}").engine().name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a{e};                  caps without a bound at position 1
          a{i<=1,d};             caps without a bound
          a{e<=};                malformed caps
          a{e<=1;                malformed caps
          a{e<=1,x<=1};          malformed caps
          a{e<=1:[a-z]};         malformed caps
          a{e<0};                a cap that no match can meet
          a{i<=1,i<=2};          name i twice
          a{1<=e<=3};            unsupported lower bound or weight
          a{i<=2,2i+1s<=4};      unsupported lower bound or weight
          {e<=1};                nothing to cap
          a{e<=1}{e<=1};         nothing to cap
          a+{e<=1}+;             nothing to repeat
          """)
  void badCapsAreRefusedWithTheirCause(String pattern, String cause) {
    assertRefused(FuzzyRegexp.builder(pattern), cause);
  }

  @Test
  void capsDoNotGoWithGapFunctions() {
    Costs gaps = Costs.builder().delete(new Gap.Affine(1, 0.5)).build();
    assertRefused(FuzzyRegexp.builder("(?:abc){e<=1}").costs(gaps), "give [delete] in [costs]");
  }

  @Test
  void capsThatMultiplyAreRefused() {
    for (String pattern :
        List.of(
            "(?:" + "abcdefghij".repeat(5) + "){i<=20,d<=20,s<=20}",
            "(?:a".repeat(150) + "b" + "){e<=9}".repeat(150),
            "(?:abc){e<=2000000000}",
            "(?:" + "a".repeat(30_000) + "){e<=1}")) {
      assertRefused(FuzzyRegexp.builder(pattern), Limit.STATES.setting());
    }
  }

  private static void assertRefused(FuzzyRegexp.Builder builder, String cause) {
    String message = assertThrows(IllegalArgumentException.class, builder::compile).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
