package org.fuzzyregexp;

import java.util.List;
import java.util.StringJoiner;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.text.Strand;

/** Spells a compiled pattern and its options in one line, as in {@code /colou?r/i~1}. */
final class Description {
  private static final int MOST_PATTERNS_SHOWN = 3;

  private Description() {}

  static String of(FuzzyRegexp regexp) {
    List<String> patterns = regexp.patterns();
    StringJoiner text = regexp.isList() ? new StringJoiner(", ", "[", "]") : new StringJoiner("");
    String quote = regexp.literal() ? "\"" : "/";
    for (int i = 0; i < Math.min(patterns.size(), MOST_PATTERNS_SHOWN); i++) {
      Fuzziness budget = Fuzziness.of(regexp.programs().get(i).budget());
      text.add(
          quote + patterns.get(i) + quote + (regexp.caseInsensitive() ? "i" : "") + "~" + budget);
    }
    if (patterns.size() > MOST_PATTERNS_SHOWN) {
      text.add("and " + (patterns.size() - MOST_PATTERNS_SHOWN) + " more");
    }
    Strand strand = regexp.strand();
    return text
        + (regexp.wholeWords() ? " as whole words" : "")
        + (regexp.prefixLength() > 0 ? " with an exact prefix of " + regexp.prefixLength() : "")
        + (regexp.rewriter().isNone() ? "" : " ignoring " + regexp.rewriter())
        + (strand == null ? "" : " dna:" + strand.key());
  }
}
