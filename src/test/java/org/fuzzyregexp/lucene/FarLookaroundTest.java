package org.fuzzyregexp.lucene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.Query;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A lookaround sees the whole value, although the index reads only the blocks around a match. */
@ExtendWith(Seeded.class)
class FarLookaroundTest {
  private static final String WORD = "lighthouse";

  @Test
  void reachesAsFarAsItMayAndNoFurther(Random random) throws IOException {
    List<TextFormat> formats =
        List.of(
            TextFormat.FIRST,
            new TextFormat(2, Rewriter.DEFAULT, 16),
            TextFormat.newest(Rewriter.DEFAULT));
    for (TextFormat format : formats) {
      try (TestIndex index = new TestIndex(format)) {
        Set<Integer> all = new TreeSet<>();
        Set<Integer> nearBefore = new TreeSet<>();
        Set<Integer> nearAfter = new TreeSet<>();
        Set<Integer> nearStart = new TreeSet<>();
        for (int left = Seeded.rounds(24); left > 0; left--) {
          String filler = List.of(".", "é", "🙂").get(random.nextInt(3));
          int before = 253 + random.nextInt(4);
          int after = 253 + random.nextInt(4);
          int lead = random.nextInt(3) == 0 ? 0 : random.nextInt(4000);
          List<String> values = new ArrayList<>(random.nextInt(4) == 0 ? List.of("<") : List.of());
          values.add(
              filler.repeat(lead)
                  + ("<" + filler.repeat(before) + WORD + filler.repeat(after) + ">")
                  + filler.repeat(random.nextInt(2) * random.nextInt(4000)));
          int number = index.add(values, true);
          all.add(number);
          nearBefore.addAll(before <= 254 ? Set.of(number) : Set.of());
          nearAfter.addAll(after <= 254 ? Set.of(number) : Set.of());
          nearStart.addAll(lead + before <= 254 ? Set.of(number) : Set.of());
        }
        assertTrue(!nearBefore.isEmpty() && nearBefore.size() < all.size());
        check(index, "(?<=<.{0,254})" + WORD, "(?<!<.{0,254})" + WORD, nearBefore, all);
        check(index, WORD + "(?=.{0,254}>)", WORD + "(?!.{0,254}>)", nearAfter, all);
        check(index, "(?<=^.{0,255})" + WORD, "(?<!^.{0,255})" + WORD, nearStart, all);
      }
    }
  }

  @Test
  void theIndexLooksUpTheTextOfALookaround() throws IOException {
    try (TestIndex index = TestIndex.of(List.of("USD 5", "EUR 70", "8 tonnes", "9 acres"))) {
      for (String pattern : List.of("(?<=EUR )\\d+", "\\d+(?= tonnes)")) {
        Query query =
            TestIndex.filtered(FuzzyRegexp.builder(pattern).fuzziness(0).compile()).build();
        assertEquals(1, TestIndex.candidates(index.searcher(), query), pattern);
        assertEquals(1, index.searcher().count(query), pattern);
      }
    }
  }

  private static void check(
      TestIndex index, String positive, String negative, Set<Integer> near, Set<Integer> all)
      throws IOException {
    Set<Integer> far = new TreeSet<>(all);
    far.removeAll(near);
    assertEquals(near, hits(index, FuzzyRegexp.builder(positive)), positive);
    assertEquals(far, hits(index, FuzzyRegexp.builder(negative)), negative);
    assertEquals(far, hits(index, FuzzyRegexp.builder(List.of("windmill", negative))), negative);
  }

  private static Set<Integer> hits(TestIndex index, FuzzyRegexp.Builder pattern)
      throws IOException {
    FuzzyRegexp regexp = pattern.fuzziness(0).compile();
    return TestIndex.scores(index.searcher(), TestIndex.filtered(regexp).build()).keySet();
  }
}
