package org.fuzzyregexp.elasticsearch.highlight;

/** The strings written before and after a mark. They are never encoded. */
record Tags(String pre, String post) {
  static final Tags EMPHASIS = new Tags("<em>", "</em>");
}
