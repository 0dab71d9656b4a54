/**
 * The public library: compile a pattern with {@link org.fuzzyregexp.FuzzyRegexp}, then match or
 * report on a string. It needs neither Lucene nor Elasticsearch.
 */
package org.fuzzyregexp;
