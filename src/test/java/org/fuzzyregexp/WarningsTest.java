package org.fuzzyregexp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a.*?b              ; 0        ; select: shortest
          ab                 ; 2        ; vanish
          invoice            ; 0.2      ; a budget of 0.2 buys no edit, since the cheapest costs 1
          ox|elephant        ; AUTO     ; from 2 to 0
          cat|elephant       ; AUTO     ; from 2 to 1
          (ox|elephant){2}   ; AUTO     ; from 2 to 1
          monkey|elephant    ; AUTO:3,8 ; from 2 to 1
          page <1-100>       ; 1        ; <1-100> is plain text
          [a]\\\\<01-12>     ; 1        ; <01-12> is plain text
          """)
  void warns(String pattern, String fuzziness, String phrase) {
    assertWarns(FuzzyRegexp.builder(pattern).fuzziness(Fuzziness.parse(fuzziness)), phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          invoice (?<number>\\d{6}) ; AUTO
          ^ab$                      ; 2
          invoice                   ; 0
          invoice                   ; 1.5
          ox                        ; AUTO
          colou?r                   ; AUTO
          monkey|elephant           ; AUTO
          cat(s|fish)?              ; AUTO
          ox|elephant               ; 1
          page \\<1-100>            ; 1
          page \\Q<1-100>\\E        ; 1
          page [<1-9>]              ; 1
          """)
  void isSilent(String pattern, String fuzziness) {
    assertSilent(FuzzyRegexp.builder(pattern).fuzziness(Fuzziness.parse(fuzziness)));
  }

  @Test
  void aLiteralHoldsNoInterval() {
    assertSilent(FuzzyRegexp.builder("page <1-100>").literal(true));
  }

  @Test
  void aBudgetIsHeldAgainstTheCheapestEditThatCostsSomething() {
    FuzzyRegexp.Builder order = FuzzyRegexp.builder("ORDER").fuzziness(0.2);
    assertSilent(order.costs(Costs.builder().pair(new Costs.Pair('O', '0', 0.2)).build()));
    assertSilent(order.costs(Costs.builder().transpose(0.1).build()));
    assertWarns(order.costs(Costs.builder().pair(new Costs.Pair('O', '0', 0)).build()), "no edit");
    Costs dear = Costs.builder().substitute(3).insert(4).delete(4).build();
    assertWarns(FuzzyRegexp.builder("invoice").costs(dear), "the cheapest costs 3");
  }

  private static void assertWarns(FuzzyRegexp.Builder pattern, String phrase) {
    List<String> warnings = pattern.compile().warnings();
    assertEquals(1, warnings.size(), warnings::toString);
    assertTrue(warnings.get(0).contains(phrase), warnings::toString);
  }

  private static void assertSilent(FuzzyRegexp.Builder pattern) {
    assertEquals(List.of(), pattern.compile().warnings());
  }
}
