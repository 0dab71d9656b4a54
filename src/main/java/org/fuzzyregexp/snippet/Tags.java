package org.fuzzyregexp.snippet;

/** The strings written before and after a mark. They are never encoded. */
public record Tags(String pre, String post) {
  static final Tags EMPHASIS = new Tags("<em>", "</em>");
}
