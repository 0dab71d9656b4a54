package org.fuzzyregexp.elasticsearch.query;

import org.jspecify.annotations.Nullable;

/**
 * What a request asks of one field.
 *
 * @param field as the request names it, which may be an alias
 * @param name the clause's {@code _name}
 */
public record ClauseRequest(String field, @Nullable String name, QueryOptions options) {}
