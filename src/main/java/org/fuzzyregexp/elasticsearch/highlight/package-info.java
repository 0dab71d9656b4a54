/**
 * Turns reports into highlighted snippets: for the {@code fuzzy_regexp} highlighter, and on top of
 * what a built-in highlighter made, which is how Kibana gets its marks.
 */
package org.fuzzyregexp.elasticsearch.highlight;
