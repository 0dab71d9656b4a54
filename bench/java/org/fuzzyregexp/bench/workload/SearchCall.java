package org.fuzzyregexp.bench.workload;

import java.util.HashMap;
import java.util.Map;

/** A search request that counts all hits and returns the top ten. */
record SearchCall(String index, Map<String, Object> body) {
  static SearchCall fuzzy(String index, Map<String, Object> options) {
    return of(index, "fuzzy_regexp", options);
  }

  /** A query of this type on the field {@code body}. */
  static SearchCall of(String index, String queryType, Object options) {
    return new SearchCall(
        index,
        Map.of("query", Map.of(queryType, Map.of("body", options)), "track_total_hits", true));
  }

  SearchCall with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(body);
    more.put(key, value);
    return new SearchCall(index, more);
  }

  SearchCall highlighted(Map<String, Object> options) {
    return with("highlight", Map.of("fields", Map.of("body", options)));
  }

  String path() {
    return index + "/_search?request_cache=false";
  }
}
