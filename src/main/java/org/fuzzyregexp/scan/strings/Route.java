package org.fuzzyregexp.scan.strings;

/** The turns that a search can take. Searches tell of them so that tests can show each is taken. */
enum Route {
  /** Long common extensions used up their credit. */
  SUFFIX_INDEX,
  /** Section 4, and step 1 of section 8: exact occurrences of breaks ruled out ends. */
  VOTES,
  /** Section 6: ends were dropped because the text before them has too many breaks. */
  TRIMMED_BY_BREAKS,
  /** Section 8, step 2: ends were dropped because too much of the text lacks the period. */
  TRIMMED_BY_PERIOD,
  /** Section 8, step 2, case 1: a heterogeneous part of the pattern lay over a break. */
  HETEROGENEOUS,
  /** Section 8, step 2, case 2: a pattern far from its period lay over a flaw of the text. */
  MANY_FLAWS,
  /** Sections 7.1.1 and 8.1: intervals of pattern and text touched, and the ends were verified. */
  TOUCHING_INTERVALS,
  /** Sections 7.1.2 and 8.1: matches over intervals of the text were priced by a sum. */
  LOCKED_INTERVALS,
  /** Section 7.1.2, the special case: matches within one periodic stretch were priced. */
  ONE_STRETCH
}
