/** The {@code fuzzy_graph} field: its mapper, the syntax of its values, and its reports. */
package org.fuzzyregexp.elasticsearch.graph;
