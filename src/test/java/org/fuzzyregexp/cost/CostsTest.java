package org.fuzzyregexp.cost;

import static org.fuzzyregexp.cost.Costs.Pair.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.fuzzyregexp.cost.Costs.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class CostsTest {
  @Test
  void aModelThatMakesNoSenseSaysWhy() {
    assertRefused("[insert] must be a positive", () -> Costs.builder().insert(0));
    assertRefused("[delete] must be a positive", () -> Costs.builder().delete(-1));
    assertRefused("[substitute] must be a positive", () -> Costs.builder().substitute(Double.NaN));
    assertRefused("needs a [pattern], a [text] or both", () -> new Pair(NONE, NONE, 1));
    assertRefused("is a match", () -> new Pair('a', 'a', 1));
    assertRefused("text [-] must be a positive", () -> new Pair(NONE, '-', 0));
    assertRefused(
        "listed with two costs",
        () -> Costs.builder().pair(new Pair('O', '0', 0.2)).pair(new Pair('O', '0', 0.3)));
    assertRefused(
        "cannot go with a gap function for [insert]",
        () -> Costs.builder().insert(new Gap.Log(1, 1)).pair(new Pair(NONE, '-', 1)).build());
    assertRefused("not concave: step 2", () -> new Gap.Affine(1, 1.5));
    assertRefused("not concave: step 2", () -> new Gap.Log(1, 1.5));
    assertRefused("not concave: step 3", () -> new Gap.Table(List.of(1.0, 1.2, 1.5)));
    assertRefused("must not fall", () -> new Gap.Table(List.of(1.0, 0.9)));
    assertRefused("[extend] must be zero or more", () -> new Gap.Affine(1, -0.1));
    assertRefused("at least one", () -> new Gap.Table(List.of()));
  }

  @Test
  void gapsPriceWholeRuns() {
    assertEquals(3.5, new Gap.Affine(2, 0.5).cost(4));
    assertEquals(1 + 1.4 * Math.log(4), new Gap.Log(1, 1.4).cost(4));
    assertEquals(2.25, new Gap.Table(List.of(1.0, 1.5, 1.75)).cost(5));
    assertEquals(6, new Gap.Table(List.of(2.0)).cost(3));
  }

  @Test
  void theLongestRunCountsTheTolerance() {
    assertEquals(3, Costs.builder().insert(0.1).build().mostInserts(0.3));
    assertEquals(4, new Gap.Affine(2, 0.5).longestWithin(3.5));
    assertEquals(0, new Gap.Affine(2, 0.5).longestWithin(1));
    assertEquals(Integer.MAX_VALUE, new Gap.Affine(2, 0).longestWithin(2));
    assertEquals(0, Costs.builder().delete(Costs.NEVER).build().mostDeletes(1000));
    assertEquals(20, Costs.builder().pair(new Pair(' ', NONE, 0.1)).build().mostDeletes(2));
  }

  @Test
  void equalityIgnoresTheOrderOfPairs() {
    Pair one = new Pair('l', '1', 0.2);
    Pair zero = new Pair('O', '0', 0);
    Costs costs = Costs.builder().pair(one).pair(zero).delete(new Gap.Log(1, 1)).build();
    assertEquals(costs, Costs.builder().delete(new Gap.Log(1, 1)).pair(zero).pair(one).build());
    assertEquals(costs, costs.toBuilder().build());
    assertNotEquals(costs, costs.toBuilder().delete(1).build());
  }

  @Test
  void fuzzinessIsANumberOrSteps() {
    assertEquals(
        List.of(0.0, 1.0, 1.0, 2.0),
        List.of(2, 3, 5, 6).stream().map(Fuzziness.parse("auto")::budget).toList());
    assertEquals(1, Fuzziness.parse("AUTO:4,9").budget(8));
    for (String text : List.of("AUTO", "AUTO:4,9", "0", "1.5", "10")) {
      assertEquals(text, Fuzziness.parse(text).toString());
    }
    assertRefused("must be a number, AUTO", () -> Fuzziness.parse("two"));
    assertRefused("must be a number, AUTO", () -> Fuzziness.parse("NaN"));
    assertRefused("zero or more", () -> Fuzziness.parse("-1"));
    assertRefused("low <= high", () -> Fuzziness.parse("AUTO:6,3"));
  }

  private static void assertRefused(String cause, Executable code) {
    String message = assertThrows(IllegalArgumentException.class, code).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
