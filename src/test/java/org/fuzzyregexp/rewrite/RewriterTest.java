package org.fuzzyregexp.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.rewrite.NaiveRewrite.Traced;
import org.fuzzyregexp.testing.Seeded;
import org.fuzzyregexp.text.Utf8;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Seeded.class)
class RewriterTest {
  private static final Rewriter ALL = Rewriter.of(List.of(Ignore.values()));

  private static void assertRewrites(Ignore kind, String... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      assertEquals(pairs[i + 1], Rewriter.of(List.of(kind)).rewrite(pairs[i]), pairs[i]);
    }
  }

  private static void assertKeeps(Ignore kind, String... texts) {
    for (String text : texts) {
      assertRewrites(kind, text, text);
    }
  }

  @Test
  void markup() {
    assertRewrites(Ignore.MARKUP, "<p>a <i title='x>y'>b</i><br/>c", " a b c");
    assertRewrites(Ignore.MARKUP, "a<!-- <b> -->b<script>1<2</script><STYLE>p{}</STYLE>c", "abc");
    assertRewrites(Ignore.MARKUP, "&lt;i&gt; &amp;amp; &copy &#65;&#x42;&#146;", "<i> &amp; © AB’");
    assertRewrites(Ignore.MARKUP, "<?xml v?><t><![CDATA[a <b> &lt;]]></t>", "a <b> &lt;");
    assertRewrites(Ignore.MARKUP, "<a href=\"x>a<!-- b>c<script>d", "acd");
    assertKeeps(Ignore.MARKUP, "1 < 2 > 0", "a <b", "AT&T &nothing; &#;");
  }

  @Test
  void hyphenation() {
    assertRewrites(Ignore.HYPHENATION, "a-\nb¬ \r\n\tc⸗\rd\u00AD\ne\u0301‐\n\ff", "abcde\u0301f");
    assertKeeps(Ignore.HYPHENATION, "a-b", "a -\nb", "1-\nb", "a-\n2", "a-\n\nb", "a-\n", "-\nb");
  }

  @Test
  void forms() {
    assertRewrites(Ignore.FORMS, "ﬁ ſ Ａ e\u0301 u\u0364 „a’ — b\u00ADc", "fi s A é ü \"a' - bc");
    assertKeeps(Ignore.FORMS, "é ß « й 한 が काम e\u0364");
  }

  @Test
  void accents() {
    assertRewrites(Ignore.ACCENTS, "é e\u0301 ǿ Łđı ß Æœ ά ё", "e e o Ldi ss AEoe α е");
    assertRewrites(Ignore.ACCENTS, "الْمَدْرَسَـــةِ שָׁלוֹם", "المدرسة שלום");
    assertKeeps(Ignore.ACCENTS, "й и\u0306 काम น้ำ が か\u3099 ≠ =\u0338 أ");
  }

  @Test
  void spacing() {
    assertRewrites(Ignore.SPACING, "\ta \r\n b\u00A0c 安 全\nか a 安", " a b c 安全か a 安");
    assertKeeps(Ignore.SPACING, "a b", "한 글", "ก ก");
  }

  @Test
  void loneSurrogatesAreNotJoined() {
    assertEquals("\uD800\uFFFD\uDC00", ALL.rewrite("\uD800<i></i>\uDC00"));
    assertEquals("\uD800\uFFFD\uDC00", ALL.rewrite("\uD800\u200B\uDC00"));
  }

  @Test
  void listsAreSetsWithFrozenMasks() {
    assertEquals(List.of("hyphenation", "forms", "accents", "spacing"), Rewriter.DEFAULT.names());
    assertEquals(Rewriter.ofMask(12), Rewriter.parse(List.of("accents", "forms", "accents")));
    assertEquals(30, Rewriter.DEFAULT.mask());
    assertEquals(
        "[ignore] takes any of [markup, hyphenation, forms, accents, spacing], not [acents]",
        assertThrows(IllegalArgumentException.class, () -> Ignore.parse("acents")).getMessage());
  }

  @Test
  void anUnchangedValueIsNotCopied() {
    byte[] bytes = Utf8.encode("Nothing here, ни здесь, needs rewriting.");
    Utf8Rewriter rewriter = ALL.newUtf8Rewriter(Meter.unlimited());
    assertFalse(rewriter.rewrite(bytes, 0, bytes.length));
    assertSame(bytes, rewriter.bytes());
  }

  @Test
  void textAndOffsetsAreThoseOfTheNaiveRewrite(Random random) {
    for (int round = 0; round < Seeded.rounds(6000); round++) {
      String text = RandomTexts.text(random, random.nextInt(round % 20 == 0 ? 200 : 16));
      Rewriter rewriter = RandomTexts.rewriter(random);
      NaiveRewrite expected = new NaiveRewrite(text, rewriter.kinds());
      RewrittenText actual = rewriter.withOffsets(text, Meter.unlimited());
      assertEquals(expected.text(), actual.text(), rewriter + text);
      List<Traced> traced = new ArrayList<>();
      int at = 0;
      for (int symbol : actual.text().codePoints().toArray()) {
        int start = actual.startOf(at);
        at += Character.charCount(symbol);
        traced.add(new Traced(symbol, start, actual.endOf(at)));
      }
      assertEquals(expected.symbols(), traced, rewriter + text);
    }
  }

  @Test
  void bytesAreRewrittenAsStringsAreWhateverLiesAroundThem(Random random) {
    for (int round = 0; round < Seeded.rounds(300); round++) {
      Rewriter rewriter = RandomTexts.rewriter(random);
      Utf8Rewriter reused = rewriter.newUtf8Rewriter(Meter.unlimited());
      for (int value = 0; value < 10; value++) {
        String before = RandomTexts.text(random, 2);
        String text = RandomTexts.text(random, random.nextInt(20));
        byte[] bytes = Utf8.encode(before + text + RandomTexts.text(random, random.nextInt(4)));
        int start = Utf8.encodedLength(before);
        Origins origins = reused.rewriteWithOffsets(bytes, start, start + Utf8.encodedLength(text));
        RewrittenText expected = rewriter.withOffsets(text, Meter.unlimited());
        assertEquals(expected.text(), Utf8.decode(reused.bytes(), reused.start(), reused.end()));
        for (int at = reused.start(); at < reused.end(); at += Utf8.widthAt(reused.bytes(), at)) {
          int units = Utf8.utf16Length(reused.bytes(), reused.start(), at);
          assertEquals(
              Utf8.encodedLength(text.substring(0, expected.startOf(units))),
              origins.startOf(at - reused.start()));
        }
      }
    }
  }

  /** Work that grew with the square of these texts would not end. */
  @Test
  void hugeBrokenValuesTakeLinearTimeAndMemory() {
    for (String piece :
        List.of(
            "<",
            "<a ",
            "<a b='",
            "<!--x>",
            "<script>",
            "<script></scriptx>",
            "<![CDATA[>",
            "&#1",
            "&a",
            "-\n",
            " \n",
            " ",
            "\u0301\u0323",
            "\u200B",
            "a\u0301",
            "م\u064E",
            "ﬁ")) {
      String text = "a" + piece.repeat(1_000_000 / piece.length()) + ">";
      AtomicLong held = new AtomicLong();
      AtomicLong peak = new AtomicLong();
      Meter meter = new Meter(() -> {}, n -> peak.accumulateAndGet(held.addAndGet(n), Math::max));
      try (RewrittenText rewritten = ALL.withOffsets(text, meter)) {
        assertEquals(0, rewritten.startOf(0), piece);
      }
      assertTrue(peak.get() < 32L * text.length(), piece + " took " + peak);
      assertEquals(0, held.get(), piece);
    }
  }
}
