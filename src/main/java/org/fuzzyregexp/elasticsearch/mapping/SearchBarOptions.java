package org.fuzzyregexp.elasticsearch.mapping;

import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.elasticsearch.query.QueryOptionsBuilder;
import org.fuzzyregexp.rewrite.Rewriter;
import org.fuzzyregexp.syntax.ParsedPattern;

/** What each thing that is typed into a search bar means, as the keys of this plugin's queries. */
final class SearchBarOptions {
  private static final Fuzziness NO_EDITS = Fuzziness.of(0);

  private SearchBarOptions() {}

  static QueryOptions phrase(String text) {
    return QueryOptions.of(QueryKind.PHRASE, text);
  }

  static QueryOptions phrase(String text, int budget, int prefixLength, boolean transpositions) {
    QueryOptionsBuilder keys = phrase(text).toBuilder();
    keys.fuzziness = Fuzziness.of(budget);
    keys.prefixLength = prefixLength;
    keys.transpositions = transpositions;
    return keys.build();
  }

  /** A bar drops a {@code ~2} after a pattern, so caps are the way to ask for edits. */
  static QueryOptions regexp(String pattern, boolean caseInsensitive) {
    ParsedPattern parsed =
        ParsedPattern.parse(pattern, caseInsensitive, Rewriter.NONE, NodeServices.currentLimits());
    QueryOptionsBuilder keys = QueryOptions.of(QueryKind.REGEXP, pattern).toBuilder();
    keys.fuzziness = parsed.root().hasCaps() ? null : NO_EDITS;
    keys.caseInsensitive = caseInsensitive;
    return keys.build();
  }

  static QueryOptions prefix(String text) {
    StringBuilder pattern = new StringBuilder();
    text.codePoints().forEach(symbol -> appendPlain(symbol, pattern));
    return words(pattern + "\\S*");
  }

  /** A backslash makes the next symbol plain, as in Lucene. */
  static QueryOptions wildcard(String text) {
    StringBuilder pattern = new StringBuilder();
    int[] symbols = text.codePoints().toArray();
    for (int at = 0; at < symbols.length; at++) {
      switch (symbols[at]) {
        case '*' -> pattern.append("\\S*");
        case '?' -> pattern.append("\\S");
        case '\\' -> appendPlain(symbols[at + 1 < symbols.length ? ++at : at], pattern);
        default -> appendPlain(symbols[at], pattern);
      }
    }
    return words(pattern.toString());
  }

  private static void appendPlain(int symbol, StringBuilder pattern) {
    if ("\\^$.|?*+()[]{}<".indexOf(symbol) >= 0) {
      pattern.append('\\');
    }
    pattern.appendCodePoint(symbol);
  }

  private static QueryOptions words(String pattern) {
    QueryOptionsBuilder keys = QueryOptions.of(QueryKind.REGEXP, pattern).toBuilder();
    keys.fuzziness = NO_EDITS;
    keys.caseInsensitive = true;
    keys.wholeWords = true;
    return keys.build();
  }
}
