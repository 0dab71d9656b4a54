package org.fuzzyregexp.syntax;

import java.lang.Character.UnicodeScript;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.Context;
import org.jspecify.annotations.Nullable;

/** The sets that have a name: {@code \d}, {@code [:alpha:]}, {@code \p{Greek}} and their kin. */
final class NamedClasses {
  static final CodePointSet NOT_LINE_BREAK = CodePointSet.of('\n', '\r').complement();

  private static final CodePointSet DIGIT = ranges("09");
  static final CodePointSet VERTICAL_SPACE =
      ranges("\n\r").union(CodePointSet.of(0x85, 0x2028, 0x2029));
  private static final CodePointSet HORIZONTAL_SPACE =
      CodePointSet.of(' ', '\t', 0xA0, 0x1680, 0x202F, 0x205F, 0x3000)
          .union(CodePointSet.range(0x2000, 0x200A));
  private static final CodePointSet SPACE = VERTICAL_SPACE.union(HORIZONTAL_SPACE);

  /** Unicode no longer counts it as white space, but {@code java.util.regex} has it in \h. */
  private static final int MONGOLIAN_VOWEL_SEPARATOR = 0x180E;

  private static final Map<String, CodePointSet> POSIX =
      Map.ofEntries(
          Map.entry("alnum", ranges("09AZaz")),
          Map.entry("alpha", ranges("AZaz")),
          Map.entry("ascii", CodePointSet.range(0, 0x7F)),
          Map.entry("blank", CodePointSet.of(' ', '\t')),
          Map.entry("cntrl", CodePointSet.range(0, 0x1F).union(CodePointSet.of(0x7F))),
          Map.entry("digit", DIGIT),
          Map.entry("graph", ranges("!~")),
          Map.entry("lower", ranges("az")),
          Map.entry("print", ranges(" ~")),
          Map.entry("punct", ranges("!/:@[`{~")),
          Map.entry("space", ranges("\t\r  ")),
          Map.entry("upper", ranges("AZ")),
          Map.entry("word", ranges("09AZ__az")),
          Map.entry("xdigit", ranges("09AFaf")));

  private NamedClasses() {}

  /** The set of {@code \d}, {@code \w}, {@code \s}, {@code \h} or {@code \v}, given that letter. */
  static @Nullable CodePointSet shorthand(int letter) {
    return switch (letter) {
      case 'd' -> DIGIT;
      case 'w' -> Context.wordSymbols();
      case 's' -> SPACE;
      case 'h' -> HORIZONTAL_SPACE.union(CodePointSet.of(MONGOLIAN_VOWEL_SEPARATOR));
      case 'v' -> VERTICAL_SPACE;
      default -> null;
    };
  }

  /** The set of {@code [:name:]}. These are ASCII, as in RE2. */
  static @Nullable CodePointSet posix(String name, boolean caseInsensitive) {
    boolean oneCase = name.equals("lower") || name.equals("upper");
    return POSIX.get(caseInsensitive && oneCase ? "alpha" : name);
  }

  /** The set of {@code \p{name}}, in RE2's spelling or in that of {@code java.util.regex}. */
  static @Nullable CodePointSet property(String written, boolean caseInsensitive) {
    String name = written.replaceFirst("^(Is|sc=|script=|gc=|general_category=)", "");
    if (name.equals("Any")) {
      return CodePointSet.ALL;
    }
    boolean oneCase = name.equals("Lu") || name.equals("Ll") || name.equals("Lt");
    CodePointSet category = Categories.BY_NAME.get(caseInsensitive && oneCase ? "LC" : name);
    if (category != null) {
      return category;
    }
    CodePointSet posix = posix(written.toLowerCase(Locale.ROOT), caseInsensitive);
    if (posix != null) {
      return posix;
    }
    try {
      return Scripts.BY_SCRIPT.get(UnicodeScript.forName(name));
    } catch (IllegalArgumentException unknownScript) {
      return null;
    }
  }

  /** The set whose ranges are given as pairs of first and last characters. */
  private static CodePointSet ranges(String pairs) {
    CodePointSet.Builder set = new CodePointSet.Builder();
    for (int i = 0; i < pairs.length(); i += 2) {
      set.add(pairs.charAt(i), pairs.charAt(i + 1));
    }
    return set.build();
  }

  /** General categories, built in one pass over Unicode on first use. */
  private static final class Categories {
    /** In the order of {@link Character#getType}, which leaves 17 unused. */
    private static final List<String> NAMES =
        List.of(
            "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf Cn Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
                .split(" ", -1));

    static final Map<String, CodePointSet> BY_NAME = new HashMap<>();

    static {
      List<CodePointSet.Builder> sets =
          NAMES.stream().map(name -> new CodePointSet.Builder()).toList();
      CodePointSet.ALL.stream().forEach(c -> sets.get(Character.getType(c)).add(c, c));
      for (int type = 0; type < NAMES.size(); type++) {
        String name = NAMES.get(type);
        CodePointSet set = sets.get(type).build();
        BY_NAME.merge(name, set, CodePointSet::union);
        BY_NAME.merge(name.substring(0, 1), set, CodePointSet::union);
        if (type >= Character.UPPERCASE_LETTER && type <= Character.TITLECASE_LETTER) {
          BY_NAME.merge("LC", set, CodePointSet::union);
        }
      }
    }
  }

  /** Scripts, built in one pass over Unicode on first use. */
  private static final class Scripts {
    static final Map<UnicodeScript, CodePointSet> BY_SCRIPT = new EnumMap<>(UnicodeScript.class);

    static {
      Map<UnicodeScript, CodePointSet.Builder> sets = new EnumMap<>(UnicodeScript.class);
      CodePointSet.ALL.stream()
          .forEach(
              c ->
                  sets.computeIfAbsent(UnicodeScript.of(c), script -> new CodePointSet.Builder())
                      .add(c, c));
      sets.forEach((script, set) -> BY_SCRIPT.put(script, set.build()));
    }
  }
}
