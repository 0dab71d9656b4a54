package org.fuzzyregexp.cost;

import java.util.regex.Pattern;

/**
 * How a {@link Fuzziness} is written. That is an interface, which can keep no private constants.
 */
final class FuzzinessSyntax {
  static final Pattern AUTO = Pattern.compile("(?i)AUTO(?::(\\d{1,9}),(\\d{1,9}))?");
  static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private FuzzinessSyntax() {}
}
