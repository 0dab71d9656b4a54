package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.ParsedPattern;

/**
 * Draws queries such as people write. Each starts from words of the text that it will search, so
 * that it has matches and near misses, and some of the words give way to classes, choices and gaps.
 */
final class OrdinaryQueries {
  private static final int[] WORD_COUNTS = {1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20};
  private static final int[] BRANCH_COUNTS = {2, 2, 3, 4, 6, 10, 20, 50};
  private static final int[] BASE_COUNTS = {18, 20, 22, 25, 30, 50, 100, 150, 300, 1000};
  private static final List<String> GAPS =
      List.of(
          ".*", ".{0,10}", ".{0,20}", ".{1,40}", ".{0,100}", ".{0,200}", "\\W+(?:\\w+\\W+){0,3}");
  private static final List<String> ANY_WORD =
      List.of("\\w+", "[A-Z][a-z]+", "\\S+", "\\d+", "\\d{2,4}", "\\p{L}{3,12}");
  private static final List<String> SPACES = List.of("\\s+", "\\s*", "\\W+", "[ -]?", ",? ");

  /** A pattern with its options, and a name for its costs. */
  record Query(String pattern, boolean phrase, double budget, String costName, Costs costs) {
    FuzzyRegexp compile() {
      FuzzyRegexp.Builder builder =
          phrase ? FuzzyRegexp.phrase(pattern) : FuzzyRegexp.builder(pattern);
      return builder.fuzziness(budget).costs(costs).compile();
    }
  }

  private final Random random;
  private final List<String> documents;

  OrdinaryQueries(Random random, List<String> documents) {
    this.random = random;
    this.documents = documents;
  }

  /** A query for prose or logs. One in five is a {@code fuzzy_phrase}. */
  Query forWords() {
    if (oneIn(5)) {
      String phrase = String.join(" ", words(pick(WORD_COUNTS)));
      boolean learnt = oneIn(2);
      Costs costs = learnt ? CostModels.learnt(random) : CostModels.SWAPS;
      return new Query(phrase, true, phrase.length() / 5.0, learnt ? "learnt" : "swaps", costs);
    }
    String pattern = oneIn(6) ? alternation() : decorated(words(pick(WORD_COUNTS)));
    pattern = (oneIn(4) ? "(?i)" : "") + (oneIn(5) ? "\\b(?:" + pattern + ")\\b" : pattern);
    String name = oneIn(2) ? "unit" : pick(List.copyOf(CostModels.FOR_WORDS.keySet()));
    return withBudget(pattern, name, CostModels.FOR_WORDS.get(name));
  }

  /** A primer or a read, perhaps with ambiguous bases, a spacer, or its reverse complement. */
  Query forBases() {
    String bases = bases(pick(BASE_COUNTS));
    String pattern = oneIn(3) ? ambiguous(bases) : bases;
    if (oneIn(6)) {
      pattern += "[ACGT]{%d,%d}".formatted(10, 10 + 5 * (1 + random.nextInt(20))) + bases(20);
    } else if (oneIn(3)) {
      pattern += "|" + MadeUpText.reverseComplement(bases);
    }
    String name = oneIn(2) ? "unit" : pick(List.copyOf(CostModels.FOR_BASES.keySet()));
    int budget = (int) (bases.length() * 0.15 * random.nextDouble()) + 1;
    return new Query(pattern, false, budget, name, CostModels.FOR_BASES.get(name));
  }

  /** The budget is up to three edits or up to a fifth of the length, but never over a third. */
  private Query withBudget(String pattern, String costName, Costs costs) {
    int length = ParsedPattern.parse(pattern, false, Limits.DEFAULT).root().shortest();
    int budget = oneIn(3) ? (int) (length * (0.1 + random.nextDouble() / 10)) : random.nextInt(4);
    return new Query(pattern, false, Math.min(budget, length / 3), costName, costs);
  }

  private String alternation() {
    int wordsEach = 1 + random.nextInt(3);
    return Stream.generate(() -> literal(String.join(" ", words(wordsEach))))
        .limit(pick(BRANCH_COUNTS))
        .collect(Collectors.joining("|"));
  }

  private String decorated(List<String> words) {
    String space = oneIn(4) ? pick(SPACES) : " ";
    int gapAt = oneIn(4) ? 1 + random.nextInt(words.size()) : -1;
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < words.size(); i++) {
      pattern.append(i == 0 ? "" : i == gapAt ? pick(GAPS) : space);
      String word = literal(words.get(i));
      pattern.append(
          switch (random.nextInt(20)) {
            case 0 -> words.size() > 2 ? pick(ANY_WORD) : word;
            case 1 -> "(?:" + word + "|" + literal(words(1).get(0)) + ")";
            case 2 -> word + pick(List.of("s?", "\\w*", "(?:e|en|es)?"));
            case 3 -> "(" + word + ")";
            case 4 -> words.size() > 1 ? "(?-f:" + word + ")" : word;
            case 5 -> word.replaceAll("\\d+", "\\\\d+").replaceFirst("[sz]", "[sz]");
            default -> word;
          });
    }
    return pattern.toString();
  }

  /** So many neighbouring words, or all of a shorter document's; five symbols at least. */
  private List<String> words(int count) {
    while (true) {
      List<String> all = List.of(pick(documents).strip().split("\\s+"));
      int first = random.nextInt(Math.max(1, all.size() - count + 1));
      List<String> words = all.subList(first, Math.min(all.size(), first + count));
      if (String.join("", words).length() >= 5) {
        return words;
      }
    }
  }

  private String bases(int count) {
    String document = pick(documents);
    int first = random.nextInt(document.length() - count + 1);
    return document.substring(first, first + count);
  }

  private String ambiguous(String bases) {
    List<String> items = new ArrayList<>(List.of(bases.split("")));
    Set<Integer> places = new LinkedHashSet<>();
    random.ints(1 + random.nextInt(3), 0, items.size()).forEach(places::add);
    places.forEach(at -> items.set(at, "[" + items.get(at) + pick(List.of("AG", "C", "T")) + "]"));
    return String.join("", items);
  }

  private static String literal(String text) {
    return text.replaceAll("[\\\\.^$|?*+()\\[\\]{}]", "\\\\$0");
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private int pick(int[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
