package org.fuzzyregexp.lucene;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.automaton.Program;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.rewrite.RandomTexts;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.syntax.Node;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.RandomInputs.Ingredient;
import org.fuzzyregexp.text.Strand;
import org.jspecify.annotations.Nullable;

/**
 * Requests in which each key and each kind of pattern is drawn without regard to the others, and
 * texts that nearly match them. An instance keeps to one alphabet, so make one for each round.
 */
final class RandomRequests {
  private static final List<String> ALPHABETS =
      List.of(
          "abcdefghijklmnop",
          "abcdefgh  ",
          "abcABé ﬁß,\n",
          "0123456ab /",
          "kK\u212AσςΣİiıs ſ",
          "ab日本語かก 🙂",
          "abcd\0\uD800\uFFFD ",
          "𐐀𐐨𐐁𐐂𐐃𠀋🙂");
  private static final List<String> DNA_ALPHABETS =
      List.of("acgt", "acgtacgtACGTunr", "ACGTACGTY ");
  private static final List<String> JOINTS =
      List.of(".*", "(?s:.+)", "\\s+", "\\S*", "\\w{0,12}", ".{2,70}", "\\b", "\\R?");

  /** What one kind of {@code ignore} or another takes out again. */
  private static final List<String> NOISE =
      List.of("-\n", "\u00AD", "\u0301", "  ", "\r\n", "<i>", "<br>", "&#97;", "<!-- a -->");

  private static final int KEYS = 8;

  /** The keys that decide what matches. A null fuzziness is one that was not given. */
  record Request(
      List<String> patterns,
      boolean literal,
      boolean caseInsensitive,
      boolean wholeWords,
      boolean transpositions,
      int prefixLength,
      Rewriter ignore,
      @Nullable Strand strand,
      @Nullable Fuzziness fuzziness,
      Costs costs) {

    FuzzyRegexp compile() {
      return compile(
          patterns.size() == 1
              ? FuzzyRegexp.builder(patterns.get(0))
              : FuzzyRegexp.builder(patterns));
    }

    private FuzzyRegexp compile(FuzzyRegexp.Builder builder) {
      builder.literal(literal).caseInsensitive(caseInsensitive).wholeWords(wholeWords);
      builder.transpositions(transpositions).prefixLength(prefixLength).costs(costs);
      builder.ignore(ignore.kinds()).dna(strand);
      return (fuzziness == null ? builder : builder.fuzziness(fuzziness)).compile();
    }

    /** One pattern by itself. The budget is the request's, however little of it caps can use. */
    Program program(int pattern) {
      Program program = compile(FuzzyRegexp.builder(patterns.get(pattern))).program();
      Node root = program.root();
      Fuzziness unsaid = root.hasCaps() ? Fuzziness.of(Program.NO_BUDGET) : Fuzziness.AUTO;
      return program.withBudget((fuzziness == null ? unsaid : fuzziness).budget(root.shortest()));
    }
  }

  private final Random random;
  private final RandomInputs inputs;
  private final boolean dna;
  private final boolean literal;
  private final boolean capped;
  private final boolean looksAround;

  RandomRequests(Random random) {
    this.random = random;
    dna = random.nextInt(4) == 0;
    literal = random.nextInt(4) == 0;
    capped = !literal && random.nextInt(3) == 0;
    looksAround = random.nextInt(3) == 0;
    Set<Ingredient> features = EnumSet.allOf(Ingredient.class);
    features.removeIf(feature -> random.nextInt(3) > 0 || (capped && feature == Ingredient.GAPS));
    inputs = new RandomInputs(random, features, pick(dna ? DNA_ALPHABETS : ALPHABETS));
    if (capped && random.nextInt(3) == 0) {
      inputs.withCaps(); // Then caps also nest, and lie in loops.
    }
  }

  Request request() {
    int count = random.nextInt(3) > 0 ? 1 : 2 + random.nextInt(6);
    return accepted(() -> draw(Stream.generate(() -> pattern(count)).limit(count).toList()));
  }

  /** The request with one key drawn again, so that a cache must tell the two apart. */
  Request neighbour(Request old) {
    return accepted(
        () -> {
          Request other = draw(old.patterns);
          int key = random.nextInt(KEYS);
          return new Request(
              old.patterns,
              literal,
              old.caseInsensitive ^ (key == 0),
              old.wholeWords ^ (key == 1),
              old.transpositions ^ (key == 2),
              (key == 3 ? other : old).prefixLength,
              (key == 4 ? other : old).ignore,
              (key == 5 ? other : old).strand,
              (key == 6 ? other : old).fuzziness,
              (key == 7 ? other : old).costs);
        });
  }

  /** Pairs may contradict each other as DNA, and caps in repeats may take too many states. */
  private static Request accepted(Supplier<Request> draw) {
    for (int triesLeft = 50; ; triesLeft--) {
      Request request = draw.get();
      try {
        request.compile();
        return request;
      } catch (IllegalArgumentException refusal) {
        if (triesLeft == 0) {
          throw refusal;
        }
      }
    }
  }

  private Request draw(List<String> patterns) {
    Fuzziness fuzziness =
        switch (random.nextInt(capped ? 3 : 6)) {
          case 0 -> null;
          case 1, 3 -> Fuzziness.percent(random.nextInt(25));
          default -> Fuzziness.of(inputs.budget());
        };
    return new Request(
        patterns,
        literal,
        random.nextInt(3) == 0,
        random.nextInt(3) == 0,
        random.nextInt(3) == 0,
        literal && random.nextBoolean() ? random.nextInt(6) : 0,
        random.nextBoolean() ? Rewriter.NONE : RandomTexts.rewriter(random),
        dna ? pick(List.of(Strand.values())) : null,
        fuzziness,
        inputs.costs());
  }

  private String pattern(int patterns) {
    if (literal) {
      return word(random.nextInt(4 * patterns) == 0 ? 300 : 30);
    }
    StringBuilder pattern = new StringBuilder(random.nextInt(8) == 0 ? "\\b" : "");
    for (int parts = 1 + random.nextInt(4); parts > 0; parts--) {
      String part = part(patterns);
      pattern.append(looksAround && random.nextInt(3) == 0 ? lookaround() : "");
      pattern.append(capped && random.nextInt(3) > 0 ? capped(part) : part);
      pattern.append(parts > 1 && random.nextInt(3) == 0 ? pick(JOINTS) : "");
    }
    pattern.append(looksAround && random.nextInt(3) == 0 ? lookaround() : "");
    return pattern.append(random.nextInt(8) == 0 ? pick(List.of("\\b", "$")) : "").toString();
  }

  private String capped(String part) {
    String quantifier = random.nextInt(6) == 0 ? pick(List.of("+", "?", "{1,12}")) : "";
    return "(?:" + part + ")" + inputs.caps() + quantifier;
  }

  private String part(int patterns) {
    if (random.nextInt(10 * patterns) == 0) {
      return random.nextBoolean() ? word(200) : anyOf(2 + random.nextInt(20));
    }
    return switch (random.nextInt(8)) {
      case 0, 1 -> "(?:" + inputs.pattern(1 + random.nextInt(4)) + ")";
      case 2 -> anyOf(2) + pick(List.of("", "+", "?", "{2}"));
      case 3 -> pick(List.of("(", "(?-f:")) + word(8) + ")";
      default -> word(14);
    };
  }

  private String anyOf(int branches) {
    List<String> words = Stream.generate(() -> inputs.text(4) + word(10)).limit(branches).toList();
    return "(?:" + String.join("|", words) + ")";
  }

  /** Most of those that {@link RandomInputs} draws would hold nowhere, so some always do. */
  private String lookaround() {
    return random.nextBoolean()
        ? inputs.lookaround()
        : pick(List.of("(?!", "(?<!")) + pick(List.of("", ".{0,9}")) + word(3) + ")";
  }

  private String word(int longest) {
    return inputs.text(1 + random.nextInt(longest));
  }

  /** A word of one of the patterns, with a few edits and with what the request may ignore. */
  String textNear(FuzzyRegexp regexp) {
    Program program = pick(regexp.programs());
    int edits = random.nextInt(2 + (int) Math.min(program.budget(), capped ? 3 : 30));
    String text = inputs.textNear(program.root(), edits, 4 * random.nextInt(2));
    List<String> symbols =
        new ArrayList<>(text.codePoints().mapToObj(Character::toString).toList());
    for (int left = regexp.ignore().isEmpty() ? 0 : random.nextInt(3); left > 0; left--) {
      symbols.add(random.nextInt(symbols.size() + 1), pick(NOISE));
    }
    return String.join("", symbols);
  }

  String text(int length) {
    return inputs.text(length);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
