package org.fuzzyregexp.scan.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.testing.CompilingJvm;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The vectors against the plain table of edit distances, row by row. */
@ExtendWith(Seeded.class)
class LengthwiseVectorsTest {
  private static final int COMPILED_ROUNDS = 120;

  @Test
  void costsAreExactInUnrelatedTextAndNeverTooHigh(Random random) {
    for (int round = 0; round < Seeded.rounds(40); round++) {
      compare(random, 1 + random.nextInt(30));
    }
  }

  @Test
  void soAreTheyOnceTheLoopsAreVectorCode(Random random) {
    String output = CompilingJvm.run(getClass(), random.nextLong(), List.of());
    assertTrue(output.contains("agrees"), output);
  }

  public static void main(String[] arguments) {
    Random random = new Random(Long.parseLong(arguments[0]));
    for (int round = 0; round < COMPILED_ROUNDS; round++) {
      compare(random, LengthwiseVectors.MOST_WORDS - random.nextInt(100));
    }
    System.out.println("agrees");
  }

  private static void compare(Random random, int words) {
    int letters = 2 + random.nextInt(3);
    int[] text = random.ints((long) words * Long.SIZE, 0, letters).toArray();
    long[][] equal = new long[letters][LengthwiseVectors.LENGTH];
    for (int at = 0; at < text.length; at++) {
      equal[text[at]][at / Long.SIZE] |= 1L << at;
    }
    boolean related = random.nextBoolean();
    int copied = random.nextInt(text.length);
    LengthwiseVectors vectors = new LengthwiseVectors(Meter.unlimited());
    vectors.start(words);
    int[] costs = new int[text.length + 1];
    for (int row = 1, rows = related ? 300 : 100; row <= rows; row++) {
      int letter = related ? text[copied++ % text.length] : random.nextInt(letters);
      vectors.step(equal[letter]);
      step(costs, text, letter);
      int word = related ? (copied / Long.SIZE + random.nextInt(3)) % words : random.nextInt(words);
      int edits = costs[word * Long.SIZE + 1 + random.nextInt(Long.SIZE)] - random.nextInt(2);
      long expected = 0;
      for (int column = 0; column < Long.SIZE; column++) {
        expected |= costs[word * Long.SIZE + column + 1] <= edits ? 1L << column : 0;
      }
      long found = vectors.within(word, edits);
      assertEquals(expected, related ? found & expected : found, "row " + row + ", word " + word);
    }
  }

  private static void step(int[] costs, int[] text, int letter) {
    int diagonal = costs[0]++;
    for (int at = 1; at < costs.length; at++) {
      int paired = diagonal + (text[at - 1] == letter ? 0 : 1);
      diagonal = costs[at];
      costs[at] = Math.min(paired, Math.min(costs[at], costs[at - 1]) + 1);
    }
  }
}
