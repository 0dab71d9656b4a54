package org.fuzzyregexp.learn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class CostLearnerTest {
  private static String drawn(Random random, String symbols, int length) {
    int[] alphabet = symbols.codePoints().toArray();
    return new String(
        random.ints(length, 0, alphabet.length).map(i -> alphabet[i]).toArray(), 0, length);
  }

  private static List<String> names(LearntCosts learnt) {
    return learnt.costs().pairs().stream()
        .map(pair -> Character.toString(pair.pattern()) + Character.toString(pair.text()))
        .toList();
  }

  @Test
  void pricesAMisreadingByHowOftenItHappens() {
    CostLearner learner = new CostLearner();
    for (int sample = 0; sample < 10; sample++) {
      learner.add(sample < 4 ? "tbe big boat" : "the big boat", "the big boat");
    }
    // Four of ten h became b, which is a common symbol: ln((10 + 20) / 3.5) / ln 100,000.
    LearntCosts learnt = learner.learn();
    assertEquals(List.of(new Pair('h', 'b', 0.19)), learnt.costs().pairs());
    FuzzyRegexp phrase =
        FuzzyRegexp.phrase("Hill").costs(learnt.costs()).fuzziness(learnt.fuzziness()).compile();
    assertEquals(0.19, phrase.cost("up the bill").orElseThrow(), 1e-9);
    assertEquals(false, phrase.matches("up the mill"));
  }

  @Test
  void learnsNothingFromWhatIsIgnoredOrSeenOnceOrGarbledOrPunctuation() {
    CostLearner learner = new CostLearner().add("the harbonr master", "the harbour master");
    for (int sample = 0; sample < 5; sample++) {
      learner.add("Le procede de la mai-\nson", "le procédé de la maison");
      learner.add("the ship, the sea", "the ship. The sea");
      learner.add("and then xqzjk went home", "and then Maria went home");
    }
    assertEquals(Costs.UNIT, learner.learn().costs());
    assertEquals("20%", learner.learn().fuzziness().toString());
    CostLearner exact = new CostLearner(List.of()).add("un procede neuf", "un procédé neuf");
    assertEquals(List.of("ée"), names(exact.learn()));
  }

  @Test
  void keepsTheCommonestAndTheCaseOfWhatWasRead() {
    CostLearner learner = new CostLearner();
    for (int sample = 0; sample < 9; sample++) {
      learner.add(sample < 2 ? "Rew Yorh" : "Rew York", "New York");
    }
    assertEquals(List.of("nR", "kh"), names(learner.learn()));
    assertEquals(List.of("nR"), names(learner.learn(1)));
  }

  @Test
  void skipsAndCountsSamplesThatDoNotBelongTogether() {
    CostLearner learner =
        new CostLearner().add("the harbour master", "a wholly other passage").add("", "");
    String message = assertThrows(IllegalArgumentException.class, learner::learn).getMessage();
    assertTrue(message.contains("all [samples] (2)"), message);
    assertEquals(2, learner.add("a ship", "a ship").learn().skipped());
    assertThrows(IllegalArgumentException.class, new CostLearner()::learn);
    assertThrows(IllegalArgumentException.class, () -> learner.learn(0));
  }

  @Test
  void findsPlantedMisreadingsInABookThatLacksAPage(Random random) {
    for (String symbols : List.of("abcdefghijklm   ", "安全装置必要型番在庫𠮷")) {
      String truth = drawn(random, symbols, 60_000);
      int meant = symbols.codePointAt(0);
      int read = symbols.codePointAt(1);
      int[] scanned =
          truth.codePoints().map(s -> s == meant && random.nextInt(5) == 0 ? read : s).toArray();
      String text = new String(scanned, 0, 20_000) + new String(scanned, 23_000, 37_000);
      Pair first = new CostLearner().add(text, truth).learn(1).costs().pairs().get(0);
      assertEquals(List.of(meant, read), List.of(first.pattern(), first.text()));
      assertEquals(Math.log(5) / Math.log(100_000), first.cost(), 0.03);
    }
  }

  /** Each word has a neighbour, which differs from it in the first letter. */
  private static String budgetAmongNeighbours(Random random, int length) {
    CostLearner learner = new CostLearner();
    for (int word = 0; word < 200; word++) {
      String rest = drawn(random, "ijklmnopqrstuvwxyz", length - 2);
      learner.add((word % 20 == 0 ? "ac" : "ae") + rest, "ae" + rest);
      learner.add("be" + rest, "be" + rest);
    }
    return learner.learn().fuzziness().toString();
  }

  @Test
  void raisesTheBudgetOnlyAsFarAsPrecisionGains(Random random) {
    // At five letters, any budget under 20% shuts the neighbours out.
    assertEquals("19%", budgetAmongNeighbours(random, 5));
    // At seven, every budget on offer lets them in, so nothing speaks for a higher one.
    assertEquals("17%", budgetAmongNeighbours(random, 7));
  }

  @Test
  void aCollationSpellsBothTextsAndIsCheapestWhereTheyAreShort(Random random) {
    for (int round = 0; round < Seeded.rounds(200); round++) {
      boolean isShort = round % 10 > 0;
      String symbols = "abcdefg".substring(random.nextInt(7));
      String truth = drawn(random, symbols, random.nextInt(isShort ? 12 : 3000));
      String text = drawn(random, symbols, random.nextInt(isShort ? 12 : 3000));
      Collation collation =
          new Collation(truth.chars().toArray(), text.chars().toArray(), Meter.unlimited());
      assertArrayEquals(truth.chars().toArray(), spelled(collation, true));
      assertArrayEquals(text.chars().toArray(), spelled(collation, false));
      if (isShort) {
        Reference reference =
            new Reference(
                ParsedPattern.literal(truth, false, Limits.DEFAULT).root(), Costs.UNIT, 12);
        assertEquals(
            reference.spanCosts(text, 0)[text.length()],
            collation.steps() - collation.matches(),
            0);
      }
    }
  }

  private static int[] spelled(Collation collation, boolean truth) {
    return IntStream.range(0, collation.steps())
        .map(truth ? collation::truth : collation::text)
        .filter(symbol -> symbol != Collation.NONE)
        .toArray();
  }

  @Test
  void aMeterStopsItAndGetsASamplesMemoryBack() {
    AtomicLong held = new AtomicLong();
    AtomicLong most = new AtomicLong();
    Meter counting =
        new Meter(() -> {}, bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
    String page = "the same line again ".repeat(5_000);
    new CostLearner(Rewriter.DEFAULT.kinds(), counting).add(page, page);
    assertTrue(most.get() > 8L * page.length() && held.get() < most.get() / 4, most + " " + held);
    Meter stopping =
        new Meter(
            () -> {
              throw new IllegalStateException("cancelled");
            },
            bytes -> {});
    assertThrows(
        IllegalStateException.class, () -> new CostLearner(List.of(), stopping).add(page, page));
  }
}
