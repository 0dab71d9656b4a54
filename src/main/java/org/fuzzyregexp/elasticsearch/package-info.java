/**
 * The plugin: the {@code fuzzy_regexp} query, the {@code fuzzy_text} field, and what ties their
 * work to a node's limits, cancellation, circuit breaker and security. Of these classes only {@link
 * org.fuzzyregexp.elasticsearch.FuzzyRegexpQueryBuilder} is public API.
 */
package org.fuzzyregexp.elasticsearch;
