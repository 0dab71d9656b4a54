package org.fuzzyregexp.elasticsearch.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.QueryKind;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.query.QueryOptions;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions;

/**
 * A compiled script of the language {@code fuzzy_regexp}. Immutable.
 *
 * @param field the field in which the pattern is looked for
 */
record GroupScript(String field, FuzzyRegexp regexp, ReportOptions report) {
  /**
   * Compiles a script's {@code source} and {@code params} under this node's limits.
   *
   * @throws IllegalArgumentException if they are malformed or past a limit
   */
  static GroupScript compile(String source, Map<String, Object> params) {
    Map<String, Object> keys = new LinkedHashMap<>(params);
    if (!(keys.remove("field") instanceof String field) || field.isEmpty()) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] a script needs [params.field], the name of the field to search");
    }
    if (keys.put("value", source) != null) {
      throw new IllegalArgumentException(
          "[fuzzy_regexp] a script's pattern is its [source]; remove [params.value]");
    }
    QueryOptions options = QueryOptions.parse(QueryKind.REGEXP, keys);
    try (Meter meter = NodeServices.get().meter(() -> {})) {
      return new GroupScript(field, options.compile(meter), options.report());
    }
  }
}
