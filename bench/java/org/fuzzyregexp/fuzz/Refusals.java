package org.fuzzyregexp.fuzz;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a parser's own refusal from an exception that escaped it. */
final class Refusals {
  private Refusals() {}

  /** The parser's result, or null if it refused the input with a message written for users. */
  static <T> @Nullable T unlessRefused(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      if (!isDeliberate(e)) {
        throw e;
      }
      return null;
    }
  }

  /**
   * The JDK throws the same class, as from {@code Character.toString(-1)}, but not from our code.
   */
  private static boolean isDeliberate(Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    return thrown.getMessage() != null
        && stack.length > 0
        && stack[0].getClassName().startsWith("org.fuzzyregexp.");
  }
}
