package org.fuzzyregexp.demo;

import java.io.PrintStream;
import java.util.Locale;

/**
 * Where the demo writes: results to one stream; progress, notes and errors to the other.
 *
 * @param interactive whether a person watches, so that a progress line can be rewritten in place
 */
record Terminal(PrintStream out, PrintStream err, boolean interactive) {
  private static final String CLEAR_LINE = "\r\u001B[K";

  /** A line that stays. It may quote a file or a server, so it is made harmless. */
  void note(String message) {
    clearProgress();
    message.lines().forEach(line -> err.println(Painter.harmless(line)));
  }

  /** A line that the next one replaces; left out where nobody watches. */
  void progress(String message) {
    if (interactive) {
      err.print(CLEAR_LINE + Painter.harmless(message));
      err.flush();
    }
  }

  void clearProgress() {
    progress("");
  }

  /** Such as "1 hit" or "1,024 hits". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
