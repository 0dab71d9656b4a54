package org.fuzzyregexp.lucene.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomSearches;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.scan.Stretch;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Scanning only the surroundings of pieces must find every match end that a full scan does. */
@ExtendWith(Seeded.class)
class SieveTest {
  private int ends;

  @Test
  void findsEveryMatchOfRandomPatterns(Random random) {
    Map<Class<?>, Integer> mostlySkipped = new HashMap<>();
    for (int round = 0; round < Seeded.rounds(1200); round++) {
      RandomSearches searches = new RandomSearches(random);
      FuzzyRegexp loose = searches.regexp();
      StringBuilder text = new StringBuilder(searches.textNear(loose));
      // With no slack in the budget, a cover that is a piece short shows.
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(loose.pattern())
              .caseInsensitive(loose.caseInsensitive())
              .costs(loose.costs())
              .fuzziness(loose.cost(text.toString()).orElse(Math.min(9, loose.budget())))
              .compile();
      Sieve sieve = Sieve.of(regexp.program(), Meter.unlimited());
      if (sieve == null) {
        continue;
      }

      for (int more = random.nextInt(4); more > 0; more--) {
        text.append(random.nextBoolean() ? searches.text(40) : "·".repeat(random.nextInt(1200)));
        text.append(searches.textNear(regexp));
      }
      mostlySkipped.merge(
          sieve.getClass(), shareScanned(regexp, text.toString()) < 0.5 ? 1 : 0, Integer::sum);
    }
    assertTrue(ends > Seeded.rounds(200), "too few matches to tell: " + ends);

    for (Class<?> kind : List.of(SamplingSieve.class, ShiftOrSieve.class)) {
      assertTrue(
          mostlySkipped.get(kind) > Seeded.rounds(20), "too little skipped: " + mostlySkipped);
    }
  }

  @Test
  void readsLittleOfALongValue() {
    String filler = "Le présent règlement entre en vigueur. ".repeat(2000);
    FuzzyRegexp regexp = FuzzyRegexp.builder("(?i)human rights violations").fuzziness(2).compile();
    assertTrue(shareScanned(regexp, filler + "HUMAN RIGHTſ violatons" + filler) < 0.001);
    assertTrue(ends > 0);
    ends = 0;
    FuzzyRegexp date = FuzzyRegexp.builder("\\d{4}-\\d\\d-\\d\\d").fuzziness(1).compile();
    assertTrue(shareScanned(date, filler + "1999-12/31" + filler) < 0.001);
    assertEquals(1, ends);
  }

  @Test
  void aLoopReachesAsFarAsItsOwnSymbolsAndTheEdits(Random random) {
    Costs costs = Costs.builder().insert(Costs.NEVER).pair(new Costs.Pair('0', 'Ο', 0)).build();
    FuzzyRegexp regexp =
        FuzzyRegexp.builder("<\\d+(?-f:ledger)(\\d|,\\d)*>").fuzziness(2).costs(costs).compile();
    String filler = " ".repeat(100_000);
    for (int round = 0; round < 10; round++) {
      StringBuilder digits = new StringBuilder("7Ο".repeat(1500));
      digits.setCharAt(1 + random.nextInt(2998), 'x');
      assertTrue(
          shareScanned(regexp, filler + "<" + digits + "ledger" + digits + ",1>" + filler) < 0.05);
    }
    assertTrue(ends >= 10);
  }

  @Test
  void everySubstituteInALoopAddsToItsReach() {
    Costs costs = Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build();
    FuzzyRegexp regexp =
        FuzzyRegexp.builder("(?-f:ledger)\\d+(?-f:;)").fuzziness(20).costs(costs).compile();
    shareScanned(regexp, "ledger" + ("1".repeat(100) + "x").repeat(20) + ";" + " ".repeat(2000));
    assertEquals(1, ends);
  }

  @Test
  void stopsSievingWherePiecesAreEverywhereAndResumesAfterwards(Random random) {
    FuzzyRegexp regexp = FuzzyRegexp.builder("abababéababab-cdcdcdcdcdcd").fuzziness(1).compile();
    StringBuilder text = new StringBuilder();
    while (text.length() < 200_000) {
      text.append("ab".repeat(random.nextInt(3000))).append("ababxbéababab-cdcdcdcdcdcd");
    }
    text.append("é.".repeat(400_000)).append(regexp.pattern());
    double share = shareScanned(regexp, text.toString());
    assertTrue(share > 0.1 && share < 0.3, "scanned " + share);
  }

  @Test
  void findsEachOfManyWords(Random random) {
    RandomInputs letters = new RandomInputs(random, Set.of(), "abcdefghéσ");
    for (int count : new int[] {9, ShiftOrSieve.MOST_PIECES, 200}) {
      List<String> words =
          Stream.generate(() -> letters.text(6 + random.nextInt(2))).limit(count).toList();
      FuzzyRegexp regexp = FuzzyRegexp.builder(String.join("|", words)).fuzziness(0).compile();
      ends = 0;
      assertTrue(shareScanned(regexp, String.join(" ".repeat(200), words)) < 0.2);
      assertTrue(ends >= count);
    }
  }

  @Test
  void shortPiecesGetNoSieve() {
    assertNull(Sieve.of(FuzzyRegexp.compile("invoice").program(), Meter.unlimited()));
  }

  @Test
  void aCheapSwapCannotBreakTwoPieces() {
    Costs swaps = Costs.builder().transpose(1).build();
    FuzzyRegexp regexp = FuzzyRegexp.builder("abcdefghijkl").fuzziness(1).costs(swaps).compile();
    for (int at = 0; at < 11; at++) {
      char[] text = regexp.pattern().toCharArray();
      text[at] = regexp.pattern().charAt(at + 1);
      text[at + 1] = regexp.pattern().charAt(at);
      assertEquals(1, shareScanned(regexp, new String(text)));
    }
  }

  /** Checks the ends and their costs. The value lies between bytes that must not count. */
  private double shareScanned(FuzzyRegexp regexp, String text) {
    byte[] bytes = Utf8.encode("a" + text + "b".repeat(text.length() % 10));
    Stretch value = new Stretch().value(bytes, 1, 1 + Utf8.encodedLength(text));
    Scanner scanner = regexp.engine().newScanner(Meter.unlimited());
    Map<Integer, Long> expected = new TreeMap<>();
    addEnds(scanner, value, expected);

    Meter meter = Meter.unlimited();
    NearPieces surroundings = new NearPieces(Sieve.of(regexp.program(), meter), meter);
    surroundings.start(bytes, value.start(), value.end());
    Map<Integer, Long> found = new TreeMap<>();
    double scanned = 0;
    for (int last = 0; surroundings.next(); last = surroundings.to()) {
      assertTrue(surroundings.from() > last, "stretches ascend and do not touch");
      addEnds(scanner, value.window(surroundings.from(), surroundings.to()), found);
      scanned += surroundings.to() - surroundings.from();
    }
    assertEquals(expected, found, () -> regexp + " " + regexp.costs() + " on " + text);
    ends += expected.size();
    return scanned / (value.end() - value.start());
  }

  private static void addEnds(Scanner scanner, Stretch stretch, Map<Integer, Long> costByEnd) {
    scanner.scan(stretch, (end, cost) -> costByEnd.put(end, Math.round(cost * 1e6)) == null);
  }
}
