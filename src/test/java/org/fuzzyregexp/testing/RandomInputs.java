package org.fuzzyregexp.testing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Costs.Pair;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.cost.Gap;
import org.fuzzyregexp.limit.Limits;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.syntax.ParsedPattern;
import org.fuzzyregexp.syntax.PatternEnds;
import org.fuzzyregexp.text.CodePointSet;

/** Random patterns, texts and cost models over one small alphabet, so that they often meet. */
public final class RandomInputs {
  /** What patterns and cost models may use beyond symbols, classes, choices and repeats. */
  public enum Ingredient {
    ANCHORS,
    EXACT_PARTS,
    GROUPS,
    CASE_FOLDING,
    WEIGHTS,
    PAIRS,
    SWAPS,
    GAPS
  }

  /** Symbols of every UTF-8 width, cases of different widths, and line breaks. */
  private static final List<String> ALPHABETS =
      List.of(
          "ab",
          "abc",
          "abc ",
          "acgt",
          "abcdefgh",
          "ab \n\r",
          "aAbB ",
          "aé日🙂",
          "éèÉα本日",
          "kK\u212Aσς Σ",
          "🙂🙃𐐀𐐨a");

  private static final List<String> ANCHORS =
      List.of("^", "$", "\\A", "\\z", "\\b", "\\B", "(?m:^)", "(?m:$)");
  private static final List<String> NAMED = List.of(".", ".", "\\w", "\\s", "\\W", "(?s:.)");
  private static final List<String> QUANTIFIERS =
      List.of("*", "*", "+", "+", "?", "?", "{2}", "{1,3}", "{0,2}", "{2,}", "{2,3}");
  private static final List<String> CAPS =
      List.of(
          "{e<=0}",
          "{e<=1}",
          "{e<=1}",
          "{e<=1}",
          "{e<=2}",
          "{i<=1}",
          "{d<=1}",
          "{s<=1}",
          "{s<=2}",
          "{i<=1,d<=1}",
          "{d<=1,s<=1,e<=1}",
          "{i<=1,s<=2,e<=2}");
  private static final double[] PRICES = {0.1, 0.25, 0.3, 0.5, 0.75, 1, 1, 1, 1.5, 2, Math.E};

  private final Random random;
  private final Set<Ingredient> ingredients;
  private final int[] alphabet;
  private boolean capped;
  private boolean looksAround;

  /** Picks an alphabet at random. */
  public RandomInputs(Random random, Set<Ingredient> ingredients) {
    this(random, ingredients, ALPHABETS.get(random.nextInt(ALPHABETS.size())));
  }

  public RandomInputs(Random random, Set<Ingredient> ingredients, String alphabet) {
    this.random = random;
    this.ingredients = ingredients;
    this.alphabet = alphabet.codePoints().toArray();
  }

  /** Uses a random half of all ingredients but the excluded ones. Make a new one for each round. */
  public static RandomInputs mixed(Random random, Ingredient... excluded) {
    return new RandomInputs(random, someIngredients(random, excluded));
  }

  /** A random half of all ingredients but the excluded ones. */
  public static Set<Ingredient> someIngredients(Random random, Ingredient... excluded) {
    Set<Ingredient> ingredients = EnumSet.allOf(Ingredient.class);
    ingredients.removeIf(
        ingredient -> random.nextBoolean() || List.of(excluded).contains(ingredient));
    return ingredients;
  }

  /** From here on every pattern has caps, and no cost model has gap functions. */
  public RandomInputs withCaps() {
    capped = true;
    return this;
  }

  /** From here on most patterns have lookaround. */
  public RandomInputs withLookaround() {
    looksAround = true;
    return this;
  }

  /** Compiles a pattern under the default limits. */
  public static Program compile(String pattern, Costs costs, double budget) {
    ParsedPattern parsed = ParsedPattern.parse(pattern, false, Limits.DEFAULT);
    return Program.compile(parsed, costs, Fuzziness.of(budget), Limits.DEFAULT);
  }

  /** The same program under {@code whole_words}. */
  public static Program asWholeWords(Program program) {
    Node root = PatternEnds.apply(program.root(), true, 0);
    return program.derive(root, program.costs(), program.budget());
  }

  /** Like {@link #mixed}, over symbols of every part that there is in words. */
  public static RandomInputs ofWords(Random random, Ingredient... excluded) {
    List<String> alphabets = List.of("ab ", "aab  .", "a日 ", "aAก日,\n");
    return new RandomInputs(
        random,
        mixed(random, excluded).ingredients,
        alphabets.get(random.nextInt(alphabets.size())));
  }

  /** A pattern with about so many symbols written in it. */
  public String pattern(int symbols) {
    String flags = sometimes(Ingredient.CASE_FOLDING, 2) ? "(?i)" : "";
    String body = sequence(Math.max(1, symbols));
    boolean capsAll = capped && (CAPS.stream().noneMatch(body::contains) || random.nextInt(6) == 0);
    return flags + (capsAll ? "(?:" + body + ")" + pick(CAPS) : body);
  }

  private String sequence(int symbols) {
    StringBuilder pattern = new StringBuilder();
    for (int left = symbols; left > 0; ) {
      int size = random.nextInt(4) == 0 ? 1 + random.nextInt(left) : 1;
      pattern.append(anchor()).append(size == 1 && random.nextInt(8) > 0 ? atom() : group(size));
      String caps = capped && random.nextInt(size == 1 ? 6 : 2) == 0 ? pick(CAPS) : "";
      String quantifier = random.nextInt(size == 1 ? 5 : 2) == 0 ? pick(QUANTIFIERS) : "";
      pattern.append(capped && random.nextBoolean() ? caps + quantifier : quantifier + caps);
      left -= size;
    }
    return pattern.append(anchor()).toString();
  }

  private String group(int symbols) {
    List<String> branches = new ArrayList<>();
    for (int left = symbols; left > 0; ) {
      int size = 1 + random.nextInt(left);
      branches.add(sequence(size));
      left -= size;
    }
    if (random.nextInt(8) == 0) {
      branches.add(random.nextInt(branches.size() + 1), anchor() + anchor());
    }
    String opener =
        sometimes(Ingredient.EXACT_PARTS, 3)
            ? "(?-f:"
            : sometimes(Ingredient.GROUPS, 2) ? "(" : "(?:";
    return opener + String.join("|", branches) + ")";
  }

  /** A lookaround with a short body, which may have anchors and further lookarounds in it. */
  public String lookaround() {
    return lookaround(2);
  }

  private String lookaround(int depth) {
    List<String> branches = new ArrayList<>();
    do {
      StringBuilder branch = new StringBuilder();
      for (int left = 1 + random.nextInt(1 + random.nextInt(3)); left > 0; left--) {
        branch.append(
            switch (random.nextInt(10)) {
              case 0 -> pick(ANCHORS);
              case 1 -> depth > 0 ? lookaround(depth - 1) : "";
              case 2 -> atom() + pick(List.of("?", "{2}", "{0,3}"));
              default -> atom();
            });
      }
      branches.add(branch.toString());
    } while (random.nextInt(4) == 0);
    return pick(List.of("(?=", "(?!", "(?<=", "(?<!")) + String.join("|", branches) + ")";
  }

  public String caps() {
    return pick(CAPS);
  }

  private String anchor() {
    if (looksAround && random.nextInt(4) == 0) {
      return lookaround();
    }
    return sometimes(Ingredient.ANCHORS, 7) ? pick(ANCHORS) : "";
  }

  private String atom() {
    return switch (random.nextInt(12)) {
      case 0 -> pick(NAMED);
      case 1 -> "[" + text(2) + "]";
      case 2 -> "[^" + text(1) + "]";
      default -> text(1);
    };
  }

  /** So many code points of the alphabet. */
  public String text(int length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.appendCodePoint(symbol());
    }
    return text.toString();
  }

  /** A word of the pattern with up to so many edits, and up to so much text on each side. */
  public String textNear(Node root, int edits, int padding) {
    List<Integer> word = new ArrayList<>();
    spell(root, word);
    for (int left = random.nextInt(edits + 1); left > 0 && !word.isEmpty(); left--) {
      int at = random.nextInt(word.size());
      switch (random.nextInt(4)) {
        case 0 -> word.set(at, symbol());
        case 1 -> word.add(at, symbol());
        case 2 -> word.add(Math.max(0, at - 1), word.remove(at));
        default -> word.remove(at);
      }
    }
    StringBuilder text = new StringBuilder(text(random.nextInt(padding + 1)));
    word.forEach(text::appendCodePoint);
    return text.append(text(random.nextInt(padding + 1))).toString();
  }

  private void spell(Node node, List<Integer> word) {
    if (node instanceof Node.Symbol symbol) {
      word.add(member(symbol.set()));
    } else if (node instanceof Node.Choice) {
      spell(pick(node.children()), word);
    } else if (node instanceof Node.Repeat repeat) {
      int passes = repeat.min() + random.nextInt(Math.min(2, repeat.max() - repeat.min()) + 1);
      for (int pass = 0; pass < passes; pass++) {
        spell(repeat.body(), word);
      }
    } else {
      node.children().forEach(child -> spell(child, word));
    }
  }

  private int member(CodePointSet set) {
    int first = random.nextInt(alphabet.length);
    for (int i = 0; i < alphabet.length; i++) {
      if (set.contains(alphabet[(first + i) % alphabet.length])) {
        return alphabet[(first + i) % alphabet.length];
      }
    }
    return set.isEmpty() ? symbol() : set.first(0);
  }

  public Costs costs() {
    Costs.Builder costs = Costs.builder();
    boolean weighted = ingredients.contains(Ingredient.WEIGHTS);
    if (weighted) {
      costs.substitute(priceOrNever()).insert(priceOrNever()).delete(priceOrNever());
    }
    if (ingredients.contains(Ingredient.SWAPS)) {
      costs.transpose(weighted ? price() : 1);
    }
    int gaps = ingredients.contains(Ingredient.GAPS) && !capped ? 1 + random.nextInt(3) : 0;
    boolean insertGap = (gaps & 1) != 0;
    boolean deleteGap = (gaps & 2) != 0;
    if (insertGap) {
      costs.insert(gap());
    }
    if (deleteGap) {
      costs.delete(gap());
    }
    Set<List<Integer>> listed = new HashSet<>();
    for (int left = ingredients.contains(Ingredient.PAIRS) ? 1 + random.nextInt(4) : 0;
        left > 0;
        left--) {
      int kind = random.nextInt(4);
      int pattern = kind == 0 && !insertGap ? Pair.NONE : symbol();
      int text = kind == 1 && !deleteGap ? Pair.NONE : symbol();
      boolean free = kind == 2 && random.nextInt(3) == 0;
      if (pattern != text && listed.add(List.of(pattern, text))) {
        costs.pair(new Pair(pattern, text, free ? 0 : priceOrNever()));
      }
    }
    return costs.build();
  }

  public Gap gap() {
    double open = Math.max(0.5, price());
    double extend = open * random.nextInt(5) / 4;
    return switch (random.nextInt(3)) {
      case 0 -> new Gap.Affine(open, extend);
      case 1 -> new Gap.Log(open, extend);
      default -> new Gap.Table(List.of(open, open + extend, open + 1.5 * extend));
    };
  }

  /** From 0 to 3, and not always whole where costs are weighted. */
  public double budget() {
    return random.nextInt(4) + (sometimes(Ingredient.WEIGHTS, 2) ? 0.25 * random.nextInt(3) : 0);
  }

  private double price() {
    return PRICES[random.nextInt(PRICES.length)];
  }

  private double priceOrNever() {
    return random.nextInt(7) == 0 ? Costs.NEVER : price();
  }

  private int symbol() {
    return alphabet[random.nextInt(alphabet.length)];
  }

  private boolean sometimes(Ingredient ingredient, int oneIn) {
    return ingredients.contains(ingredient) && random.nextInt(oneIn) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
