package org.fuzzyregexp;

import org.fuzzyregexp.cost.Fuzziness;
import org.fuzzyregexp.rewrite.Rewriter;

/**
 * The two queries, which differ only in these defaults. Not public API: it may change in any
 * release.
 */
@SuppressWarnings("ImmutableEnumChecker") // Both types are immutable.
public enum QueryKind {
  REGEXP("fuzzy_regexp", false, Fuzziness.AUTO, Rewriter.NONE),
  PHRASE("fuzzy_phrase", true, Fuzziness.percent(QueryKind.PHRASE_PERCENT), Rewriter.DEFAULT);

  /** A phrase's default budget, in per cent of its length. */
  public static final int PHRASE_PERCENT = 20;

  private final String queryName;
  private final boolean flagsAreOn;
  private final Fuzziness fuzziness;
  private final Rewriter rewriter;

  QueryKind(String queryName, boolean flagsAreOn, Fuzziness fuzziness, Rewriter rewriter) {
    this.queryName = queryName;
    this.flagsAreOn = flagsAreOn;
    this.fuzziness = fuzziness;
    this.rewriter = rewriter;
  }

  /** The name in a request. */
  public String queryName() {
    return queryName;
  }

  /**
   * The default of {@code literal}, {@code case_insensitive}, {@code whole_words} and {@code
   * transpositions}.
   */
  public boolean flagsAreOn() {
    return flagsAreOn;
  }

  public Fuzziness fuzziness() {
    return fuzziness;
  }

  /** The default of {@code ignore}. */
  public Rewriter rewriter() {
    return rewriter;
  }
}
