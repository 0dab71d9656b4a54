package org.fuzzyregexp.dsl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value from a request, with its place there. Asking for a type that it does not have throws an
 * {@link IllegalArgumentException} that names the place, what was expected and what was found.
 *
 * @param place such as {@code costs.pairs[2].text}
 */
public record Input(String place, @Nullable Object value) {
  static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final int LONGEST_QUOTE = 60;

  boolean isObject() {
    return value instanceof Map<?, ?>;
  }

  /** The members of an object, in order. It may have no keys but the known ones. */
  public Map<String, Input> members(List<String> known) {
    if (!(value instanceof Map<?, ?> object)) {
      throw expected("an object with any of " + known);
    }
    Map<String, Input> members = new LinkedHashMap<>();
    object.forEach(
        (name, member) -> {
          String key = String.valueOf(name);
          if (!known.contains(key)) {
            throw new IllegalArgumentException(
                "unknown key [" + key + "] in [" + place + "]; the keys are " + known);
          }
          members.put(key, new Input(place + "." + key, member));
        });
    return members;
  }

  /** A member that this object must have. */
  public Input required(String key) {
    if (value instanceof Map<?, ?> object && object.containsKey(key)) {
      return new Input(place + "." + key, object.get(key));
    }
    throw new IllegalArgumentException("[" + place + "] needs the key [" + key + "]");
  }

  public List<Input> elements() {
    if (!(value instanceof List<?> list)) {
      throw expected("an array");
    }
    List<Input> elements = new ArrayList<>();
    for (Object element : list) {
      elements.add(new Input(place + "[" + elements.size() + "]", element));
    }
    return elements;
  }

  /** Any single value as text. */
  public String text(String expected) {
    if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    throw expected(expected);
  }

  public boolean bool() {
    String expected = "true or false";
    return switch (text(expected)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw expected(expected);
    };
  }

  /** A finite number, in quotes or not, as the server takes numbers everywhere. */
  public double number(String expected) {
    String text = text(expected);
    if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw expected(expected);
    }
    return Double.parseDouble(text);
  }

  /** A whole number. One beyond an int becomes the nearest int, for a limit to refuse. */
  public int integer() {
    String expected = "a whole number";
    double number = number(expected);
    if (number != Math.rint(number)) {
      throw expected(expected);
    }
    return (int) number;
  }

  int codePoint() {
    String expected = "a string of one symbol (one code point)";
    String text = text(expected);
    if (text.codePointCount(0, text.length()) != 1) {
      throw expected(expected);
    }
    return text.codePointAt(0);
  }

  /** Runs the library's own check of this value, and adds the place to its complaint. */
  <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in [" + place + "]: " + e.getMessage(), e);
    }
  }

  public IllegalArgumentException expected(String what) {
    return new IllegalArgumentException("[" + place + "] must be " + what + ", not " + found());
  }

  private String found() {
    if (isObject()) {
      return "an object";
    }
    if (value instanceof List<?>) {
      return "an array";
    }
    String text = String.valueOf(value);
    boolean isLong = text.length() > LONGEST_QUOTE;
    return "[" + (isLong ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "]";
  }
}
