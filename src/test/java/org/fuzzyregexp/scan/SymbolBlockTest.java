package org.fuzzyregexp.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class SymbolBlockTest {
  /** Some wide symbols share their first two bytes, and some their low bits. */
  private static final String WIDE = "éèЖ日旦€₭😀😁\u0800\u0880";

  @Test
  void numbersAndOffsetsAreThoseOfTheCodePoints(Random random) {
    for (int round = 0; round < Seeded.rounds(200); round++) {
      String alphabet = "ab \0".repeat(1 + random.nextInt(40)) + (round % 4 == 0 ? "" : WIDE);
      RandomInputs inputs = new RandomInputs(random, Set.of(), alphabet);
      String erased = inputs.text(random.nextInt(3));
      IntUnaryOperator numbering =
          symbol -> erased.indexOf(symbol) >= 0 ? SymbolBlock.ERASED : symbol;
      SymbolBlock block = new SymbolBlock(numbering, Meter.unlimited());
      String before = inputs.text(random.nextInt(4));
      byte[] bytes = Utf8.encode(before + inputs.text(random.nextInt(2500)));
      for (int from = Utf8.encodedLength(before), to; from < bytes.length; from = to) {
        to = block.load(bytes, from, bytes.length);
        int[] symbols = new String(bytes, from, to - from, UTF_8).codePoints().toArray();
        int[] kept =
            IntStream.range(0, symbols.length)
                .filter(at -> numbering.applyAsInt(symbols[at]) >= 0)
                .toArray();
        assertArrayEquals(
            IntStream.of(kept).map(at -> symbols[at]).toArray(),
            Arrays.copyOf(block.symbols, block.count()));
        for (int probe = 0; probe < 20; probe++) {
          int count = random.nextInt(kept.length + 1);
          String passed = new String(symbols, 0, count == 0 ? 0 : kept[count - 1] + 1);
          assertEquals(from + passed.getBytes(UTF_8).length, block.offsetAfter(count), passed);
        }
      }
    }
  }
}
