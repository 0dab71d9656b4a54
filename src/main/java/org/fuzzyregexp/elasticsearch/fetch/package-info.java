/**
 * Adds the report to each hit of a search that asks for it with {@code "ext": {"fuzzy_regexp":
 * {}}}.
 */
package org.fuzzyregexp.elasticsearch.fetch;
