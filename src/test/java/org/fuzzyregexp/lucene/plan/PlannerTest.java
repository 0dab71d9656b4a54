package org.fuzzyregexp.lucene.plan;

import static org.fuzzyregexp.lucene.plan.RandomPlanTest.rulesOut;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That plans are useful; {@link RandomPlanTest} shows that they are sound. */
@ExtendWith(Seeded.class)
class PlannerTest {
  private static Plan plan(String pattern, double budget, Costs costs) {
    FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(budget).costs(costs).compile();
    return Planner.plan(regexp.program(), RandomPlanTest.FORMAT, Meter.unlimited());
  }

  private static void assertSeparates(Plan plan, String kept, String ruledOut) {
    assertFalse(rulesOut(plan, kept), plan + " on " + kept);
    assertTrue(rulesOut(plan, ruledOut), plan + " on " + ruledOut);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Whale;               0; ngrams(may lack 0: "wha" "hal" "ale")
          gr(a|e)y;            0; ngrams(may lack 0: ("gra" "ray" | "gre" "rey"))
          [Bb]\\d\\d-4[12];    0; ngrams(may lack 0: "b\\d\\d" "\\d\\d-" "[0123456789]-4" "-4[12]")
          ship.*anchor;        1; ngrams(may lack 1: "shi" "hip" "anc" "nch" "cho" "hor")
          (?-f:HMS) Beagle;    1; ngrams(may lack 1: "hms"^2 "ms " "s b" " be" "bea" "eag" "agl" "gle")
          ship;                1; ngrams(may lack 1: "sh"* "hi"* "shi" "ip"* "hip")
          \\bship\\b;          1; ngrams(may lack 1: "sh"* " sh" "hi"* "shi" "ip"* "hip" "ip ")
          €;                   0; ngrams(may lack 0: "€"*)
          sea;                 1; scan(no usable n-grams)
          [a-z]+ \\w+;         0; scan(no usable n-grams)
          whale|.;             0; scan(no usable n-grams)
          """)
  void describesItself(String pattern, double budget, String description) {
    assertEquals(description, plan(pattern, budget, Costs.UNIT).toString());
  }

  @Test
  void asksForAllButSoManyPieces() {
    Plan plan = plan("abcdefghijkl", 1, Costs.UNIT);
    assertSeparates(plan, "abcdefg_ijkl", "abcdefgh");
    assertSeparates(plan, "_bcdefghijkl", "_bcdefghijk_");
  }

  @Test
  void doesNotMixBranches() {
    assertSeparates(plan("(abcdef|uvwxyz)!!", 1, Costs.UNIT), "uvwxy!!", "abc xyz!!");
  }

  @Test
  void aLookAlikeWidensItsGrams() {
    Costs costs = Costs.builder().pair(new Pair('O', '0', 0.1)).pair(new Pair('l', '1', 0)).build();
    Plan plan = plan("Oslo Oslo", 0.5, costs);
    assertEquals(0, plan.allowance());
    assertSeparates(plan, "0s1o 0slo", "Osxo Osxo");
  }

  @Test
  void aCheapInsertWidensEveryGram() {
    Costs costs = Costs.builder().pair(new Pair(Pair.NONE, '-', 0.1)).build();
    assertSeparates(plan("parliament", 1, costs), "p-a-r--lia-m-ent", "parl-our");
  }

  @Test
  void aCheapDeleteSpoilsOnlyTheGramsThatHoldItsSymbol() {
    Costs costs = Costs.builder().pair(new Pair(' ', Pair.NONE, 0.1)).build();
    assertSeparates(plan("free trade area", 1, costs), "freetradearea", "free trend aria");
  }

  @Test
  void aSwapIsOneEditEvenBetweenPieces() {
    Plan plan = plan("abcdefg", 1, Costs.builder().transpose(1).build());
    assertSeparates(plan, "abdcefg", "bacdegf");
  }

  @Test
  void oneGapMayBreakSeveralPieces() {
    Costs costs = Costs.builder().delete(new Gap.Affine(1, 0.125)).build();
    assertSeparates(plan("abcdefghijklmnopqrstuvwxyz", 2, costs), "abcdefgqrstuvwxyz", "abcdefg");
  }

  @Test
  void forbiddenEditsLeaveOnlyThePriceOfTheOthers() {
    Costs costs = Costs.builder().substitute(2).insert(Costs.NEVER).delete(Costs.NEVER).build();
    assertEquals(1, plan("abcdefghi", 3, costs).allowance());
  }

  @Test
  void aReadIsFilteredThoughEverySequenceHasAllShortGrams(Random random) {
    RandomInputs dna = new RandomInputs(random, Set.of(), "ACGT");
    String read = dna.text(100);
    String edited = read.substring(0, 30) + read.substring(31, 60) + "N" + read.substring(60);
    assertSeparates(plan(read, 4, Costs.UNIT), edited, dna.text(2000));
  }

  @Test
  void aLongStringGivesAFewPieces(Random random) {
    RandomInputs letters = new RandomInputs(random, Set.of(), "abcdefghijklmnopqrstuvwxyz ");
    StringBuilder passage = new StringBuilder(letters.text(20_000));
    Plan plan = plan(passage.toString(), 20, Costs.UNIT);
    assertTrue(plan.grams().size() < 200, "grams: " + plan.grams().size());
    assertTrue(plan.toString().length() < 1100);
    for (int edit = 0; edit < 20; edit++) {
      passage.setCharAt(random.nextInt(passage.length()), '_');
    }
    assertSeparates(plan, passage.toString(), passage.substring(0, 5000));
  }

  @Test
  void aLongListOfWordsIsStillFiltered() {
    StringBuilder words = new StringBuilder("zebra");
    for (int number = 0; number < 1500; number++) {
      words.append("|id").append(100_000 + 7 * number);
    }
    assertSeparates(plan(words.toString(), 0, Costs.UNIT), "see id100700", "see nothing");
  }

  @Test
  void aBranchTooDeepToOutlineStillMatches() {
    Plan plan = plan("(?:abc|x".repeat(40) + "yz" + ")".repeat(40) + "end", 0, Costs.UNIT);
    assertSeparates(plan, "x".repeat(40) + "yzend", "xxyzend");
  }

  @Test
  void theDeepestPatternFitsASmallStack() throws InterruptedException {
    int depth = Limit.NESTING.ceiling();
    String pattern = "(?-f:abcdefgh|x".repeat(depth) + "abcdefgh)?uvwxyz".repeat(depth);
    FuzzyRegexp regexp =
        FuzzyRegexp.builder(pattern + "stuvwx")
            .limits(Limits.DEFAULT.with(Limit.NESTING, depth))
            .fuzziness(1)
            .compile();
    Object[] made = new Object[2];
    Runnable planning =
        () -> {
          made[0] =
              Planner.plan(regexp.program(), RandomPlanTest.FORMAT, Meter.unlimited()).toString();
          made[1] = Sieve.of(regexp.program(), Meter.unlimited());
        };
    Thread thread = new Thread(null, planning, "small stack", 512 << 10);
    thread.start();
    thread.join();
    assertNotNull(made[0]);
    assertNotNull(made[1]);
  }
}
