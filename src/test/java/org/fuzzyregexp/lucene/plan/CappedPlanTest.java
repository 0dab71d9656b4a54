package org.fuzzyregexp.lucene.plan;

import static org.fuzzyregexp.lucene.plan.RandomPlanTest.rulesOut;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomSearches;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Seeded.class)
class CappedPlanTest {
  @Test
  void noPlanRulesOutAMatch(Random random) {
    int kept = 0;
    int ruledOut = 0;
    for (int round = 0; round < Seeded.rounds(200); round++) {
      RandomSearches searches = new RandomSearches(random).withCaps();
      FuzzyRegexp regexp = searches.regexp();
      Plan plan = plan(regexp.program());
      Reference reference = new Reference(regexp.program());
      boolean hasOwnLimits = plan.toString().contains("at most");
      for (int i = 0; i < 5; i++) {
        String text = searches.textNear(regexp);
        double cost = reference.lowestCost(text);
        boolean out = rulesOut(plan, text);
        if (cost != Costs.NEVER) {
          Plan tight = plan(regexp.program().withBudget(cost));
          assertFalse(
              out || rulesOut(tight, text),
              () -> regexp + " " + regexp.costs() + " on " + text + " by " + (out ? plan : tight));
        }
        kept += hasOwnLimits && cost != Costs.NEVER ? 1 : 0;
        ruledOut += hasOwnLimits && out ? 1 : 0;
      }
    }
    assertTrue(kept > 10 && ruledOut > 10, kept + " kept and " + ruledOut + " ruled out");
  }

  /** The same pattern without caps, given their total as its budget, would keep the last text. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          order (?:confirmed){e<=2};                     order cxnfirxed;   oxder confirmed
          (?:lighthouse){e<=1} (?:keeper){e<=1};         lighxhouse kexper; lixhthxuse keeper
          (?:anchor){e<=1}|(?:steel cable){e<=3};        stxel cxbxe;       axchxr
          <(?:(?:lantern){s<=1},)+>;                     <lanxern,lxntern,>; <lxntxrn,>
          (?:dark (?:lantern){e<=0}){e<=2};              dxxk lantern;      dark lanxern
          """)
  void eachPartIsHeldToItsOwnCaps(String pattern, String match, String other) {
    FuzzyRegexp regexp = FuzzyRegexp.compile(pattern);
    Plan plan = plan(regexp.program());
    assertTrue(regexp.matches(match));
    assertFalse(rulesOut(plan, match), plan.toString());
    assertTrue(rulesOut(plan, other), plan.toString());
    String uncapped = pattern.replaceAll("\\{[es]<=\\d}", "");
    double total = Math.min(regexp.budget(), 4);
    assertFalse(
        rulesOut(plan(FuzzyRegexp.builder(uncapped).fuzziness(total).compile().program()), other));
  }

  @Test
  void oneCapOverTheWholePatternIsPlannedAsABudget() {
    assertEquals(
        plan(FuzzyRegexp.builder("\\bship\\b").fuzziness(1).compile().program()).toString(),
        plan(FuzzyRegexp.compile("\\b(?:ship){e<=1}\\b").program()).toString());
  }

  private static Plan plan(Program program) {
    return Planner.plan(program.spelledOut(), RandomPlanTest.FORMAT, Meter.unlimited());
  }
}
