package org.fuzzyregexp.snippet;

/** A non-empty stretch of a value, in UTF-16 units, to be written between tags. */
public record TaggedSpan(int start, int end, Layer layer, Tags tags) {
  /** Whose tags they are, from the outermost to the innermost. */
  enum Layer {
    COVERAGE,
    ORDINARY,
    GROUP
  }
}
