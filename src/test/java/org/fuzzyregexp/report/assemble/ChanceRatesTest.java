package org.fuzzyregexp.report.assemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Seeded.class)
class ChanceRatesTest {
  @ParameterizedTest
  @CsvSource({"0,0.288", "1,0.288", "2,0.288", "4,0.517", "20,0.849", "26,0.879", "64,0.947"})
  void keepsTheDocumentedRates(int symbols, double rate) {
    assertEquals(rate, ChanceRates.forAlphabet(symbols));
  }

  @Test
  void countsDistinctCodePoints() {
    assertEquals(0.517, ChanceRates.of("a🙂🙃aA🙂", Meter.unlimited()));
  }

  @Test
  void ratesRiseAndStayBelowOne() {
    for (int size = 2; size < 20_000; size++) {
      assertTrue(ChanceRates.forAlphabet(size) <= ChanceRates.forAlphabet(size + 1), "at " + size);
    }
    assertTrue(ChanceRates.forAlphabet(Character.MAX_CODE_POINT) < 1);
  }

  @Test
  void tableAndInterpolationAgreeWithTheSimulation(Random random) {
    for (int size : new int[] {2 + random.nextInt(31), 33 + random.nextInt(100), 3000}) {
      assertEquals(ChanceSimulation.rate(size, 1), ChanceRates.forAlphabet(size), 0.003, "" + size);
    }
  }

  @Test
  void simulationMeasuresEditDistance(Random random) {
    for (int round = 0; round < Seeded.rounds(30); round++) {
      int[] first = random.ints(random.nextInt(200), 0, 3).toArray();
      int[] second = random.ints(random.nextInt(200), 0, 3).toArray();
      int[][] table = new int[first.length + 1][second.length + 1];
      for (int i = 0; i <= first.length; i++) {
        for (int j = 0; j <= second.length; j++) {
          table[i][j] = i + j;
          if (i > 0 && j > 0) {
            int paired = table[i - 1][j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
            table[i][j] = Math.min(paired, 1 + Math.min(table[i - 1][j], table[i][j - 1]));
          }
        }
      }
      assertEquals(table[first.length][second.length], ChanceSimulation.distance(first, second, 3));
    }
  }
}
