package org.fuzzyregexp.elasticsearch.query;

import org.jspecify.annotations.Nullable;

/**
 * What a request asks of one field.
 *
 * @param field as the request names it, which may be an alias
 * @param name the clause's {@code _name}
 * @param alsoMarked another field with the same values, which gets the marks too
 */
public record ClauseRequest(
    String field, @Nullable String name, QueryOptions options, @Nullable String alsoMarked) {}
