package org.fuzzyregexp.elasticsearch.values;

import java.util.Set;
import org.elasticsearch.index.mapper.SourceLoader;

/**
 * How an index keeps {@code _source}. Index modes and loaders are listed by name, because one that
 * a later server adds may keep less than those that were tested.
 */
enum SourceForm {
  /** A stored field holds each document as it was given, except perhaps for its vectors. */
  STORED,

  /** The server makes it from what the fields keep: synthetic and columnar {@code _source}. */
  REBUILT,

  UNKNOWN;

  private static final Set<String> KNOWN_MODES =
      Set.of(
          "standard",
          "time_series",
          "logsdb",
          "lookup",
          "columnar",
          "logsdb_columnar",
          "vectordb_document");

  static SourceForm of(String indexMode, SourceLoader loader) {
    if (!KNOWN_MODES.contains(indexMode)) {
      return UNKNOWN;
    }
    return switch (loader.getClass().getName().replace(SourceLoader.class.getName() + "$", "")) {
      case "Stored", "SyntheticVectors" -> STORED;
      case "Synthetic" -> REBUILT;
      default -> UNKNOWN;
    };
  }
}
