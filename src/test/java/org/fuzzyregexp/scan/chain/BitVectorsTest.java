package org.fuzzyregexp.scan.chain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** One word, two and more each have a loop of their own. Budgets are drawn to move between them. */
@ExtendWith(Seeded.class)
class BitVectorsTest {
  private static final int OVER = -1;

  @Test
  void everyEndHasTheCostOfTheFullTable(Random random) {
    long ends = 0;
    for (int round = 0; round < Seeded.rounds(200); round++) {
      int letters = 2 + random.nextInt(12);
      int[] pattern = random.ints(40 + random.nextInt(200), 0, letters).toArray();
      int edits = random.nextInt(pattern.length / 2);
      boolean swaps = random.nextBoolean();
      int[] text = twoNearCopies(pattern, edits, letters, random);
      BitVectors vectors = new BitVectors(pattern.length, letters, edits, swaps, Meter.unlimited());
      IntStream.range(0, pattern.length).forEach(row -> vectors.allow(row, pattern[row]));
      int[] found = new int[text.length + 1];
      Arrays.fill(found, OVER);
      assertTrue(vectors.start((end, cost) -> false), "no budget pays for deleting all rows");
      for (int from = 0, to; from < text.length; from = to) {
        int first = from;
        to = Math.min(text.length, from + 1 + random.nextInt(400));
        vectors.read(
            Arrays.copyOfRange(text, from, to),
            to - from,
            (end, cost) -> {
              found[first + end] = (int) cost;
              return true;
            });
      }
      int[] expected =
          IntStream.of(lastRow(pattern, text, swaps)).map(it -> it <= edits ? it : OVER).toArray();
      assertArrayEquals(expected, found, pattern.length + " rows within " + edits);
      ends += IntStream.of(found).anyMatch(cost -> cost != OVER) ? 1 : 0;
    }
    assertTrue(ends > Seeded.rounds(100), "too few matches to tell: " + ends);
  }

  /** Some swaps lie across the border of two words. */
  private static int[] twoNearCopies(int[] pattern, int edits, int letters, Random random) {
    List<Integer> text = new ArrayList<>();
    for (int copies = 0; copies < 2; copies++) {
      random.ints(random.nextInt(150), 0, letters).forEach(text::add);
      List<Integer> copy = new ArrayList<>(IntStream.of(pattern).boxed().toList());
      for (int border = Long.SIZE; border < copy.size() && random.nextBoolean(); border *= 2) {
        Collections.swap(copy, border - 1, border);
      }
      for (int left = random.nextInt(edits + 1); left > 0; left--) {
        int at = random.nextInt(copy.size() - 1);
        switch (random.nextInt(4)) {
          case 0 -> copy.set(at, random.nextInt(letters));
          case 1 -> copy.add(at, random.nextInt(letters));
          case 2 -> copy.subList(at, at + 1).clear();
          default -> Collections.swap(copy, at, at + 1);
        }
      }
      text.addAll(copy);
    }
    return text.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int[] lastRow(int[] pattern, int[] text, boolean swaps) {
    int[][] table = new int[pattern.length + 1][text.length + 1];
    for (int i = 1; i <= pattern.length; i++) {
      table[i][0] = i;
      for (int j = 1; j <= text.length; j++) {
        int paired = table[i - 1][j - 1] + (pattern[i - 1] == text[j - 1] ? 0 : 1);
        table[i][j] = Math.min(paired, 1 + Math.min(table[i - 1][j], table[i][j - 1]));
        if (swaps
            && i > 1
            && j > 1
            && pattern[i - 1] == text[j - 2]
            && pattern[i - 2] == text[j - 1]) {
          table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
        }
      }
    }
    return table[pattern.length];
  }
}
