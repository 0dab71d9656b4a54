package org.fuzzyregexp.lucene.gram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.fuzzyregexp.lucene.FuzzyTextFields;
import org.fuzzyregexp.text.CaseFolding;
import org.junit.jupiter.api.Test;

/** The bytes of each format. A change that fails here needs a new version. */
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

  private static List<Field> secondFormat(String... values) {
    return FuzzyTextFields.of("body", List.of(values));
  }

  private static String words(List<Field> fields) {
    return IndexedTerms.of((GramField) fields.get(0)).stream()
        .filter(term -> term.bytes[term.offset] >= 0)
        .map(BytesRef::utf8ToString)
        .collect(Collectors.joining("|"));
  }

  @Test
  void wordEdgesAreSpaces() {
    assertEquals(" ab| c |,c|,c |ab |ab,|b,c|c", words(secondFormat("ab,c")));
  }

  @Test
  void theRewrittenFormIsKeptOnlyWhereItDiffers() {
    assertEquals(1, secondFormat("a b").size());
    List<Field> fields = secondFormat("aé");
    assertEquals(" ae| aé|ae|ae |aé|aé |e", words(fields));
    assertTrue(terms((GramField) fields.get(0)).endsWith(" ff02031e09"));
    assertEquals(List.of("body", "body..r"), fields.stream().map(Field::name).toList());
    assertEquals("61c3a9ff", hex(fields.get(0).binaryValue()));
    assertEquals("6165ff", hex(fields.get(1).binaryValue()));
  }

  @Test
  void theLastBasesOfARunAreFilledUp() {
    assertTrue(terms((GramField) secondFormat("xCGTTGx").get(0)).contains(" fc6f80 fcbe00 ff02"));
  }

  @Test
  void aLongTextHasATableOfBlocksAndLiesInChunks() {
    List<Field> fields = secondFormat("x".repeat(6999));
    assertEquals(
        List.of("body", "body..w0", "body..w1", "body..w2", "body..w3"),
        fields.stream().map(Field::name).toList());
    assertEquals(
        "fe0004"
            + "0e000000"
            + "00020000000400000006000000080000000a0000000c0000000e0000"
            + "0010000000120000001400000016000000180000001a0000581b0000",
        hex(fields.get(0).binaryValue()));
    assertEquals("78".repeat(1749) + "ff", hex(fields.get(4).binaryValue()));
  }

  @Test
  void aPositionIsAGroupAndAMaskOfItsBlocks() {
    String text = "ab-".repeat(200) + "x".repeat(17 * 512 - 600) + "-ab-" + "x".repeat(600);
    Map<BytesRef, List<Integer>> positions =
        IndexedTerms.withPositions((GramField) secondFormat(text).get(0));
    assertEquals(List.of(0x0003), positions.get(new BytesRef("b-a")));
    assertEquals(List.of(0x0003, 0x10003), positions.get(new BytesRef("-ab")));
    assertEquals(List.of(0xffff, 0x10003), positions.get(new BytesRef(new byte[] {(byte) 0xFA})));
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
