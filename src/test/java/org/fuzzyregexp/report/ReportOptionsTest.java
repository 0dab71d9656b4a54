package org.fuzzyregexp.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashSet;
import java.util.List;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Mark;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ReportOptionsTest {
  @Test
  void everyOptionTakesPartInEqualityAndCopying() {
    List<ReportOptions> different =
        List.of(
            ReportOptions.DEFAULT,
            ReportOptions.builder().select(Select.LONGEST).build(),
            ReportOptions.builder().maxMatches(7).build(),
            ReportOptions.builder().significance(Significance.AUTO).build(),
            ReportOptions.builder().significance(Significance.of(0.5)).build(),
            ReportOptions.builder().groups(Groups.EXTENT).build(),
            ReportOptions.builder().repeats(Repeats.LAST).build(),
            ReportOptions.builder().coverage(true).build(),
            ReportOptions.builder().mark(Mark.GROUPS).build());
    List<ReportOptions> copies = different.stream().map(one -> one.toBuilder().build()).toList();
    for (int i = 0; i < different.size(); i++) {
      assertEquals(i, copies.lastIndexOf(different.get(i)));
      assertEquals(i, copies.indexOf(different.get(i)));
    }
    assertEquals(new HashSet<>(different), new HashSet<>(copies));
  }

  @Test
  void badValuesSayWhatIsAllowed() {
    assertRefused(
        "[select] must be one of [best, shortest, longest, leftmost], but was [first]",
        () -> Select.parse("first"));
    assertRefused(
        "[max_matches] must be at least 1, but was [0]",
        () -> ReportOptions.builder().maxMatches(0));
    for (String rate : List.of("0.0", "1.5", "NaN", "high")) {
      assertRefused(
          "[significance] must be a number above 0 and at most 1, or \"auto\", but was ["
              + rate
              + "]",
          () -> Significance.parse(rate));
    }
  }

  private static void assertRefused(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }
}
