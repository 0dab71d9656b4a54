package org.fuzzyregexp.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.zip.CRC32;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Holds the frozen tables, and the code that reads them, against ICU4J. */
@ExtendWith(Seeded.class)
class TablesTest {
  private static final Rewriter FORMS = Rewriter.of(List.of(Ignore.FORMS));

  private static String resource(Class<?> owner, String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void theTablesAreWhatTheGeneratorWritesForUnicode16() throws IOException {
    assertEquals(16, UCharacter.getUnicodeVersion().getMajor());
    assertEquals(TableGenerator.words(), resource(Words.class, "words.txt"));
    assertEquals(TableGenerator.traits(), resource(Traits.class, "traits.txt"));
  }

  /** If this fails, indexes that exist hold other text than queries look for. */
  @Test
  void theTablesAreFrozen() throws IOException {
    String tables =
        resource(Words.class, "words.txt")
            + resource(Traits.class, "traits.txt")
            + resource(Entities.class, "entities.txt");
    CRC32 sum = new CRC32();
    sum.update(tables.replaceAll("(?m)^#.*\n", "").getBytes(StandardCharsets.UTF_8));
    assertEquals(1267348868L, sum.getValue());
  }

  @Test
  void everySymbolHasItsPartInWords() {
    for (int symbol = 0; symbol <= Character.MAX_CODE_POINT; symbol++) {
      Words.Kind expected =
          TableGenerator.UNSPACED.contains(symbol)
              ? Words.Kind.UNSPACED
              : TableGenerator.WORD.contains(symbol) ? Words.Kind.SPACED : Words.Kind.NONE;
      assertEquals(expected, Words.kind(symbol));
    }
  }

  @Test
  void everySymbolIsRewrittenAsIcuHasItComposedOrNot() {
    Rewriter accents = Rewriter.of(List.of(Ignore.ACCENTS));
    for (String symbol : new UnicodeSet("[[^[:Cn:][:Co:][:Cs:][:Unified_Ideograph:]][:DI:]]")) {
      String text = symbol + " " + Normalizer2.getNFDInstance().normalize(symbol);
      assertEquals(NaiveRewrite.forms(text), FORMS.rewrite(text), symbol);
      assertEquals(new NaiveRewrite(text, accents.kinds()).text(), accents.rewrite(text), symbol);
    }
  }

  @Test
  void runsOfMarksAreOrderedAndComposedAsIcuHasIt(Random random) {
    int[] bases =
        new UnicodeSet("[[:dt=Canonical:]-[:Hangul:]-[:Han:][a-z]]").codePointStream().toArray();
    int[] marks = new UnicodeSet("[[:^ccc=0:][:NFKC_QC=Maybe:]]").codePointStream().toArray();
    for (int round = 0; round < Seeded.rounds(5000); round++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(round % 10 == 0 ? 100 : 6); i >= 0; i--) {
        int[] from = text.isEmpty() || random.nextInt(30) == 0 ? bases : marks;
        text.appendCodePoint(from[random.nextInt(random.nextBoolean() ? 50 : from.length)]);
      }
      assertEquals(NaiveRewrite.forms(text.toString()), FORMS.rewrite(text.toString()));
    }
  }
}
