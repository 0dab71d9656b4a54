package org.fuzzyregexp.report;

/**
 * A half-open stretch of a text, in UTF-16 units.
 *
 * @param start the offset of the first unit
 * @param end the offset after the last unit
 */
public record Span(int start, int end) {
  /** Checks that {@code 0 <= start <= end}. */
  public Span {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException(
          "a span needs 0 <= start <= end, but got [" + start + ", " + end + ")");
    }
  }
}
