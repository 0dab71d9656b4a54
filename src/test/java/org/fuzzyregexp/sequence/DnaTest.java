package org.fuzzyregexp.sequence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.limit.Limit;
import org.fuzzyregexp.report.GroupMatch;
import org.fuzzyregexp.report.Match;
import org.fuzzyregexp.report.Report;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class DnaTest {
  private static final List<Costs> COSTS =
      List.of(
          Costs.UNIT,
          Costs.builder().transpose(1).build(),
          Costs.builder().insert(Costs.NEVER).delete(Costs.NEVER).build(),
          Costs.builder().substitute(0.75).insert(1.5).build());

  private static FuzzyRegexp.Builder dna(String pattern) {
    return FuzzyRegexp.builder(pattern).dna(Strand.BOTH).fuzziness(0);
  }

  /** The reference never reverses a pattern: it reads the text's reverse complement instead. */
  @Test
  void costsAndStrandsAreThoseOfTheForwardPatternOnEitherStrandOfTheText(Random random) {
    RandomDna dna = new RandomDna(random);
    int onReverse = 0;
    for (int round = 0; round < Seeded.rounds(400); round++) {
      RandomDna.Pattern pattern = dna.pattern(random.nextInt(3) == 0);
      Costs costs = COSTS.get(random.nextInt(COSTS.size()));
      int budget = random.nextInt(3);
      Strand sought =
          List.of(Strand.BOTH, Strand.BOTH, Strand.FORWARD, Strand.REVERSE).get(round % 4);
      FuzzyRegexp regexp =
          dna(pattern.coded()).dna(sought).costs(costs).fuzziness(budget).compile();
      Reference plain =
          new Reference(
              FuzzyRegexp.builder(pattern.plain())
                  .costs(costs)
                  .fuzziness(budget)
                  .compile()
                  .program());
      String text = dna.textNear(pattern, 2, 2);
      String upper = text.toUpperCase(Locale.ROOT);
      String other = RandomDna.reverseComplement(upper);
      String label = regexp + " " + costs + " on " + text;

      double lowest =
          Math.min(
              sought == Strand.REVERSE ? Costs.NEVER : plain.lowestCost(upper),
              sought == Strand.FORWARD ? Costs.NEVER : plain.lowestCost(other));
      assertEquals(lowest, regexp.cost(text).orElse(Costs.NEVER), 1e-9, label);

      ReportOptions options =
          ReportOptions.builder()
              .select(List.of(Select.values()).get(random.nextInt(4)))
              .overlap(random.nextBoolean())
              .build();
      for (Match match : regexp.report(text, options).map(Report::matches).orElse(List.of())) {
        int length = text.length();
        double forward = plain.spanCosts(upper, match.start())[match.end()];
        double reverse = plain.spanCosts(other, length - match.end())[length - match.start()];
        assertTrue(match.strand() == sought || sought == Strand.BOTH, label);
        assertNotEquals(Strand.BOTH, match.strand(), label);
        assertEquals(
            match.strand() == Strand.FORWARD ? forward : reverse, match.cost(), 1e-9, label);
        if (sought == Strand.BOTH) {
          assertEquals(Math.min(forward, reverse), match.cost(), 1e-9, label);
        }
        onReverse += match.strand() == Strand.REVERSE ? 1 : 0;
      }
    }
    assertTrue(onReverse > Seeded.rounds(400) / 8, "too few matches to tell: " + onReverse);
  }

  @Test
  void groupsKeepTheirNumbersAndShowTheStoredText() {
    Report report = dna("(?<tag>AAC)N{2}(GGT?)").compile().report("ttccgagttc").orElseThrow();
    Match match = report.matches().get(0);
    assertEquals(Strand.REVERSE, match.strand());
    assertEquals(
        List.of(new GroupMatch(2, null, 2, 4, "cc"), new GroupMatch(1, "tag", 6, 9, "gtt")),
        match.groups());
  }

  @Test
  void aPalindromeIsOneMatchOnTheForwardStrand() {
    List<Match> matches = dna("(GA)ATTC").compile().report("cGAATTCc").orElseThrow().matches();
    assertEquals(1, matches.size());
    assertEquals(Strand.FORWARD, matches.get(0).strand());
    assertEquals(1, matches.get(0).groups().get(0).start());
  }

  @Test
  void textHasNoStrand() {
    assertNull(
        FuzzyRegexp.compile("GAATTC").report("GAATTC").orElseThrow().matches().get(0).strand());
    assertNotEquals(dna("GATT").compile(), dna("GATT").dna(Strand.FORWARD).compile());
  }

  @Test
  void aPairHoldsForEverySpellingAndForCodesMadeOfItsBases() {
    Costs costs =
        Costs.builder()
            .insert(Costs.NEVER)
            .delete(Costs.NEVER)
            .pair(new Pair('C', 'T', 0.25))
            .pair(new Pair('A', 'C', 2))
            .pair(new Pair('G', 'C', 3))
            .build();
    FuzzyRegexp.Builder forward = dna("ttcttRtt").dna(Strand.FORWARD).costs(costs).fuzziness(2.5);
    assertEquals(0.25, forward.compile().cost("uuuuuauu").orElseThrow());
    assertEquals(2, forward.compile().cost("TTCTTCTT").orElseThrow());
  }

  @Test
  void aLetterThatIsNoCodeIsRefused() {
    for (String pattern : List.of("ACGJ", "AC[GX]", "AC[^E]", "ACé")) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> dna(pattern).compile()).getMessage();
      assertTrue(message.contains("is no IUPAC code"), message);
    }
    assertTrue(dna("(?<exon>AC)\\w[A-Z]\\d?").compile().matches("acnt"));
  }

  @Test
  void aReadMayBeAsLongAsAnyPlainString(Random random) {
    String read = new RandomDna(random).bases(30_000);
    assertTrue(dna(read).compile().matches(RandomDna.reverseComplement(read)));
  }

  @Test
  void aRepeatedGroupCountsOnceForBothStrands() {
    int most = Limit.REPEATED_GROUPS.defaultValue();
    ReportOptions last = ReportOptions.builder().repeats(Repeats.LAST).build();
    String text = "GTGT".repeat(most);
    Match match =
        dna("(AC)+".repeat(most)).compile().report(text, last).orElseThrow().matches().get(0);
    assertEquals(Strand.REVERSE, match.strand());
    assertEquals(most, match.groups().size());

    FuzzyRegexp tooMany = dna("(AC)+".repeat(most + 1)).compile();
    assertThrows(IllegalArgumentException.class, () -> tooMany.report(text, last));
  }

  @Test
  void codesWithoutTheAlphabetEarnAWarning() {
    for (String primer :
        List.of("GACYNNCCATG", "ggactacnvgggtwtctaat", "CCAN{6}TGG", "(?i)GRCGYC")) {
      assertTrue(
          FuzzyRegexp.compile(primer).warnings().toString().contains("alphabet: dna"), primer);
      assertEquals(List.of(), dna(primer).compile().warnings());
    }
    for (String text :
        List.of("GATTACAGATTACA", "cataract", "catching", "background", "bag scan")) {
      assertFalse(FuzzyRegexp.compile(text).warnings().toString().contains("dna"), text);
    }
  }
}
