/** The {@code fuzzy_text} field, and the rules of mapping that it shares with graphs. */
package org.fuzzyregexp.elasticsearch.mapping;
