package org.fuzzyregexp.sequence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.text.Strand;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sequences that are stored with their line breaks. */
class WrappedDnaTest {
  @ParameterizedTest
  @ValueSource(strings = {"\\R", "\\R?", "\\r\\n", "\\r?\\n", "(?:\\r\\n)*", "\\r?\\n\\r?\\n?"})
  void aLineBreakOfTwoSymbolsKeepsItsOrderOnTheReverseStrand(String lineBreak) {
    FuzzyRegexp site =
        FuzzyRegexp.builder("AAC" + lineBreak + "GG").dna(Strand.BOTH).fuzziness(0).compile();
    assertTrue(site.matches("AAC\r\nGG"));
    assertTrue(site.matches("CC\r\nGTT"));
    assertFalse(site.matches("CC\n\r\rGTT"));
  }
}
