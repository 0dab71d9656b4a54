/** Graphs in Lucene: a field whose n-grams follow the edges, and its query. Not public API. */
package org.fuzzyregexp.lucene.graph;
