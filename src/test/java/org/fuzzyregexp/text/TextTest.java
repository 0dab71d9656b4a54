package org.fuzzyregexp.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class TextTest {
  @Test
  void everyStringSurvivesEncoding(Random random) {
    for (int round = 0; round < Seeded.rounds(3000); round++) {
      StringBuilder builder = new StringBuilder();
      for (int left = random.nextInt(6); left > 0; left--) {
        builder.appendCodePoint(
            random.nextInt(8) == 0
                ? 0xD800 + random.nextInt(0x800)
                : random.nextInt(0x110000) >> random.nextInt(21));
      }
      String text = builder.toString();
      byte[] bytes = Utf8.encode(text);
      assertEquals(text, Utf8.decode(bytes, 0, bytes.length));
      assertEquals(text.length(), Utf8.utf16Length(bytes, 0, bytes.length));
      if (UTF_8.newEncoder().canEncode(text)) {
        assertArrayEquals(text.getBytes(UTF_8), bytes);
      }
    }
  }

  @Test
  void setsHoldWhatWasAdded(Random random) {
    for (int round = 0; round < Seeded.rounds(500); round++) {
      BitSet expected = new BitSet();
      CodePointSet.Builder builder = new CodePointSet.Builder();
      for (int left = random.nextInt(30); left > 0; left--) {
        int first = random.nextInt(100);
        int last = first + random.nextInt(6);
        expected.set(first, last + 1);
        builder.add(first, last);
      }
      CodePointSet set = builder.build();
      assertEquals(CodePointSet.of(expected.stream().toArray()), set);
      assertEquals(expected.cardinality(), set.size());
      CodePointSet complement = set.complement();
      for (int symbol = 0; symbol < 110; symbol++) {
        assertEquals(expected.get(symbol), set.contains(symbol));
        assertEquals(!expected.get(symbol), complement.contains(symbol));
      }
    }
  }

  @Test
  void foldingCoversTheJdksAndVariantsFoldAlike() {
    for (int symbol = 0; symbol < 0x20000; symbol++) {
      int fold = CaseFolding.fold(symbol);
      if (Character.isDefined(symbol) && Character.isDefined(fold)) {
        assertEquals(Character.toLowerCase(Character.toUpperCase(symbol)), fold);
      }
      assertTrue(CaseFolding.variants(fold).contains(symbol));
    }
  }

  /** Indexes hold folded n-grams. If this fails, the change needs a new format version. */
  @Test
  void foldingIsFrozen() {
    assertEquals(
        -553663484, Arrays.hashCode(IntStream.range(0, 0x110000).map(CaseFolding::fold).toArray()));
  }
}
