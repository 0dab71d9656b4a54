package org.fuzzyregexp.demo;

/** Searches the lines of one file, as they are read. */
interface LineSearch {
  /** Hears of the text that matches: one line, or several where a phrase runs over a break. */
  interface Hits {
    void add(long firstLineNumber, String text);
  }

  void add(long lineNumber, String line);

  /** Searches what was held back, once the file has ended. */
  default void finish() {}
}
