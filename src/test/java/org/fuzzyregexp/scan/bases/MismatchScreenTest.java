package org.fuzzyregexp.scan.bases;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.scan.Scanner;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class MismatchScreenTest {
  private static final String ROUTE = "mismatches of bases";
  private static final Costs MISMATCHES =
      Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build();
  private static final List<String> NOISE =
      List.of("A", "C", "G", "T", "N", "u", "\n", "é", "日", "😀");

  private static String bases(Random random, int length) {
    return random
        .ints(length, 0, 4)
        .mapToObj(i -> "ACGT".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** A row of bases in which a few are classes, some with members that are no bases. */
  private static String widened(Random random, String primer) {
    return primer
        .chars()
        .mapToObj(Character::toString)
        .map(base -> random.nextInt(10) > 0 ? base : "[" + base + noise(random) + "]")
        .collect(Collectors.joining());
  }

  private static String noise(Random random) {
    return NOISE.get(random.nextInt(NOISE.size()));
  }

  private static String planted(Random random, String primer, int most) {
    List<String> symbols = new ArrayList<>(primer.chars().mapToObj(Character::toString).toList());
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      symbols.set(random.nextInt(symbols.size()), noise(random));
    }
    return bases(random, random.nextInt(90))
        + String.join("", symbols)
        + bases(random, random.nextInt(3) * 20);
  }

  @Test
  void findsWhatTheReferenceDoes(Random random) {
    int screened = 0;
    int found = 0;
    int rounds = Seeded.rounds(120);
    for (int round = 0; round < rounds; round++) {
      List<String> primers =
          Stream.generate(() -> bases(random, 16 + random.nextInt(16)))
              .limit(1 + random.nextInt(3))
              .toList();
      int mismatches = random.nextInt(4);
      double price = random.nextBoolean() ? 1 : 0.1;
      FuzzyRegexp regexp =
          FuzzyRegexp.builder(
                  primers.stream().map(p -> widened(random, p)).collect(Collectors.joining("|")))
              .caseInsensitive(random.nextBoolean())
              .costs(MISMATCHES.toBuilder().substitute(price).build())
              .fuzziness(mismatches * price)
              .compile();
      screened += regexp.engine().name().contains(ROUTE) ? 1 : 0;
      Reference reference = new Reference(regexp.program());
      Scanner scanner = regexp.engine().newScanner(Meter.unlimited());
      List<String> values = primers.stream().map(p -> planted(random, p, mismatches + 1)).toList();
      EngineChecks.assertMatchesValues(scanner, reference, values, regexp.toString());
      String text = String.join("", values);
      found +=
          EngineChecks.assertScans(scanner, reference, text, random, regexp.toString()) ? 1 : 0;
    }
    assertTrue(
        2 * screened > rounds && 2 * found > rounds, screened + " screened, " + found + " found");
  }

  @Test
  void isOnlyForBasesWithoutOtherEdits() {
    String primer = "AGAGTTTGATC[AC]TGGCTCAG";
    assertTrue(engineOf(primer, MISMATCHES).contains(ROUTE));
    assertFalse(engineOf(primer, Costs.UNIT).contains(ROUTE));
    assertFalse(engineOf(primer, MISMATCHES.toBuilder().transpose(1).build()).contains(ROUTE));
    assertFalse(engineOf("the harbour master signed", MISMATCHES).contains(ROUTE));
  }

  private static String engineOf(String pattern, Costs costs) {
    return FuzzyRegexp.builder(pattern).costs(costs).fuzziness(2).compile().engine().name();
  }
}
