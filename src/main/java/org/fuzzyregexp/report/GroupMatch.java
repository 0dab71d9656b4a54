package org.fuzzyregexp.report;

import org.jspecify.annotations.Nullable;

/**
 * One pass through a group, from the first text symbol that it pairs to the last.
 *
 * @param group the group's number, counted from 1 by opening parentheses
 * @param name the group's name, or null if it has none
 * @param start where the occurrence begins in the text, in UTF-16 units
 * @param end where it ends
 * @param text the text from {@code start} to {@code end}
 */
public record GroupMatch(int group, @Nullable String name, int start, int end, String text) {
  /** The place of this occurrence. */
  public Span span() {
    return new Span(start, end);
  }
}
