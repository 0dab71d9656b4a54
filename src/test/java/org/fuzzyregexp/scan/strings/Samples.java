package org.fuzzyregexp.scan.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.ParsedPattern;

/** Random patterns of one kind, and texts that come close to them in many ways. */
public final class Samples {
  public enum Kind {
    PROSE,
    DNA,
    PERIODIC,
    NEARLY_PERIODIC,
    MIXED_PERIODS;

    static Kind any(Random random) {
      return List.of(values()).get(random.nextInt(values().length));
    }
  }

  /** The last two hold letters whose cases differ in UTF-8 width, and one beyond 16 bits. */
  private static final List<String> ALPHABETS =
      List.of("ab", "ab", "abc", "ACGT", "aAkK\u212A\u017Fs", "αΣςσ中\uD801\uDC00\uD801\uDC28a");

  private static final List<String> WORDS =
      List.of(
          ("the of and to a in that committee report Council members vote will must free goods"
                  + " Σύνοδος και της crisis financiële 2024, 中文 \uD83D\uDE00 it is not we")
              .split(" ", -1));

  private final Random random;
  private final Kind kind;
  private final int edits;
  private final int[] letters;
  private final List<Integer> word;
  private final List<Integer> otherWord;
  private final List<Integer> pattern;

  public Samples(Random random, Kind kind, int length, int edits) {
    this.random = random;
    this.kind = kind;
    this.edits = edits;
    String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
    letters = (kind == Kind.DNA ? "ACGT" : alphabet).codePoints().toArray();
    int longestWord = random.nextBoolean() ? 4 : 1 + length / (random.nextBoolean() ? 24 : 4);
    word = noise(1 + random.nextInt(longestWord));
    otherWord = noise(1 + random.nextInt(longestWord));
    pattern = background(length);
    if (kind == Kind.MIXED_PERIODS) {
      int from = random.nextInt(length);
      int to = random.nextBoolean() ? length : from + random.nextInt(length - from);
      for (int at = from; at < to; at++) {
        pattern.set(at, otherWord.get(at % otherWord.size()));
      }
    }
    if (kind == Kind.NEARLY_PERIODIC || (kind == Kind.MIXED_PERIODS && random.nextBoolean())) {
      damage(pattern, random.nextInt(2 * edits + 2));
    }
  }

  public static Program compile(String pattern, boolean ignoreCase, Costs costs, double budget) {
    ParsedPattern parsed = ParsedPattern.literal(pattern, ignoreCase, Limits.DEFAULT);
    return Program.compile(parsed, costs, Fuzziness.of(budget), Limits.DEFAULT);
  }

  String pattern() {
    return spell(pattern);
  }

  /** Edited copies and parts of the pattern among stretches of its kind and of others. */
  public String text(int length) {
    List<Integer> text = new ArrayList<>();
    while (text.size() < length) {
      int size = 1 + random.nextInt(2 * pattern.size());
      List<Integer> part =
          switch (random.nextInt(10)) {
            case 0, 1, 2 -> new ArrayList<>(pattern);
            case 3 -> new ArrayList<>(pattern.subList(size / 2, pattern.size()));
            case 4 -> noise(1 + size / 8);
            case 5 -> repeat(otherWord, 1 + size / 2);
            default -> background(2 * size);
          };
      damage(part, random.nextInt(edits + 3));
      text.addAll(part);
    }
    return spell(text.subList(0, random.nextInt(4) == 0 ? text.size() : length));
  }

  /** Weights that may be never, and with {@code listed}, a swap or pairs among the letters. */
  Costs costs(boolean listed) {
    Costs.Builder costs = Costs.builder().substitute(weight()).insert(weight()).delete(weight());
    if (listed && random.nextBoolean()) {
      costs.transpose(weight());
    }
    for (int i = 0; listed && i < Math.min(3, letters.length); i++) {
      int next = letters[(i + 1) % letters.length];
      switch (random.nextInt(6)) {
        case 0 -> costs.pair(new Pair(letters[i], next, random.nextInt(3) * 0.2));
        case 1 -> costs.pair(new Pair(letters[i], next, weight()));
        case 2 -> costs.pair(new Pair(letters[i], Pair.NONE, weight()));
        case 3 -> costs.pair(new Pair(Pair.NONE, next, weight()));
        default -> {}
      }
    }
    return costs.build();
  }

  private double weight() {
    double[] weights = {0.5, 0.7, 1, 1, 1.1, 1.5, 2, 3, Costs.NEVER};
    return weights[random.nextInt(weights.length)];
  }

  private List<Integer> background(int length) {
    return switch (kind) {
      case PROSE -> prose(length);
      case DNA -> noise(length);
      case PERIODIC, NEARLY_PERIODIC, MIXED_PERIODS -> repeat(word, length);
    };
  }

  private List<Integer> prose(int length) {
    List<Integer> prose = new ArrayList<>();
    while (prose.size() < length) {
      (WORDS.get(random.nextInt(WORDS.size())) + " ").codePoints().forEach(prose::add);
    }
    return new ArrayList<>(prose.subList(0, length));
  }

  private List<Integer> noise(int length) {
    List<Integer> noise = new ArrayList<>();
    random.ints(length, 0, letters.length).forEach(letter -> noise.add(letters[letter]));
    return noise;
  }

  private List<Integer> repeat(List<Integer> unit, int length) {
    List<Integer> repeated = new ArrayList<>();
    for (int at = random.nextInt(unit.size()); repeated.size() < length; at++) {
      repeated.add(unit.get(at % unit.size()));
    }
    return repeated;
  }

  /** Edits fall anywhere, or near the last one, or near an end, where the hard cases are. */
  private void damage(List<Integer> symbols, int count) {
    int at = 0;
    for (int edit = 0; edit < count && symbols.size() > 2; edit++) {
      int near = at + random.nextInt(4 * word.size() + 4) - 2 * word.size() - 2;
      at = Math.floorMod(random.nextBoolean() ? random.nextInt() : near, symbols.size() - 1);
      int letter = random.nextInt(8) == 0 ? '#' : letters[random.nextInt(letters.length)];
      switch (random.nextInt(7)) {
        case 0, 1 -> symbols.set(at, letter);
        case 2, 3 -> symbols.add(at, letter);
        case 4, 5 -> symbols.remove(at);
        default -> symbols.add(at, symbols.remove(at + 1));
      }
    }
  }

  private static String spell(List<Integer> symbols) {
    StringBuilder text = new StringBuilder();
    symbols.forEach(text::appendCodePoint);
    return text.toString();
  }
}
