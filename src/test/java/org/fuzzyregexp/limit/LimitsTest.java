package org.fuzzyregexp.limit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void eachLimitNamesTheSettingThatRaisesIt() {
    Costs.Builder manyPairs = Costs.builder();
    for (int symbol = 0x100; symbol <= 0x100 + 10_000; symbol++) {
      manyPairs.pair(new Costs.Pair('a', symbol, 0.5));
    }
    assertRaisable(Limit.PATTERN_LENGTH, 100_001, FuzzyRegexp.builder("a".repeat(100_001)));
    assertRaisable(Limit.STATES, 30_000, FuzzyRegexp.builder("(?:a{100}){201}"));
    assertRaisable(Limit.STATES, 40_000, FuzzyRegexp.builder("(a?){9000}"));
    assertRaisable(Limit.NESTING, 201, FuzzyRegexp.builder("(".repeat(201) + ")".repeat(201)));
    assertRaisable(Limit.CLASS_RANGES, 2_000_000, FuzzyRegexp.builder("[\\w-]".repeat(1500)));
    assertRaisable(Limit.FUZZINESS, 1001, FuzzyRegexp.builder("abc").fuzziness(1000.5));
    assertRaisable(Limit.PAIRS, 10_001, FuzzyRegexp.builder("abc").costs(manyPairs.build()));
  }

  @Test
  void rangesCountBeforeTheyMerge() {
    assertRefused(Limit.CLASS_RANGES, FuzzyRegexp.builder("[\\w\\W]".repeat(1000)));
    assertRefused(Limit.CLASS_RANGES, FuzzyRegexp.builder("(?i)" + "[ -\uFFFF]".repeat(1000)));
    String letters = "(?i)" + "[a-zA-Z]".repeat(12_000);
    assertTrue(FuzzyRegexp.builder(letters).fuzziness(0).compile().matches("K".repeat(12_000)));
  }

  @Test
  void hugeRepeatsAreRefusedWithoutBeingExpanded() {
    for (String body : List.of("a", "a?", "(?:^|a)")) {
      assertRefused(
          Limit.STATES, FuzzyRegexp.builder("(?:(?:(?:" + body + "){9999}){9999}){9999}"));
    }
    assertRefused(Limit.STATES, FuzzyRegexp.builder("a{99999999999999999999}"));
    assertTrue(FuzzyRegexp.compile("(?:(?:(?:\\b){9999}){9999}){9999}").matches("a"));
  }

  @Test
  void plainStringsAreExemptFromTheLimitOnStates() {
    String passage = "Ab. ".repeat(25_000);
    FuzzyRegexp regexp =
        FuzzyRegexp.builder(passage).literal(true).caseInsensitive(true).fuzziness(0).compile();
    assertEquals(100_002, regexp.program().automaton().size());
  }

  /** A server's thread has 1 MB, and frames of its own below ours. */
  @Test
  void theDeepestNestingThatCanBeSetFitsTheStack() throws Exception {
    int depth = Limit.NESTING.ceiling();
    String pattern = "(x|y?".repeat(depth) + "z" + ")+".repeat(depth);
    Limits deepest = Limits.DEFAULT.with(Limit.NESTING, depth);
    FuzzyRegexp.Builder builder = FuzzyRegexp.builder(pattern).fuzziness(0).limits(deepest);
    FutureTask<Boolean> search = new FutureTask<>(() -> builder.compile().report("z").isPresent());
    new Thread(null, search, "seven eighths of a stack", 896 << 10).start();
    assertTrue(search.get());
    assertThrows(IllegalArgumentException.class, () -> deepest.with(Limit.NESTING, depth + 1));
  }

  @Test
  void aMeterGivesBackWhatItTookOnce() {
    List<Long> changes = new ArrayList<>();
    Meter meter = new Meter(() -> {}, changes::add);
    meter.reserve(100);
    meter.release(30);
    meter.close();
    meter.close();
    meter.release(70);
    assertEquals(List.of(100L, -30L, -70L), changes);
  }

  private static void assertRaisable(Limit limit, int enough, FuzzyRegexp.Builder builder) {
    assertRefused(limit, builder);
    Limits raised = Limits.DEFAULT.with(limit, enough);
    assertEquals(enough, builder.limits(raised).compile().program().limits().get(limit));
  }

  private static void assertRefused(Limit limit, FuzzyRegexp.Builder builder) {
    String message = assertThrows(IllegalArgumentException.class, builder::compile).getMessage();
    assertTrue(message.contains("limit of " + limit.defaultValue()), message);
    assertTrue(message.contains("[" + limit.setting() + "]"), message);
  }
}
