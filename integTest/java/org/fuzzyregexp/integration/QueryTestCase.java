package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;

/** Shorthands for the tests of which documents a query finds. */
abstract class QueryTestCase extends NodeTestCase {
  /** The mapping of a text field with a fast multi-field. */
  static final String TEXT_WITH_FUZZY =
      "{\"type\": \"text\", \"fields\": {\"fuzzy\": {\"type\": \"fuzzy_text\"}}}";

  /** A clause with its options, which are a JSON object or string. */
  static String clause(String field, String options) {
    return "{\"fuzzy_regexp\": {%s: %s}}".formatted(Json.write(field), options);
  }

  static String fuzzy(String field, String pattern, int fuzziness) {
    return clause(field, Json.write(Map.of("value", pattern, "fuzziness", fuzziness)));
  }

  static String exact(String field, String pattern) {
    return fuzzy(field, pattern, 0);
  }

  static String nested(String path, String query) {
    return "{\"nested\": {\"path\": \"%s\", \"query\": %s}}".formatted(path, query);
  }

  static String request(String query) {
    return "{\"size\": 1000, \"_source\": false, \"query\": " + query + "}";
  }

  static Response trySearch(String index, String query) {
    return client.send("POST", index + "/_search", request(query));
  }

  /** Each hit's score by its id. */
  static Map<Integer, Double> scores(JsonNode answer) {
    assertEquals(0, answer.at("/_shards/failed").asInt(), answer::toString);
    Map<Integer, Double> scores = new TreeMap<>();
    for (JsonNode hit : answer.at("/hits/hits")) {
      scores.put(hit.get("_id").asInt(), hit.get("_score").asDouble());
    }
    return scores;
  }

  /** The ids of the hits, ascending. */
  static List<Integer> hits(JsonNode answer) {
    return List.copyOf(scores(answer).keySet());
  }

  static void assertHits(String index, String query, Integer... expected) {
    assertEquals(List.of(expected), hits(search(index, request(query))), query);
  }

  /** Creates an index of one shard with further settings and whole mappings, and fills it. */
  static String indexWith(String settings, String mappings, Object... documents) {
    String index =
        createIndex(
            "{\"settings\": {\"number_of_replicas\": 0%s}, \"mappings\": %s}"
                .formatted(settings.isEmpty() ? "" : ", " + settings, mappings));
    client.index(index, List.of(documents));
    return index;
  }

  static void addDocument(String index, int id, Object document) {
    client.put(index + "/_doc/" + id + "?refresh", document);
  }
}
