package org.fuzzyregexp.report;

import java.util.Locale;

/**
 * One difference between a match and the pattern. Under a gap function a whole run of inserts or of
 * deletes is one edit.
 *
 * @param type what kind of difference it is
 * @param start where it begins in the text, in UTF-16 units
 * @param end where it ends; the same as {@code start} for a delete
 */
public record Edit(Type type, int start, int end) {
  /** The kinds of edit. */
  public enum Type {
    /** The text has another symbol than the pattern. */
    SUBSTITUTE,
    /** The text has an extra symbol. */
    INSERT,
    /** The text lacks a symbol. */
    DELETE,
    /** Two neighbours are swapped. */
    TRANSPOSE;

    /** The name of this type in a response, such as {@code substitute}. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
