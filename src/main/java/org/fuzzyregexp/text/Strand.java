package org.fuzzyregexp.text;

import java.util.Arrays;
import java.util.Locale;

/** Which way a pattern of DNA is read. */
public enum Strand {
  /** On either strand. A pattern may be sought so, but each match is on one of the two. */
  BOTH,
  /** As it is written. */
  FORWARD,
  /** As its reverse complement. */
  REVERSE;

  /** Reads the value of the {@code strand} key. */
  public static Strand parse(String key) {
    return Arrays.stream(values())
        .filter(strand -> strand.key().equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "[strand] must be one of [both, forward, reverse], but was [" + key + "]"));
  }

  /** The name of this choice in a request or a report. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
