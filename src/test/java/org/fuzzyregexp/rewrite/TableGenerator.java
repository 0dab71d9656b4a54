package org.fuzzyregexp.rewrite;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Writes the frozen tables from the Unicode data in ICU4J. Run it in the project's root, and only
 * to make a new index format version.
 */
public final class TableGenerator {
  private static final int LINE_LENGTH = 120;
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
  private static final Normalizer2 NFKD = Normalizer2.getNFKDInstance();
  private static final Normalizer2 NFKC = Normalizer2.getNFKCInstance();

  private static final UnicodeSet ASSIGNED = set("[^[:Cn:][:Co:][:Cs:]]");
  static final UnicodeSet WORD = set("[[:Alphabetic:][:M:][:Nd:][:Pc:][:Join_Control:]]");

  /** The last term has the length, repeat and voicing marks that the two kana share. */
  static final UnicodeSet HAN_OR_KANA =
      set("[[:Han:][:Hiragana:][:Katakana:]\u3006[[:scx=Hiragana:]&[[:L:][:M:]]]]");

  static final UnicodeSet UNSPACED =
      set("[[%s[:Thai:][:Lao:][:Khmer:][:Myanmar:]]&%s]".formatted(HAN_OR_KANA, WORD));
  static final UnicodeSet INVISIBLE = set("[:Default_Ignorable_Code_Point:]");
  static final UnicodeSet DASH = set("[:Dash:]");
  static final UnicodeSet TAKES_DIACRITICS = set("[[[:Latin:][:Greek:][:Cyrillic:]]&[:L:]]");
  static final UnicodeSet DIACRITIC =
      set("[[\\u0300-\\u036F\\u1AB0-\\u1AFF\\u1DC0-\\u1DFF\\uFE20-\\uFE2F[:Cyrillic:]]&[:M:]]");

  /** The hamza and the madda (U+0653 to U+0655) spell letters, so they are no points. */
  static final UnicodeSet POINT =
      set("[[[[:Arabic:][:Hebrew:]\\u064B-\\u0652\\u0670]&[:Mn:]]\\u0640]");

  static final Map<String, String> PLAIN_LETTERS =
      Map.ofEntries(
          Map.entry("ø", "o"),
          Map.entry("Ø", "O"),
          Map.entry("ł", "l"),
          Map.entry("Ł", "L"),
          Map.entry("đ", "d"),
          Map.entry("Đ", "D"),
          Map.entry("ı", "i"),
          Map.entry("ß", "ss"),
          Map.entry("ẞ", "SS"),
          Map.entry("æ", "ae"),
          Map.entry("Æ", "AE"),
          Map.entry("œ", "oe"),
          Map.entry("Œ", "OE"));

  private final StringBuilder text = new StringBuilder();

  private TableGenerator() {
    text.append("# Written by TableGenerator from Unicode ")
        .append(UCharacter.getUnicodeVersion().getMajor())
        .append(" (Unicode, Inc., Unicode License v3). Part of the index format: do not edit.\n");
  }

  public static void main(String[] arguments) throws IOException {
    Path resources = Path.of("src/main/resources/org/fuzzyregexp");
    Files.writeString(resources.resolve("text/words.txt"), words());
    Files.writeString(resources.resolve("rewrite/traits.txt"), traits());
  }

  static String words() {
    TableGenerator table = new TableGenerator();
    table.ranges("word", WORD);
    table.ranges("unspaced", UNSPACED);
    return table.text.toString();
  }

  static String traits() {
    TableGenerator table = new TableGenerator();
    table.ranges("letter", set("[:L:]"));
    table.ranges("mark", set("[:M:]"));
    table.ranges("white space", set("[:White_Space:]"));
    table.ranges("han or kana", HAN_OR_KANA);
    table.ranges("invisible", INVISIBLE);
    table.ranges(
        "other form",
        set("[[:^NFKC_QC=Yes:][:Dash:]\\u2018-\\u201F\\u0364]").cloneAsThawed().remove('-'));
    table.ranges("joins back", where(symbol -> !NFKC.hasBoundaryBefore(symbol)));
    table.ranges("takes diacritics", TAKES_DIACRITICS);
    table.ranges("diacritic", DIACRITIC);
    table.ranges("point", POINT);
    table.entries("combining class", TableGenerator::combiningClass);
    table.entries("decomposed", TableGenerator::decomposed);
    table.entries("composed of", TableGenerator::composedOf);
    table.entries("unaccented", TableGenerator::unaccented);
    return table.text.toString();
  }

  // Each of the next four gives the numbers of a symbol's entry as code points, or "" for no entry.

  private static String combiningClass(int symbol) {
    int combiningClass = UCharacter.getCombiningClass(symbol);
    return combiningClass == 0 ? "" : Character.toString(combiningClass);
  }

  private static String decomposed(int symbol) {
    if (isHangulSyllable(symbol) || INVISIBLE.contains(symbol)) {
      return "";
    }
    String original = Character.toString(symbol);
    StringBuilder parts = new StringBuilder();
    NFKD.normalize(original).codePoints().forEach(part -> parts.appendCodePoint(straight(part)));
    return original.contentEquals(parts) ? "" : parts.toString();
  }

  private static String composedOf(int symbol) {
    String parts = NFD.getRawDecomposition(symbol);
    boolean composes =
        parts != null
            && !isHangulSyllable(symbol)
            && parts.codePointCount(0, parts.length()) == 2
            && NFKC.composePair(parts.codePointAt(0), parts.codePointBefore(parts.length()))
                == symbol;
    return composes ? parts : "";
  }

  private static String unaccented(int symbol) {
    if (!UCharacter.isLetter(symbol) || symbol == 'й' || symbol == 'Й') {
      return "";
    }
    String parts = NFD.normalize(Character.toString(symbol));
    String base = Character.toString(parts.codePointAt(0));
    String marks = parts.substring(base.length());
    UnicodeSet vanishing = TAKES_DIACRITICS.contains(symbol) ? DIACRITIC : POINT;
    boolean losesMarks = !marks.isEmpty() && vanishing.containsAll(marks);
    return PLAIN_LETTERS.getOrDefault(base, losesMarks ? base : "");
  }

  private static int straight(int symbol) {
    if (symbol >= 0x2018 && symbol <= 0x201F) {
      return symbol < 0x201C ? '\'' : '"';
    }
    return DASH.contains(symbol) ? '-' : symbol;
  }

  private static boolean isHangulSyllable(int symbol) {
    return symbol >= 0xAC00 && symbol <= 0xD7A3;
  }

  private static UnicodeSet set(String pattern) {
    return new UnicodeSet(pattern).freeze();
  }

  private static UnicodeSet where(IntPredicate test) {
    UnicodeSet set = new UnicodeSet();
    ASSIGNED.codePointStream().filter(test).forEach(set::add);
    return set;
  }

  private void ranges(String name, UnicodeSet set) {
    List<String> items = new ArrayList<>();
    for (UnicodeSet.EntryRange range : set.ranges()) {
      String last = range.codepointEnd > range.codepoint ? "-" + hex(range.codepointEnd) : "";
      items.add(hex(range.codepoint) + last);
    }
    section(name, items);
  }

  private void entries(String name, IntFunction<String> entry) {
    List<String> items = new ArrayList<>();
    for (int symbol : ASSIGNED.codePoints()) {
      String numbers = entry.apply(symbol);
      if (!numbers.isEmpty()) {
        items.add(
            numbers
                .codePoints()
                .mapToObj(TableGenerator::hex)
                .collect(Collectors.joining(",", hex(symbol) + ":", "")));
      }
    }
    section(name, items);
  }

  private void section(String name, List<String> items) {
    text.append('[').append(name).append(']');
    int column = LINE_LENGTH;
    for (String item : items) {
      boolean fits = column + 1 + item.length() <= LINE_LENGTH;
      text.append(fits ? ' ' : '\n').append(item);
      column = item.length() + (fits ? column + 1 : 0);
    }
    text.append('\n');
  }

  private static String hex(int number) {
    return Integer.toHexString(number);
  }
}
