package org.fuzzyregexp.rewrite;

import java.util.Arrays;
import java.util.Locale;

/** A kind of difference that costs nothing. Texts are rewritten in the order of these constants. */
public enum Ignore {
  /** HTML tags, comments, scripts and styles vanish from the text, and entities are decoded. */
  MARKUP(1),
  /** A word that a hyphen and a line break divide is joined. */
  HYPHENATION(2),
  /** NFKC, without invisible symbols, and with straight quotes and one dash. */
  FORMS(4),
  /** Latin, Greek and Cyrillic lose their diacritics, and Arabic and Hebrew their vowel points. */
  ACCENTS(8),
  /** A run of white space becomes one space, or nothing between symbols of Han or kana. */
  SPACING(16);

  /** Its bit in {@link Rewriter#mask}. */
  final int bit;

  Ignore(int bit) {
    this.bit = bit;
  }

  /**
   * The kind with this name in a request.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Ignore parse(String name) {
    for (Ignore kind : values()) {
      if (kind.toString().equals(name)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "[ignore] takes any of " + Arrays.toString(values()) + ", not [" + name + "]");
  }

  /** The name in a request. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
