package org.fuzzyregexp.sequence;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Random patterns of IUPAC codes, each with an ordinary pattern that says the same, and texts. */
public final class RandomDna {
  /** What each code matches in a text, from the IUPAC table. */
  private static final Map<Character, String> MATCHED =
      Map.ofEntries(
          Map.entry('A', "A"),
          Map.entry('C', "C"),
          Map.entry('G', "G"),
          Map.entry('T', "TU"),
          Map.entry('U', "TU"),
          Map.entry('R', "AGR"),
          Map.entry('Y', "CTUY"),
          Map.entry('S', "CGS"),
          Map.entry('W', "ATUW"),
          Map.entry('K', "GTUK"),
          Map.entry('M', "ACM"),
          Map.entry('B', "CGTUSYKB"),
          Map.entry('D', "AGTURWKD"),
          Map.entry('H', "ACTUMWYH"),
          Map.entry('V', "ACGMRSV"),
          Map.entry('N', "ACGTURYSWKMBDHVN"));

  private static final String CODES = "ACGTURYSWKMBDHVN";
  private static final String COMPLEMENTS = "TGCAAYRSWMKVHDBN";

  /**
   * A pattern in two spellings.
   *
   * @param plain matches in a text in upper case what {@code coded} does on the forward strand
   * @param example a text in upper case that matches, anchors and conditions apart
   */
  public record Pattern(String coded, String plain, String example) {
    Pattern then(Pattern next) {
      return new Pattern(coded + next.coded, plain + next.plain, example + next.example);
    }

    Pattern between(String before, String after) {
      return new Pattern(before + coded + after, before + plain + after, example);
    }
  }

  private final Random random;

  public RandomDna(Random random) {
    this.random = random;
  }

  /** Codes in a row, of which about one in so many is ambiguous. */
  public Pattern primer(int length, int oneIn) {
    Pattern primer = new Pattern("", "", "");
    for (int i = 0; i < length; i++) {
      char code = CODES.charAt(random.nextInt(random.nextInt(oneIn) == 0 ? CODES.length() : 5));
      String matched = MATCHED.getOrDefault(code, "");
      int spelling =
          random.nextInt(random.nextInt(4) == 0 ? matched.length() : 1 + matched.length() / 4);
      primer =
          primer.then(
              new Pattern(
                  inEitherCase("" + code), "[" + matched + "]", "" + matched.charAt(spelling)));
    }
    return primer;
  }

  /** A few short primers, each inside some construct. */
  public Pattern pattern(boolean withCaps) {
    Pattern pattern = new Pattern("", "", "");
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      pattern = pattern.then(construct(primer(1 + random.nextInt(3), 3), withCaps));
    }
    return pattern.between(
        pick(List.of("", "", "", "^", "\\b")), pick(List.of("", "", "", "$", "\\z")));
  }

  private Pattern construct(Pattern body, boolean withCaps) {
    return switch (random.nextInt(10)) {
      case 0, 1 -> body.between("(", ")");
      case 2 -> body.between("(?:", pick(List.of(")+", ")?", "){1,2}")));
      case 3 -> body.between("(?-f:", ")");
      case 4 -> {
        Pattern other = primer(2, 3);
        yield body.then(new Pattern("|" + other.coded, "|" + other.plain, "")).between("(?:", ")");
      }
      case 5 ->
          body.then(
              pick(
                  List.of(
                      new Pattern(".", ".", "N"),
                      new Pattern("[ag]", "[AGR]", "R"),
                      new Pattern("[^T]", "[^TUYWKBDHN]", "-"),
                      new Pattern("-", "-", "-"))));
      case 6, 7 ->
          withCaps
              ? body.between("(?:", pick(List.of("){e<=1}", "){s<=1}", "){i<=1,d<=1}")))
              : body;
      case 8 -> body.between(pick(List.of("(?=", "(?!", "(?<=", "(?<!")), ")");
      default -> body;
    };
  }

  /** The pattern's example with a few edits, on either strand, between random bases. */
  public String textNear(Pattern pattern, int edits, int padding) {
    StringBuilder text = new StringBuilder(pattern.example);
    for (int left = random.nextInt(edits + 1); left > 0 && text.length() > 0; left--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(2), bases(random.nextInt(2)));
    }
    String forward = bases(random.nextInt(padding + 1)) + text + bases(random.nextInt(padding + 1));
    return inEitherCase(random.nextBoolean() ? forward : reverseComplement(forward));
  }

  /** Mostly plain bases. */
  public String bases(int length) {
    StringBuilder bases = new StringBuilder();
    for (int i = 0; i < length; i++) {
      bases.append(CODES.charAt(random.nextInt(random.nextInt(30) == 0 ? CODES.length() : 4)));
    }
    return bases.toString();
  }

  /** Of a text in upper case. */
  public static String reverseComplement(String text) {
    return new StringBuilder(text)
        .reverse()
        .chars()
        .map(code -> CODES.indexOf(code) < 0 ? code : COMPLEMENTS.charAt(CODES.indexOf(code)))
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private String inEitherCase(String text) {
    return random.nextBoolean() ? text : text.toLowerCase(Locale.ROOT);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
