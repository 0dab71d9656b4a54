package org.fuzzyregexp.elasticsearch.highlight;

/**
 * How many snippets to make of a field, and how long.
 *
 * @param size the most UTF-16 units in a snippet, unless a match needs more
 * @param count the most snippets
 * @param bestFirst whether to list them by their cheapest match rather than in text order
 */
record SnippetShape(int size, int count, boolean bestFirst) {
  /** One snippet for each matching value, all of it. */
  static SnippetShape wholeValues(boolean bestFirst) {
    return new SnippetShape(Integer.MAX_VALUE, Integer.MAX_VALUE, bestFirst);
  }
}
