package org.fuzzyregexp.snippet;

/**
 * How many snippets to make of a field, how long, and in which order.
 *
 * @param size the most UTF-16 units in a snippet, unless a match needs more
 * @param count the most snippets
 */
public record SnippetShape(int size, int count, Order order) {
  public enum Order {
    TEXT,
    /** By their cheapest match. */
    BEST_FIRST,
    /**
     * Text order, unless that would hide marks in Kibana. It applies each snippet to every value in
     * turn, and no longer finds a long value once a shorter one has been marked inside it.
     */
    FOR_KIBANA
  }

  /** One snippet for each matching value, all of it. */
  public static SnippetShape wholeValues(Order order) {
    return new SnippetShape(Integer.MAX_VALUE, Integer.MAX_VALUE, order);
  }
}
