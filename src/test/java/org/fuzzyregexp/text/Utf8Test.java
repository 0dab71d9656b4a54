package org.fuzzyregexp.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class Utf8Test {
  private static final String UNITS = "a\0\u007f\u0080\u07ff\u0800\uffff\ud800\udbff\udc00\udfff";

  /** The texts are long enough for pairs to lie across the parts that are encoded at once. */
  @Test
  void everyStringSurvivesTheRoundTripAndIsMeasuredRightly(Random random) {
    for (int round = 0; round < Seeded.rounds(200); round++) {
      StringBuilder units = new StringBuilder();
      int oneIn = 1 + random.nextInt(3) * random.nextInt(20);
      for (int left = random.nextInt(random.nextBoolean() ? 12 : 4000); left > 0; left--) {
        units.append(UNITS.charAt(random.nextInt(oneIn) == 0 ? random.nextInt(UNITS.length()) : 0));
      }
      String text = units.toString();
      byte[] bytes = Utf8.encode(text);

      assertArrayEquals(symbolBySymbol(text), bytes);
      assertEquals(text, Utf8.decode(bytes, 0, bytes.length));
      int from = bytes.length == 0 ? 0 : Utf8.startOf(bytes, random.nextInt(bytes.length));
      assertEquals(
          Utf8.decode(bytes, from, bytes.length).length(),
          Utf8.utf16Length(bytes, from, bytes.length));
    }
  }

  private static byte[] symbolBySymbol(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int symbol : text.codePoints().toArray()) {
      if (Character.getType(symbol) == Character.SURROGATE) {
        bytes.write(0xED);
        bytes.write(0x80 | (symbol >> 6 & 0x3F));
        bytes.write(0x80 | (symbol & 0x3F));
      } else {
        bytes.writeBytes(Character.toString(symbol).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
