package org.fuzzyregexp.bench.workload;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments {@code [PART...] [--url=URL]} of a section. No part stands for all.
 *
 * @param url of a node to use in place of a fresh one
 */
record PartsAndUrl(List<String> parts, @Nullable String url) {
  private static final String URL = "--url=";

  @SuppressWarnings("SystemExitOutsideMain")
  static PartsAndUrl of(String[] args, List<String> known) {
    List<String> parts = new ArrayList<>();
    String url = null;
    for (String arg : args) {
      if (known.contains(arg)) {
        parts.add(arg);
      } else if (arg.startsWith(URL)) {
        url = arg.substring(URL.length());
      } else {
        System.err.println("Unknown argument " + arg + ". Give --url=URL or any of " + known);
        System.exit(2);
      }
    }
    return new PartsAndUrl(parts.isEmpty() ? known : parts, url);
  }

  boolean has(String part) {
    return parts.contains(part);
  }
}
