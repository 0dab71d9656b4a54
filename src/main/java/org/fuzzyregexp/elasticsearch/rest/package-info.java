/** The route {@code POST /_fuzzy_regexp/test}, which tries a pattern on a text without an index. */
package org.fuzzyregexp.elasticsearch.rest;
