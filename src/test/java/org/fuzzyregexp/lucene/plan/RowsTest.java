package org.fuzzyregexp.lucene.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class RowsTest {
  @Test
  void aBitSpreadsBackByJustSoMany(Random random) {
    for (int round = 0; round < Seeded.rounds(500); round++) {
      int words = 1 + random.nextInt(8);
      int further = round % 5 == 0 ? Integer.MAX_VALUE : random.nextInt(1 << random.nextInt(10));
      BitSet own = new BitSet();
      random.ints(random.nextInt(5), 0, words * Long.SIZE).forEach(own::set);
      BitSet expected = new BitSet();
      own.stream().forEach(bit -> expected.set(Math.max(0, bit - further), bit + 1));
      long[] row = Arrays.copyOf(own.toLongArray(), words);
      Rows.spreadBack(row, words, further);
      assertEquals(expected, BitSet.valueOf(row), own + " by " + further);
    }
  }
}
