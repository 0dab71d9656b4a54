package org.fuzzyregexp.rewrite;

import static org.fuzzyregexp.rewrite.TableGenerator.DIACRITIC;
import static org.fuzzyregexp.rewrite.TableGenerator.HAN_OR_KANA;
import static org.fuzzyregexp.rewrite.TableGenerator.INVISIBLE;
import static org.fuzzyregexp.rewrite.TableGenerator.POINT;
import static org.fuzzyregexp.rewrite.TableGenerator.TAKES_DIACRITICS;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The reference for rewriting: regular expressions and ICU4J over a list of symbols, each of which
 * remembers the span of the original that it came from. It knows only the tags and entities that
 * {@link RandomTexts} writes.
 */
public final class NaiveRewrite {
  /** A symbol of the rewritten text, with its span in the original, in UTF-16 units. */
  public record Traced(int symbol, int start, int end) {}

  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
  private static final Normalizer2 NFKD = Normalizer2.getNFKDInstance();
  private static final Normalizer2 NFKC = Normalizer2.getNFKCInstance();
  private static final UnicodeSet LETTER_OR_MARK = new UnicodeSet("[[:L:][:M:]]").freeze();
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "eacute", "é", "nbsp", "\u00A0", "shy", "\u00AD");

  private static final String TAG_REST = "(?:=\\s*+(?:\"[^\"]*\"|'[^']*')(?=.*>)|[^>])*+>";
  private static final Pattern MARKUP =
      Pattern.compile(
          String.join(
              "|",
              "<!(?=--).*?-->",
              "<[!?][^>]*>",
              "<(script|style)(?=[\\s/>])" + TAG_REST + "(?<!/>).*?</\\1(?=[\\s/>])" + TAG_REST,
              "</?(?<name>[a-z][^\\s/>]*+)" + TAG_REST,
              "&#(?:(?<decimal>\\d++)|x(?<hex>\\p{XDigit}++));?",
              "(?-i:&(?<entity>amp|lt|eacute|nbsp|shy)(?![a-zA-Z0-9]);?|(?<ligature>&fflig;))"),
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern DIVISION =
      Pattern.compile(
          "[-‐¬⸗\u00AD]_*+(?:\r\n|\n|\r)_*+".replace("_", "[\\p{IsWhite_Space}&&[^\r\n]]"));
  private static final Pattern WHITE_SPACE = Pattern.compile("\\p{IsWhite_Space}+");

  private List<Traced> symbols = new ArrayList<>();

  public NaiveRewrite(String original, Collection<Ignore> kinds) {
    for (int at = 0; at < original.length(); at = original.offsetByCodePoints(at, 1)) {
      symbols.add(new Traced(original.codePointAt(at), at, original.offsetByCodePoints(at, 1)));
    }
    if (kinds.contains(Ignore.MARKUP)) {
      replaceAll(MARKUP, NaiveRewrite::markup);
    }
    if (kinds.contains(Ignore.HYPHENATION)) {
      String text = text();
      replaceAll(
          DIVISION,
          found ->
              LETTER_OR_MARK.contains(before(text, found))
                      && UCharacter.isLetter(after(text, found))
                  ? ""
                  : null);
    }
    if (kinds.contains(Ignore.FORMS)) {
      forms();
    }
    if (kinds.contains(Ignore.ACCENTS)) {
      accents();
    }
    if (kinds.contains(Ignore.SPACING)) {
      String text = text();
      replaceAll(
          WHITE_SPACE,
          found ->
              HAN_OR_KANA.contains(before(text, found)) && HAN_OR_KANA.contains(after(text, found))
                  ? ""
                  : " ");
    }
  }

  public List<Traced> symbols() {
    return symbols;
  }

  public String text() {
    return textOf(symbols);
  }

  /** What {@code forms} makes of a whole text, with no thought of clusters or offsets. */
  static String forms(String text) {
    String visible = without(INVISIBLE, text);
    StringBuilder parts = new StringBuilder();
    visible.codePoints().forEach(c -> parts.append(NFKD.normalize(Character.toString(c))));
    StringBuilder result = new StringBuilder();
    NFKC.normalize(parts.toString().replaceAll("(?<=[aouAOU])\u0364", "\u0308"))
        .replaceAll("[‘’‚‛]", "'")
        .replaceAll("[“”„‟]", "\"")
        .codePoints()
        .forEach(c -> result.appendCodePoint(TableGenerator.DASH.contains(c) ? '-' : c));
    return result.toString();
  }

  private static String without(UnicodeSet unwanted, String text) {
    int[] kept = text.codePoints().filter(symbol -> !unwanted.contains(symbol)).toArray();
    return new String(kept, 0, kept.length);
  }

  private static String markup(Matcher found) {
    if (found.group("entity") != null) {
      return ENTITIES.getOrDefault(found.group("entity"), "");
    }
    if (found.group("ligature") != null) {
      return "ﬀ";
    }
    if (found.group().startsWith("&")) {
      String hex = found.group("hex");
      long number = hex != null ? Long.parseLong(hex, 16) : Long.parseLong(found.group("decimal"));
      if (number == 146) {
        return new String(new byte[] {(byte) number}, Charset.forName("windows-1252"));
      }
      boolean valid = number > 0 && number <= 0x10FFFF && (number < 0xD800 || number > 0xDFFF);
      return valid ? Character.toString((int) number) : "\uFFFD";
    }
    String name = found.group("name");
    return name != null && name.matches("(?i)p|br|div") ? " " : "";
  }

  private void forms() {
    List<Traced> visible = symbols.stream().filter(s -> !INVISIBLE.contains(s.symbol)).toList();
    List<Traced> result = new ArrayList<>();
    for (int from = 0, to = 1; from < visible.size(); from = to++) {
      while (to < visible.size() && !NFKC.hasBoundaryBefore(visible.get(to).symbol)) {
        to++;
      }
      int first = indexOf(visible.get(from));
      int last = indexOf(visible.get(to - 1));
      List<Traced> cluster = symbols.subList(first, last + 1);
      put(result, cluster, forms(textOf(cluster)));
    }
    symbols = result;
  }

  @SuppressWarnings("ReferenceEquality") // The parts of one ligature may be equal.
  private int indexOf(Traced symbol) {
    int index = 0;
    while (symbols.get(index) != symbol) {
      index++;
    }
    return index;
  }

  private void accents() {
    List<Traced> result = new ArrayList<>();
    int base = ' ';
    int baseAt = 0;
    for (int i = 0; i < symbols.size(); i++) {
      Traced next = symbols.get(i);
      boolean isShortI =
          next.symbol == 0x306 && i > 0 && "иИ".indexOf(symbols.get(i - 1).symbol) >= 0;
      boolean losesDiacritics = TAKES_DIACRITICS.contains(base) || UCharacter.isUWhiteSpace(base);
      if (isShortI) {
        baseAt = result.size();
        result.add(next);
      } else if (POINT.contains(next.symbol)
          || (DIACRITIC.contains(next.symbol) && losesDiacritics)) {
        for (int j = baseAt; j < result.size() && LETTER_OR_MARK.contains(base); j++) {
          result.set(j, new Traced(result.get(j).symbol, result.get(j).start, next.end));
        }
      } else {
        base = next.symbol;
        baseAt = result.size();
        put(result, List.of(next), plain(base));
      }
    }
    symbols = result;
  }

  private static String plain(int symbol) {
    String letter = Character.toString(symbol);
    if (!UCharacter.isLetter(symbol) || "йЙ".contains(letter)) {
      return letter;
    }
    String parts = NFD.normalize(letter);
    String bare = without(TAKES_DIACRITICS.contains(symbol) ? DIACRITIC : POINT, parts);
    return TableGenerator.PLAIN_LETTERS.getOrDefault(bare, bare.equals(parts) ? letter : bare);
  }

  /** Replaces each match for which the function gives a text. */
  private void replaceAll(Pattern pattern, Function<Matcher, @Nullable String> replacement) {
    String text = text();
    List<Traced> result = new ArrayList<>();
    int done = 0;
    for (Matcher found = pattern.matcher(text); found.find(); ) {
      String replaced = replacement.apply(found);
      if (replaced != null) {
        int from = text.codePointCount(0, found.start());
        result.addAll(symbols.subList(done, from));
        done = text.codePointCount(0, found.end());
        put(result, symbols.subList(from, done), replaced);
      }
    }
    result.addAll(symbols.subList(done, symbols.size()));
    symbols = result;
  }

  private static void put(List<Traced> result, List<Traced> piece, String replaced) {
    if (replaced.equals(textOf(piece))) {
      result.addAll(piece);
    } else {
      int start = piece.get(0).start;
      int end = piece.get(piece.size() - 1).end;
      replaced.codePoints().forEach(symbol -> result.add(new Traced(symbol, start, end)));
    }
  }

  private static int before(String text, Matcher found) {
    return found.start() == 0 ? ' ' : text.codePointBefore(found.start());
  }

  private static int after(String text, Matcher found) {
    return found.end() == text.length() ? ' ' : text.codePointAt(found.end());
  }

  private static String textOf(List<Traced> symbols) {
    return new String(symbols.stream().mapToInt(Traced::symbol).toArray(), 0, symbols.size());
  }
}
