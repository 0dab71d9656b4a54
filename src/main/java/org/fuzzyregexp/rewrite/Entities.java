package org.fuzzyregexp.rewrite;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.fuzzyregexp.text.FrozenTable;

/** Decodes HTML's character references, by name and by decimal or hexadecimal number. */
final class Entities {
  private static final int LONGEST_NAME = 32;
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private static final Map<String, int[]> NAMED = new HashMap<>();

  /** The numbers that do not mean their code point. */
  private static final Map<Integer, Integer> NUMBERED = new HashMap<>();

  static {
    FrozenTable table = new FrozenTable(Entities.class, "entities.txt");
    table.forEachEntry("named", NAMED::put);
    table.forEachEntry(
        "numbered", (key, value) -> NUMBERED.put(Integer.parseInt(key, 16), value[0]));
  }

  private Entities() {}

  /** Decodes the entity that an ampersand begins, if it does, and returns where to go on. */
  static int decode(Splicer text, int ampersand) {
    return text.symbolAt(ampersand + 1) == '#'
        ? decodeNumber(text, ampersand)
        : decodeName(text, ampersand);
  }

  private static int decodeName(Splicer text, int ampersand) {
    int from = ampersand + 1;
    int to = from;
    while (to - from < LONGEST_NAME && digit(text.symbolAt(to), Character.MAX_RADIX) >= 0) {
      to++;
    }
    to = pastSemicolon(text, to);
    int[] symbols = NAMED.get(new String(text.bytes(), from, to - from, StandardCharsets.US_ASCII));
    if (symbols != null) {
      text.replace(ampersand, to, symbols);
    }
    return to;
  }

  private static int decodeNumber(Splicer text, int ampersand) {
    boolean hexadecimal = (text.symbolAt(ampersand + 2) | 0x20) == 'x';
    int radix = hexadecimal ? 16 : 10;
    int from = ampersand + (hexadecimal ? 3 : 2);
    int to = from;
    int number = 0;
    for (int digit; (digit = digit(text.symbolAt(to), radix)) >= 0; to++) {
      number = Math.min(number * radix + digit, Character.MAX_CODE_POINT + 1);
    }
    if (to > from) {
      boolean isSymbol =
          number > 0
              && number <= Character.MAX_CODE_POINT
              && (number < Character.MIN_SURROGATE || number > Character.MAX_SURROGATE);
      to = pastSemicolon(text, to);
      text.replace(
          ampersand, to, isSymbol ? NUMBERED.getOrDefault(number, number) : REPLACEMENT_CHARACTER);
    }
    return to;
  }

  private static int pastSemicolon(Splicer text, int at) {
    return text.symbolAt(at) == ';' ? at + 1 : at;
  }

  private static int digit(int symbol, int radix) {
    return symbol >= 0 && symbol < 0x80 ? Character.digit(symbol, radix) : -1;
  }
}
