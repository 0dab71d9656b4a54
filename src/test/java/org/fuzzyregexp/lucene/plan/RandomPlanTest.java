package org.fuzzyregexp.lucene.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomSearches;
import org.fuzzyregexp.lucene.gram.Grams;
import org.fuzzyregexp.lucene.gram.IndexedTerms;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.stored.BlockedTextField;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class RandomPlanTest {
  static final TextFormat FORMAT = TextFormat.newest(Rewriter.NONE);

  /** The kinds of plan, each of which must both keep matches and rule other texts out. */
  private enum Kind {
    ALL_REQUIRED((plan, regexp) -> plan.allowance() == 0),
    ONE_OF_THE_PIECES((plan, regexp) -> !plan.hasPiecesToSpare()),
    MOST_OF_THE_PIECES((plan, regexp) -> plan.allowance() > 0 && plan.hasPiecesToSpare()),
    ALTERNATIVES((plan, regexp) -> plan.toString().contains(" | ")),
    UNEQUAL_CHARGES((plan, regexp) -> plan.toString().contains("^")),
    PREFIXES(hasGram(Gram::isPrefix)),
    SINGLE_SYMBOLS(hasGram(gram -> gram.symbols().size() == 1)),
    CLASSES(hasGram(gram -> Gram.combinations(gram.symbols()) > 1)),
    SHAPES(hasGram(gram -> gram.symbols().get(0).contains(Grams.ANY_DIGIT))),
    BASES(hasGram(gram -> gram.symbols().size() == Grams.BASES_LENGTH)),
    WORD_EDGES(
        (plan, regexp) ->
            !regexp.pattern().contains(" ")
                && plan.toString().contains(": \" ")
                && regexp.wholeWords()),
    CASE_FOLDING((plan, regexp) -> regexp.caseInsensitive()),
    EXACT_PARTS((plan, regexp) -> regexp.budget() > 0 && regexp.pattern().contains("(?-f:")),
    SWAPS((plan, regexp) -> regexp.costs().transpose() <= regexp.budget()),
    SWAPPED_GRAMS((plan, regexp) -> plan.toString().contains("~\"")),
    DELETE_GAPS(
        (plan, regexp) ->
            regexp.costs().deleteGap() != null && regexp.costs().mostDeletes(regexp.budget()) > 1),
    INSERT_GAPS((plan, regexp) -> regexp.costs().insertGap() != null && regexp.budget() >= 1),
    LOOK_ALIKES(hasCheapPair(pair -> !pair.isInsert() && !pair.isDelete())),
    CHEAP_INSERTS(hasCheapPair(Costs.Pair::isInsert)),
    CHEAP_DELETES(hasCheapPair(Costs.Pair::isDelete));

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final BiPredicate<Plan, FuzzyRegexp> test;

    Kind(BiPredicate<Plan, FuzzyRegexp> test) {
      this.test = test;
    }

    private static BiPredicate<Plan, FuzzyRegexp> hasGram(Predicate<Gram> test) {
      return (plan, regexp) -> plan.grams().stream().anyMatch(test);
    }

    private static BiPredicate<Plan, FuzzyRegexp> hasCheapPair(Predicate<Costs.Pair> test) {
      return (plan, regexp) ->
          regexp.budget() > 0
              && regexp.costs().pairs().stream().anyMatch(p -> p.cost() < 1 && test.test(p));
    }
  }

  @Test
  void noPlanRulesOutAMatch(Random random) {
    Set<Kind> neverKept = EnumSet.allOf(Kind.class);
    Set<Kind> neverRuledOut = EnumSet.allOf(Kind.class);
    for (int round = 0;
        round < Seeded.rounds(700) || !neverKept.isEmpty() || !neverRuledOut.isEmpty();
        round++) {
      assertTrue(
          round < Seeded.rounds(700) + 5000,
          () -> "kept no match: " + neverKept + "; ruled nothing out: " + neverRuledOut);
      RandomSearches searches = new RandomSearches(random);
      FuzzyRegexp regexp = searches.regexp();
      Plan plan = Planner.plan(regexp.program(), FORMAT, Meter.unlimited());
      Reference reference = new Reference(regexp.program());
      List<Kind> kinds =
          Arrays.stream(Kind.values())
              .filter(kind -> plan.filters() && kind.test.test(plan, regexp))
              .toList();
      for (int i = 0; i < 6; i++) {
        String text = searches.textNear(regexp);
        double cost = reference.lowestCost(text);
        boolean out = rulesOut(plan, text);
        if (cost != Costs.NEVER) {
          neverKept.removeAll(kinds);
          // With no slack in the budget, any charge that is too high shows.
          Plan tight = Planner.plan(regexp.program().withBudget(cost), FORMAT, Meter.unlimited());
          assertFalse(
              out || rulesOut(tight, text),
              () -> regexp + " " + regexp.costs() + " on " + text + " by " + (out ? plan : tight));
        }
        if (out) {
          neverRuledOut.removeAll(kinds);
        }
      }
    }
  }

  /** Too long for the naive reference, so the engines say what matches. */
  @Test
  void noSampleOfALongPatternRulesOutAMatch(Random random) {
    int sampledMatches = 0;
    for (int round = 0; sampledMatches < Seeded.rounds(6); round++) {
      assertTrue(round < Seeded.rounds(1000), "long patterns get no plans");
      RandomSearches searches = new RandomSearches(random);
      FuzzyRegexp regexp = searches.regexp(250);
      String text = searches.textNear(regexp);
      double cost = regexp.cost(text).orElse(Costs.NEVER);
      if (cost != Costs.NEVER) {
        Plan tight = Planner.plan(regexp.program().withBudget(cost), FORMAT, Meter.unlimited());
        assertFalse(rulesOut(tight, text), () -> regexp + " " + regexp.costs() + " on " + text);
        sampledMatches +=
            tight.filters() && regexp.program().pattern().root().shortest() > 200 ? 1 : 0;
      }
    }
  }

  static boolean rulesOut(Plan plan, String text) {
    BlockedTextField field = new BlockedTextField("body", FORMAT);
    field.add(text, chunk -> {});
    NavigableSet<BytesRef> indexed = IndexedTerms.of(field);
    return plan.rulesOut(
        gram ->
            gram.terms().stream()
                .noneMatch(
                    term ->
                        gram.isPrefix()
                            ? StringHelper.startsWith(indexed.ceiling(term), term)
                            : indexed.contains(term)));
  }

  @Test
  void aCircuitAgreesWithItsPlanOnAnyChoiceOfGrams(Random random) {
    int ruledOut = 0;
    for (int round = 0; round < Seeded.rounds(300); round++) {
      Plan plan =
          Planner.plan(new RandomSearches(random).regexp().program(), FORMAT, Meter.unlimited());
      long[][] present = new long[plan.gramIds()][];
      for (Gram gram : plan.grams()) {
        if (random.nextInt(4) > 0) {
          present[gram.id()] = new long[] {random.nextLong() | (random.nextLong() << 32)};
        }
      }
      Circuit circuit = new Circuit(plan, gram -> present[gram.id()] != null, Meter.unlimited());
      long[][] rows = new long[circuit.rowCount()][1];
      rows[Circuit.ALL_DOCUMENTS][0] = -1;
      long verdicts = circuit.run(present, rows, 1, Meter.unlimited())[0];
      for (int doc = 0; doc < Long.SIZE; doc++) {
        long bit = 1L << doc;
        boolean expected =
            plan.rulesOut(gram -> present[gram.id()] != null && (present[gram.id()][0] & bit) == 0);
        assertEquals(expected, (verdicts & bit) != 0, plan::toString);
      }
      ruledOut += Long.bitCount(verdicts);
    }
    assertTrue(ruledOut > 1000, "too little was ruled out to tell: " + ruledOut);
  }
}
