/**
 * Fuzzy regular expressions on a Lucene index. {@link org.fuzzyregexp.lucene.FuzzyTextField},
 * {@link org.fuzzyregexp.lucene.FuzzyRegexpQuery} and {@link org.fuzzyregexp.lucene.ValueSource}
 * are public API; the rest is shared with this project's other packages and may change.
 */
package org.fuzzyregexp.lucene;
