package org.fuzzyregexp.scan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.RandomSearches;
import org.fuzzyregexp.scan.choice.Strategy;
import org.fuzzyregexp.scan.lists.ListEngine;
import org.fuzzyregexp.scan.lists.ListScanner;
import org.fuzzyregexp.testing.EngineChecks;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class ListEngineTest {
  @Test
  void aListFindsWhatTheReferenceFindsForEachMember(Random random) {
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(80); round++) {
      RandomSearches searches = new RandomSearches(random);
      int padding = random.nextInt(8);
      List<FuzzyRegexp> members =
          IntStream.range(0, 2 + random.nextInt(8))
              .mapToObj(i -> searches.regexp(padding))
              .toList();
      ListScanner scanner = scannerOf(members.stream().map(FuzzyRegexp::program).toList());
      for (int texts = 0; texts < 4; texts++) {
        // Some matches straddle the border between two of the screen's chunks of 512 bytes.
        StringBuilder text = new StringBuilder(searches.text(texts == 0 ? 490 : 0));
        for (int parts = texts == 1 ? 3 : 1; parts > 0; parts--) {
          text.append(searches.textNear(members.get(random.nextInt(members.size()))));
        }
        matches += check(scanner, members, text.toString(), random) ? 1 : 0;
      }
    }
    assertTrue(matches > Seeded.rounds(80), "too few matches to tell: " + matches);
  }

  private static boolean check(
      ListScanner scanner, List<FuzzyRegexp> members, String text, Random random) {
    int symbols = text.codePointCount(0, text.length());
    int from = random.nextInt(4) > 0 ? 0 : text.offsetByCodePoints(0, random.nextInt(symbols + 1));
    double[] expected = new double[text.length() + 1];
    Arrays.fill(expected, Costs.NEVER);
    BitSet matching = new BitSet();
    for (int member = 0; member < members.size(); member++) {
      double[] own = endCosts(members.get(member).program(), text, from);
      Arrays.setAll(expected, end -> Math.min(expected[end], own[end]));
      matching.set(member, Arrays.stream(own).anyMatch(cost -> cost != Costs.NEVER));
    }
    String label = members + " " + members.stream().map(FuzzyRegexp::costs).toList() + " " + text;
    assertArrayEquals(
        expected, EngineChecks.endCosts(scanner, text, from, text.length()), 1e-9, label);
    if (from == 0) {
      Stretch whole = Stretch.of(text);
      assertEquals(!matching.isEmpty(), scanner.matches(whole), label);
      assertEquals(matching, scanner.matchingMembers(whole), label);
      assertEquals(
          Arrays.stream(expected).min().orElseThrow(), scanner.lowestCost(whole), 1e-9, label);
    }
    return !matching.isEmpty();
  }

  /** The reference is too slow for a long text, so there the member's engine reads all of it. */
  private static double[] endCosts(Program member, String text, int from) {
    return text.length() - from < 30
        ? new Reference(member).endCosts(text, from, text.length())
        : EngineChecks.endCosts(
            Strategy.light(member).newScanner(Meter.unlimited()), text, from, text.length());
  }

  @Test
  void aBatchGetsTheAnswersOfTheAlternation(Random random) {
    for (int round = 0; round < Seeded.rounds(25); round++) {
      RandomInputs inputs = RandomInputs.mixed(random, RandomInputs.Ingredient.GAPS);
      Costs costs = inputs.costs();
      double budget = inputs.budget();
      List<String> patterns =
          IntStream.range(0, 2 + random.nextInt(8))
              .mapToObj(i -> "(?:" + inputs.pattern(3) + inputs.text(4 + random.nextInt(8)) + ")")
              .toList();
      Program whole = RandomInputs.compile(String.join("|", patterns), costs, budget);
      List<String> values =
          IntStream.range(0, 4).mapToObj(i -> inputs.textNear(whole.root(), 5, 4)).toList();
      EngineChecks.assertMatchesValues(
          scannerOf(
              patterns.stream().map(each -> RandomInputs.compile(each, costs, budget)).toList()),
          new Reference(whole),
          values,
          patterns + " " + costs + " " + budget);
    }
  }

  /** Plain names use up their whole budget, which is where a test of neighbours could go wrong. */
  @Test
  void namesAreFoundWithEveryKindOfEditBesideTheirPieces(Random random) {
    for (int round = 0; round < Seeded.rounds(60); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijkl");
      Costs costs = round % 2 == 0 ? Costs.UNIT : Costs.builder().transpose(1).build();
      int budget = 1 + random.nextInt(4);
      List<Program> members =
          IntStream.range(0, 6)
              .mapToObj(i -> inputs.text(3 * budget + 2 + random.nextInt(8)))
              .map(name -> RandomInputs.compile(name, costs, budget))
              .toList();
      ListScanner scanner = scannerOf(members);
      for (int texts = 0; texts < 60; texts++) {
        int member = random.nextInt(members.size());
        String text = inputs.textNear(members.get(member).root(), budget + 1, 5);
        boolean expected =
            Arrays.stream(endCosts(members.get(member), "·".repeat(30) + text, 0))
                .anyMatch(cost -> cost != Costs.NEVER);
        assertEquals(expected, scanner.matchingMembers(Stretch.of("·" + text)).get(member), text);
      }
    }
  }

  /** Swaps fall on the borders of pieces, and long names have edits far from each piece. */
  @Test
  void phrasesAreFoundThroughSwapsAndFarEdits(Random random) {
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(150); round++) {
      RandomInputs inputs =
          new RandomInputs(random, Set.of(), "abcdefghijkl".substring(random.nextInt(9)));
      Costs.Builder costs = Costs.builder().transpose(round % 5 == 0 ? 0.5 : 1);
      if (round % 3 == 0) {
        costs.pair(new Costs.Pair('k', 'l', 0.25)).pair(new Costs.Pair('j', 'k', 0.25));
      }
      int budget = 1 + random.nextInt(9);
      List<String> names =
          IntStream.range(0, 6)
              .mapToObj(i -> inputs.text(3 * budget + 2 + random.nextInt(20)))
              .toList();
      List<Program> members =
          names.stream().map(name -> RandomInputs.compile(name, costs.build(), budget)).toList();
      ListScanner scanner = scannerOf(members);
      for (int texts = 0; texts < 40; texts++) {
        int member = random.nextInt(members.size());
        String text = inputs.text(random.nextInt(3)) + garbled(names.get(member), budget, random);
        boolean expected =
            Arrays.stream(endCosts(members.get(member), "·".repeat(30) + text, 0))
                .anyMatch(cost -> cost != Costs.NEVER);
        assertEquals(
            expected,
            scanner.matchingMembers(Stretch.of("·".repeat(1 + texts % 2 * 500) + text)).get(member),
            names.get(member) + " within " + budget + " in " + text);
        matches += expected ? 1 : 0;
      }
    }
    assertTrue(matches > Seeded.rounds(4000), "too few matches to tell: " + matches);
  }

  /**
   * Cheap swaps are spelled into the keys, and cheap spaces and hyphens are erased. The texts have
   * as many of those as the budget allows, besides other edits, and some lie across two chunks.
   */
  @Test
  void namesAreFoundThroughCheapSwapsSpacesAndHyphens(Random random) {
    int matches = 0;
    for (int round = 0; round < Seeded.rounds(150); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijké日 -");
      Costs.Builder builder = Costs.builder().substitute(round % 7 == 0 ? 1.5 : 1);
      if (round % 3 != 0) {
        builder.transpose(random.nextBoolean() ? 0.5 : 0.25);
      }
      if (round % 3 != 1) {
        builder.pair(new Costs.Pair(Costs.Pair.NONE, '-', 0.25));
        builder.pair(new Costs.Pair(' ', Costs.Pair.NONE, 0.5)).pair(new Costs.Pair('a', 'b', 0.5));
        builder.pair(new Costs.Pair('k', round % 5 == 0 ? '-' : 'j', 0.25));
      }
      Costs costs = builder.build();
      int budget = 1 + random.nextInt(2);
      List<String> names =
          Stream.generate(() -> inputs.text(4 * budget + 3 + random.nextInt(5))).limit(6).toList();
      List<String> shapes = List.of("%s", "%s", "%s", "(?i)%s", "%s[ a]?", "(?-f:%s)|xyzxyzxyz");
      List<Program> members =
          IntStream.range(0, names.size())
              .mapToObj(
                  i -> RandomInputs.compile(shapes.get(i).formatted(names.get(i)), costs, budget))
              .toList();
      ListScanner scanner = scannerOf(members);
      for (int texts = 0; texts < 12; texts++) {
        int member = random.nextInt(members.size());
        StringBuilder text = new StringBuilder(names.get(member));
        for (int left = 1 + random.nextInt(3 * budget); left > 0; left--) {
          int at = random.nextInt(text.length() - 1);
          switch (random.nextInt(7)) {
            case 0 -> text.setCharAt(at, inputs.text(1).charAt(0));
            case 1, 2 -> text.insert(at, '-');
            case 3 -> text.deleteCharAt(Math.max(at, text.indexOf(" ")));
            default -> text.insert(at + 2, text.charAt(at)).deleteCharAt(at);
          }
        }
        String padding =
            (texts % 3 == 0 ? "-" : "x").repeat(texts % 2 * (495 + random.nextInt(20)));
        boolean expected = new Reference(members.get(member)).lowestCost("" + text) != Costs.NEVER;
        assertTrue(
            !expected || scanner.matchingMembers(Stretch.of(padding + text)).get(member),
            members.get(member).root() + " within " + budget + " at " + costs + " in " + text);
        matches += expected ? 1 : 0;
      }
    }
    assertTrue(matches > Seeded.rounds(400), "too few matches to tell: " + matches);
  }

  /**
   * The budget is just what the text's runs and other edits cost. Short runs are counted beside a
   * key, and under a flat gap function the matches with a long run have keys of their own.
   */
  @Test
  void namesAreFoundThroughRuns(Random random) {
    for (int round = 0; round < Seeded.rounds(400); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijkl");
      boolean flat = round % 2 == 0;
      Gap gap = flat ? new Gap.Log(1, 0.3) : new Gap.Affine(1.5, 0.5);
      Costs.Builder costs = Costs.builder().insert(gap).transpose(0.5 + random.nextInt(2));
      Costs priced = (flat ? costs : costs.delete(gap)).build();
      List<String> names =
          Stream.generate(() -> inputs.text(20 + random.nextInt(8))).limit(6).toList();
      StringBuilder text = new StringBuilder(names.get(0));
      double spent = 0;
      for (int part = 3; part >= 0; part--) {
        int at = 5 * part + random.nextInt(3);
        int run = 1 + random.nextInt(flat && random.nextBoolean() ? 30 : 3);
        switch (random.nextInt(6)) {
          case 0 -> {
            text.insert(at, "x".repeat(run));
            spent += gap.cost(run);
          }
          case 1 -> {
            text.delete(at, at + (flat ? 1 : run));
            spent += flat ? 1 : gap.cost(run);
          }
          case 2 -> {
            text.setCharAt(at, 'x');
            spent += 1;
          }
          case 3 -> {
            text.insert(at + 2, text.charAt(at)).deleteCharAt(at);
            spent += priced.transpose();
          }
          default -> {}
        }
      }
      double budget = spent;
      ListScanner scanner =
          scannerOf(names.stream().map(it -> RandomInputs.compile(it, priced, budget)).toList());
      String padding = "·".repeat(round % 4 / 2 * (240 + random.nextInt(20)));
      assertTrue(
          scanner.matchingMembers(Stretch.of(padding + text)).get(0),
          names.get(0) + " within " + budget + " at " + priced + " in " + text);
    }
  }

  /** Spreads the edits evenly, half of them swaps, so that few pieces stay whole. */
  private static String garbled(String name, int edits, Random random) {
    StringBuilder text = new StringBuilder(name);
    int share = name.length() / (edits + 1);
    int spared = random.nextInt(edits + 1);
    for (int part = edits; part >= 0; part--) {
      int at = Math.min(part * share + random.nextInt(share), text.length() - 2);
      switch (part == spared ? -1 : random.nextInt(6)) {
        case -1 -> {}
        case 0 -> text.setCharAt(at, 'x');
        case 1 -> text.insert(at, 'x');
        case 2 -> text.deleteCharAt(at);
        default -> text.insert(at + 2, text.charAt(at)).deleteCharAt(at);
      }
    }
    return text.toString();
  }

  @Test
  void onlyMembersWhosePiecesAreNearGetAnEngine(Random random) {
    RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijklmnopqrst");
    List<String> names = IntStream.range(0, 500).mapToObj(i -> inputs.text(16)).toList();
    List<Program> members = new ArrayList<>();
    names.forEach(name -> members.add(RandomInputs.compile(name, Costs.UNIT, 2)));
    AtomicInteger made = new AtomicInteger();
    ListEngine engine =
        ListEngine.of(
            members,
            Strategy::choose,
            program -> {
              made.incrementAndGet();
              return Strategy.light(program);
            });
    String text = inputs.text(50_000) + names.get(7).substring(1) + inputs.text(50_000);
    BitSet matching = engine.newScanner(Meter.unlimited()).matchingMembers(Stretch.of(text));
    assertEquals("{7}", matching.toString());
    assertTrue(made.get() < 10, made + " engines");
  }

  /**
   * Each text repeats a few lines that are close to the members, as a log does. So the screen gives
   * up on some members after the first texts, while it goes on serving the others.
   */
  @Test
  void membersWhosePiecesAreEverywhereKeepTheirMatches(Random random) {
    for (int round = 0; round < Seeded.rounds(4); round++) {
      RandomInputs inputs = new RandomInputs(random, Set.of(), "abcdefghijkl");
      String shared = inputs.text(10);
      List<Program> members =
          IntStream.range(0, 6)
              .mapToObj(i -> (i % 2 == 0 ? shared : inputs.text(10)) + inputs.text(10))
              .map(pattern -> RandomInputs.compile(pattern, Costs.UNIT, 2))
              .toList();
      ListScanner scanner = scannerOf(members);
      String log = (shared + "-".repeat(10)).repeat(5_000);
      for (int texts = 0; texts < 4; texts++) {
        assertEquals(new BitSet(), scanner.matchingMembers(Stretch.of(log)));
      }
      for (int texts = 0; texts < 12; texts++) {
        int member = texts % members.size();
        Reference reference = new Reference(members.get(member));
        String text = inputs.textNear(members.get(member).root(), 3, 3);
        assertEquals(
            reference.lowestCost(text) != Costs.NEVER,
            scanner.matchingMembers(Stretch.of(text)).get(member),
            text);
        EngineChecks.assertMatchesValues(scanner, reference, List.of(text, shared), text);
      }
    }
  }

  private static ListScanner scannerOf(List<Program> members) {
    return ListEngine.of(members, Strategy::choose, Strategy::light).newScanner(Meter.unlimited());
  }
}
