package org.fuzzyregexp.lucene.stored;

/**
 * A form of a document's text, and the Lucene fields that hold it. Lucene reads a doc value only
 * whole, so a long text lies in chunks, each in a field of its own. No mapping can name those.
 */
enum Form {
  /** Its head is the doc value of the indexed field itself. */
  WRITTEN("..w"),

  /** Kept only where it differs from the text as written. */
  REWRITTEN("..r");

  private final String suffix;

  Form(String suffix) {
    this.suffix = suffix;
  }

  String headField(String field) {
    return this == WRITTEN ? field : field + suffix;
  }

  String chunkField(String field, int chunk) {
    return field + suffix + chunk;
  }
}
