package org.fuzzyregexp.integration;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;

/** What Kibana's Discover sends, and the rule by which it shows the answer. */
final class Discover {
  static final String PRE = "@kibana-highlighted-field@";
  static final String POST = "@/kibana-highlighted-field@";

  private Discover() {}

  /** Each argument is any number of queries, with commas between them. */
  static String request(String filter, String mustNot) {
    return """
        {"size": 500, "version": true, "_source": false, "stored_fields": ["*"],
         "track_total_hits": false, "fields": [{"field": "*", "include_unmapped": true}],
         "sort": [{"@timestamp": {"order": "desc", "unmapped_type": "boolean"}},
                  {"_doc": {"order": "desc", "unmapped_type": "boolean"}}],
         "query": {"bool": {"must": [], "should": [], "must_not": [%s], "filter": [%s]}},
         "highlight": {"pre_tags": ["%s"], "post_tags": ["%s"],
                       "fields": {"*": {}}, "fragment_size": 2147483647}}"""
        .formatted(mustNot, filter, PRE, POST);
  }

  /** The query for KQL's {@code field: typed}. */
  static String kql(String field, String typed) {
    Object query;
    if (typed.startsWith("\"")) {
      query = Map.of("match_phrase", Map.of(field, typed.substring(1, typed.length() - 1)));
    } else if (typed.contains("*")) {
      String escaped = typed.replaceAll("[+\\-=&|><!(){}\\[\\]^\"~?:\\\\/]", "\\\\$0");
      query = Map.of("query_string", Map.of("fields", List.of(field), "query", escaped));
    } else {
      query = Map.of("match", Map.of(field, typed));
    }
    return Json.write(Map.of("bool", Map.of("should", List.of(query), "minimum_should_match", 1)));
  }

  /** The query for KQL with no field. */
  static String kql(String typed) {
    return Json.write(
        Map.of("multi_match", Map.of("type", "best_fields", "query", typed, "lenient", true)));
  }

  /** The query for the bar in Lucene syntax. */
  static String lucene(String typed) {
    return Json.write(
        Map.of(
            "query_string", Map.of("query", typed, "analyze_wildcard", true, "time_zone", "UTC")));
  }

  /** Kibana strips a fragment's tags, and replaces each occurrence of the rest in each value. */
  static List<String> shown(JsonNode hit, String field) {
    List<String> cells = new ArrayList<>();
    for (JsonNode value : hit.get("fields").get(field)) {
      String cell = value.asText();
      for (String fragment : Highlights.fragments(hit, field)) {
        String untagged = fragment.replace(PRE, "").replace(POST, "");
        cell = cell.replace(untagged, fragment.replace(PRE, "«").replace(POST, "»"));
      }
      cells.add(cell);
    }
    return cells;
  }
}
