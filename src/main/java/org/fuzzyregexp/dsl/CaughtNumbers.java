package org.fuzzyregexp.dsl;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Reads a group's text as a decimal number. White space around it is passed over, since a space
 * often stands in for a missing digit; any other error in it makes it no number.
 */
public final class CaughtNumbers {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++(\\.\\d*+)?");

  private CaughtNumbers() {}

  public static OptionalDouble asDouble(String text) {
    String bare = text.strip();
    double number = Input.NUMBER.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
  }

  /** A fraction is cut off, as in the server's own {@code long} fields. */
  public static OptionalLong asLong(String text) {
    String bare = text.strip();
    if (WHOLE.matcher(bare).matches()) {
      // A double would lose the last digits of a large number.
      try {
        return OptionalLong.of(Long.parseLong(bare.split("\\.", 2)[0]));
      } catch (NumberFormatException tooLarge) {
        return OptionalLong.empty();
      }
    }
    double number = asDouble(bare).orElse(Double.NaN);
    return Math.abs(number) < 0x1p63 ? OptionalLong.of((long) number) : OptionalLong.empty();
  }
}
