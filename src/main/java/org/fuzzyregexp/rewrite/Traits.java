package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.fuzzyregexp.limit.IntPair;
import org.fuzzyregexp.text.CodePointSet;
import org.fuzzyregexp.text.FrozenTable;

/** What the rules need to know of each symbol, from a frozen table of Unicode 16. */
final class Traits {
  private static final int COMBINING_CLASS = 0xFF;

  static final int LETTER = 1 << 8;
  static final int MARK = 1 << 9;
  static final int WHITE_SPACE = 1 << 10;
  static final int HAN_OR_KANA = 1 << 11;

  /** Default-ignorable. */
  static final int INVISIBLE = 1 << 12;

  /** Under {@code forms} it changes, or may change with the symbols before it. */
  static final int OTHER_FORM = 1 << 13;

  /** It cannot be normalised apart from the symbol before it. */
  static final int JOINS_BACK = 1 << 14;

  /** A letter of Latin, Greek or Cyrillic. */
  static final int TAKES_DIACRITICS = 1 << 15;

  /** A combining mark that those scripts use. */
  static final int DIACRITIC = 1 << 16;

  /** A vowel point or reading sign of Arabic or Hebrew, or the tatweel. */
  static final int POINT = 1 << 17;

  /** It has an entry in {@link #unaccented}. */
  static final int ACCENTED = 1 << 18;

  /** It has an entry in {@link #decomposed}. */
  static final int DECOMPOSES = 1 << 19;

  private static final int PAGE_BITS = 8;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int PAGE_COUNT = (Character.MAX_CODE_POINT >> PAGE_BITS) + 1;
  private static final int[] BLANK_PAGE = new int[PAGE_SIZE];

  private static final int[][] TRAITS = new int[PAGE_COUNT][];
  private static final int[][][] DECOMPOSED = new int[PAGE_COUNT][][];
  private static final int[][][] UNACCENTED = new int[PAGE_COUNT][][];

  /** The pairs that compose, ascending, and what each becomes. */
  private static final long[] PAIRS;

  private static final int[] COMPOSITES;

  static {
    Arrays.fill(TRAITS, BLANK_PAGE);
    FrozenTable table = new FrozenTable(Traits.class, "traits.txt");
    add(table.set("letter"), LETTER);
    add(table.set("mark"), MARK);
    add(table.set("white space"), WHITE_SPACE);
    add(table.set("han or kana"), HAN_OR_KANA);
    add(table.set("invisible"), INVISIBLE);
    add(table.set("other form"), OTHER_FORM);
    add(table.set("joins back"), JOINS_BACK);
    add(table.set("takes diacritics"), TAKES_DIACRITICS);
    add(table.set("diacritic"), DIACRITIC);
    add(table.set("point"), POINT);
    table.forEachEntry("combining class", (key, value) -> add(Integer.parseInt(key, 16), value[0]));
    table.forEachEntry("decomposed", (key, value) -> put(DECOMPOSED, DECOMPOSES, key, value));
    table.forEachEntry("unaccented", (key, value) -> put(UNACCENTED, ACCENTED, key, value));
    Map<Long, Integer> composites = new TreeMap<>();
    table.forEachEntry(
        "composed of",
        (key, parts) -> composites.put(IntPair.of(parts[0], parts[1]), Integer.parseInt(key, 16)));
    PAIRS = composites.keySet().stream().mapToLong(Long::longValue).toArray();
    COMPOSITES = composites.values().stream().mapToInt(Integer::intValue).toArray();
  }

  private Traits() {}

  private static void add(CodePointSet symbols, int trait) {
    for (int range = 0; range < symbols.rangeCount(); range++) {
      for (int symbol = symbols.first(range), last = symbols.last(range); symbol <= last; ) {
        add(symbol++, trait);
      }
    }
  }

  private static void add(int symbol, int trait) {
    if (TRAITS[symbol >> PAGE_BITS] == BLANK_PAGE) {
      TRAITS[symbol >> PAGE_BITS] = new int[PAGE_SIZE];
    }
    TRAITS[symbol >> PAGE_BITS][symbol & (PAGE_SIZE - 1)] |= trait;
  }

  private static void put(int[][][] pages, int trait, String key, int[] value) {
    int symbol = Integer.parseInt(key, 16);
    if (pages[symbol >> PAGE_BITS] == null) {
      pages[symbol >> PAGE_BITS] = new int[PAGE_SIZE][];
    }
    pages[symbol >> PAGE_BITS][symbol & (PAGE_SIZE - 1)] = value;
    add(symbol, trait);
  }

  /** All the traits of a symbol, with its combining class in the lowest byte. */
  static int of(int symbol) {
    return TRAITS[symbol >> PAGE_BITS][symbol & (PAGE_SIZE - 1)];
  }

  /** Whether a symbol has any of these traits. An edge of the value has none. */
  static boolean has(int symbol, int traits) {
    return symbol >= 0 && (of(symbol) & traits) != 0;
  }

  static int combiningClass(int symbol) {
    return of(symbol) & COMBINING_CLASS;
  }

  /** The NFKD of a symbol that {@link #DECOMPOSES}, with straight quotes and plain dashes. */
  static int[] decomposed(int symbol) {
    return DECOMPOSED[symbol >> PAGE_BITS][symbol & (PAGE_SIZE - 1)];
  }

  /** What {@code accents} makes of an {@link #ACCENTED} letter. */
  static int[] unaccented(int symbol) {
    return UNACCENTED[symbol >> PAGE_BITS][symbol & (PAGE_SIZE - 1)];
  }

  /** The symbol that two compose to, Hangul apart, or -1. */
  static int composite(int first, int second) {
    int found = Arrays.binarySearch(PAIRS, IntPair.of(first, second));
    return found >= 0 ? COMPOSITES[found] : -1;
  }
}
