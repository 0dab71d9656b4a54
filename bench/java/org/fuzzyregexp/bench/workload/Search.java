package org.fuzzyregexp.bench.workload;

import java.util.HashMap;
import java.util.Map;

/** A search request that counts all hits and returns the top ten. */
record Search(String index, Map<String, Object> body) {
  static Search fuzzy(String index, Map<String, Object> options) {
    return of(index, "fuzzy_regexp", options);
  }

  /** A query of this type on the field {@code body}. */
  static Search of(String index, String queryType, Object options) {
    return new Search(
        index,
        Map.of("query", Map.of(queryType, Map.of("body", options)), "track_total_hits", true));
  }

  Search with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(body);
    more.put(key, value);
    return new Search(index, more);
  }

  Search highlighted(Map<String, Object> options) {
    return with("highlight", Map.of("fields", Map.of("body", options)));
  }

  String path() {
    return index + "/_search?request_cache=false";
  }
}
