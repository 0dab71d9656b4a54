package org.fuzzyregexp.automaton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class AutomatonTest {
  @Test
  void invariantsHoldBothWays(Random random) {
    for (int round = 0; round < Seeded.rounds(1500); round++) {
      String pattern = RandomInputs.mixed(random).pattern(1 + random.nextInt(12));
      Automaton automaton = RandomInputs.compile(pattern, Costs.UNIT, 0).automaton();
      assertInvariants(automaton, pattern);
      assertInvariants(automaton.reverse(), pattern);
    }
  }

  private static void assertInvariants(Automaton automaton, String pattern) {
    int[] rank = new int[automaton.size()];
    int[] order = automaton.emptyOrder();
    IntStream.range(0, order.length).forEach(i -> rank[order[i]] = i + 1);
    for (int state = 0; state < automaton.size(); state++) {
      assertEquals(!automaton.isSymbol(state), rank[state] > 0, "an empty cycle in " + pattern);
      assertEquals(state == automaton.start(), automaton.predecessors(state).length == 0, pattern);
      assertEquals(state == automaton.accept(), automaton.successors(state).length == 0, pattern);
      for (int next : automaton.successors(state)) {
        assertTrue(automaton.isSymbol(next) || rank[state] < rank[next], pattern);
        assertTrue(
            next > state || !(automaton.isSymbol(state) || automaton.isSymbol(next)), pattern);
      }
    }
  }

  @Test
  void noLabelSplitsAClassEvenAmongThousandsOfOverlappingSets(Random random) {
    for (int sets : new int[] {5, 4000}) {
      StringBuilder pattern = new StringBuilder();
      random
          .ints(sets, 0x100, 0x5000)
          .forEach(last -> pattern.append("[a-\\x{%x}]".formatted(last)));
      Program program = RandomInputs.compile(pattern.toString(), Costs.UNIT, 0);
      for (int symbol : random.ints(200, 0, 0x5100).toArray()) {
        int standIn = program.alphabet().representative(program.alphabet().classOf(symbol));
        for (int state = 1; state <= sets; state++) {
          CodePointSet label = program.automaton().label(state);
          assertEquals(label.contains(symbol), label.contains(standIn));
        }
      }
    }
  }

  @Test
  void aClassOfAWholeWordHasSymbolsOfOneKindAndIsNamedByItsLowest() {
    Alphabet alphabet = FuzzyRegexp.phrase("Ελ-ab 東ก").compile().program().alphabet();
    BitSet seen = new BitSet();
    for (int symbol = 0; symbol <= Character.MAX_CODE_POINT; symbol++) {
      int symbolClass = alphabet.classOf(symbol);
      int lowest = alphabet.representative(symbolClass);
      if (Words.kind(symbol) != Words.kind(lowest) || seen.get(symbolClass) == (lowest == symbol)) {
        fail("U+%04X is in the class of U+%04X".formatted(symbol, lowest));
      }
      seen.set(symbolClass);
    }
    assertEquals(alphabet.size(), seen.cardinality());
  }

  @Test
  void aWholeWordKeepsNoTableOfAllWordSymbols() {
    long plain = FuzzyRegexp.phrase("Ada Lovelace").wholeWords(false).compile().ramBytesUsed();
    long whole = FuzzyRegexp.phrase("Ada Lovelace").compile().ramBytesUsed();
    assertTrue(whole < 1.5 * plain, whole + " bytes against " + plain);
  }

  @Test
  void sizeIsLinearInLoopsThatCanBeEmpty() {
    String pattern = "(?:a?".repeat(150) + ")*".repeat(150);
    assertTrue(RandomInputs.compile(pattern, Costs.UNIT, 0).automaton().size() < 150 * 8);
  }

  @Test
  void aPatternMatchesEverywhereWhenItMatchesNothing(Random random) {
    for (int round = 0; round < Seeded.rounds(1000); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, Ingredient.ANCHORS);
      String pattern = inputs.pattern(1 + random.nextInt(6));
      Program program = RandomInputs.compile(pattern, inputs.costs(), inputs.budget());
      assertEquals(
          new Reference(program).lowestCost("") != Costs.NEVER,
          program.matchesEverywhere(),
          pattern + " " + program.costs());
    }
  }
}
