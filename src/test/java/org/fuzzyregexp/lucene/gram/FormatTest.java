package org.fuzzyregexp.lucene.gram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.fuzzyregexp.text.CaseFolding;
import org.junit.jupiter.api.Test;

/** The bytes of format version 1. A change that fails here needs a new version. */
class FormatTest {
  private static String hex(BytesRef bytes) {
    return HexFormat.of().formatHex(bytes.bytes, bytes.offset, bytes.offset + bytes.length);
  }

  private static String terms(GramField field) {
    return IndexedTerms.of(field).stream().map(FormatTest::hex).collect(Collectors.joining(" "));
  }

  @Test
  void gramsAreFoldedAndRunToTheEndOfTheValue() {
    FuzzyTextField field = new FuzzyTextField("body", "AbÉd");
    assertEquals("6162c3a9 62c3a964 64 c3a964 ff0103", terms(field));
    assertEquals("4162c38964ff", hex(field.binaryValue()));
  }

  @Test
  void noGramSpansTwoValues() {
    FuzzyTextField field = new FuzzyTextField("body", "ab").add("").add("c");
    assertEquals("6162 62 63 ff0103", terms(field));
    assertEquals("ff6162ffff63ff", hex(field.binaryValue()));
  }

  @Test
  void digitsAlsoGiveShapes() {
    assertEquals("32 3432 783432 78fdfd fd fdfd ff0103", terms(new FuzzyTextField("body", "x42")));
  }

  @Test
  void eightBasesGiveALongGram() {
    assertTrue(terms(new FuzzyTextField("body", "xACGTacgUx")).endsWith("786163 fc1b1b ff0104"));
  }

  @Test
  void anEmptyValueHasItsMarker() {
    assertEquals("ff0101", terms(new FuzzyTextField("body", "")));
  }

  @Test
  void nulAndLoneSurrogatesAreSymbolsLikeAnyOther() {
    assertEquals("00eda080 eda080 ff0103", terms(new FuzzyTextField("body", "\0\ud800")));
  }

  @Test
  void foldingIsTheSameOnEveryJdk() {
    long checksum = 0;
    for (int codePoint = 0; codePoint <= Character.MAX_CODE_POINT; codePoint++) {
      checksum = 31 * checksum + CaseFolding.fold(codePoint);
    }
    assertEquals(2882409973963277315L, checksum);
  }
}
