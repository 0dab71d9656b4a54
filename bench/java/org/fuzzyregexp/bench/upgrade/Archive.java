package org.fuzzyregexp.bench.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.Corpus;
import org.fuzzyregexp.harness.HarnessException;
import org.fuzzyregexp.harness.Response;

/** An index that the first release wrote, and the answers that it gave then. */
final class Archive {
  static final String INDEX = "archive";

  private static final int DOCUMENTS = 600;
  private static final String DEFINITION =
      """
      {"settings": {"number_of_shards": 3, "number_of_replicas": 1}, "mappings": {"properties": {
        "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
        "alone": {"type": "fuzzy_text"}, "plain": {"type": "text"},
        "readings": {"type": "fuzzy_graph"}}}}""";

  /** Between them, these have every key and every kind of field of the first release. */
  static final List<String> QUERIES =
      List.of(
          "{\"body\": \"Commission\"}",
          """
          {"alone": {"value": "(?<what>human|fundamental) rights", "fuzziness": 2,
                     "require_index": true, "boost": 2, "_name": "rights"}}""",
          """
          {"plain": {"value": "PARLAMENT", "literal": true, "case_insensitive": true,
                     "fuzziness": "AUTO:3,20"}}""",
          """
          {"body.fuzzy": {"value": "\\\\bEuropean Union", "fuzziness": 1.5, "costs": {
            "transpose": 0.5, "insert": {"type": "log", "open": 1, "extend": 0.4},
            "pairs": [{"pattern": "E", "text": "e", "cost": 0.2}]}}}""",
          """
          {"body": {"value": "[12]\\\\d{3}", "fuzziness": 0, "report": {"select": "longest",
            "max_matches": 2, "significance": "auto", "groups": "extent", "repeats": "last",
            "coverage": true, "mark": "matches"}}}""",
          "{\"readings\": \"the modern age\"}");

  private final List<Map<String, Object>> documents =
      Corpus.europarl().subList(0, DOCUMENTS).stream().map(Archive::document).toList();
  private final Map<String, Map<String, String>> hitsByQuery = new LinkedHashMap<>();
  private final List<String> indices = new ArrayList<>(List.of(INDEX));

  private static Map<String, Object> document(String text) {
    List<String> words = text.length() % 7 == 0 ? List.of("modem", "modern") : List.of("golden");
    Map<String, Object> graph = Map.of("slots", List.of("the ", words, " age"));
    return Map.of("body", text, "alone", text, "plain", text, "readings", graph);
  }

  void fill(Client client) {
    create(client, INDEX);
    for (String query : QUERIES) {
      Map<String, String> hits = hitsOf(search(client, INDEX, query, "*").json());
      if (hits.isEmpty()) {
        throw new HarnessException(query + " has no hits, so it would check little.");
      }
      hitsByQuery.put(query, hits);
    }
  }

  private void create(Client client, String index) {
    client.put(index, DEFINITION);
    client.get("_cluster/health/" + index + "?wait_for_status=green&timeout=5m");
    client.index(index, documents);
  }

  /** Writes documents again, changes the mapping, and makes a second index with the same hits. */
  void changeAllButTheHits(Client client) {
    String name = "added-" + indices.size();
    client.put(
        INDEX + "/_mapping", Map.of("properties", Map.of(name, Map.of("type", "fuzzy_text"))));
    client.index(INDEX, documents.subList(0, DOCUMENTS / 3));
    create(client, name);
    indices.add(name);
  }

  /** Runs each query on each index, on the shards of the named nodes. Returns how many ran. */
  int checkAll(Client client, String holders) {
    for (String index : indices) {
      for (String query : QUERIES) {
        Response response = search(client, index, query, holders);
        if (!isWhole(response)) {
          throw new HarnessException(query + " failed on " + holders + ": " + response.body());
        }
        checkHits(query, response);
      }
    }
    return indices.size() * QUERIES.size();
  }

  static Response search(Client client, String index, String query, String holders) {
    return client.send(
        "POST",
        index + "/_search" + (holders.equals("*") ? "" : "?preference=_only_nodes:" + holders),
        """
        {"query": {"fuzzy_regexp": %s}, "size": %d, "_source": false, "ext": {"fuzzy_regexp": {}},
         "highlight": {"fields": {"*": {}}}}"""
            .formatted(query, DOCUMENTS));
  }

  /** Whether every shard answered. */
  static boolean isWhole(Response response) {
    JsonNode shards = response.json().path("_shards");
    return response.status() == 200
        && shards.path("successful").equals(shards.path("total"))
        && shards.path("failed").asInt() == 0;
  }

  void checkHits(String query, Response response) {
    Map<String, String> expected = hitsByQuery.get(query);
    Map<String, String> found = hitsOf(response.json());
    if (!found.equals(expected)) {
      throw new HarnessException("%s found%n%s%nand not%n%s".formatted(query, found, expected));
    }
  }

  /** By id, each hit's score and the cost and text of its matches. Marks are a release's own. */
  private static Map<String, String> hitsOf(JsonNode answer) {
    Map<String, String> hits = new TreeMap<>();
    for (JsonNode hit : answer.at("/hits/hits")) {
      StringBuilder summary = new StringBuilder(hit.get("_score").asText());
      for (JsonNode match : hit.at("/fields/_fuzzy_regexp/0/matches")) {
        for (String key : List.of("start", "text", "cost")) {
          summary.append(' ').append(match.path(key));
        }
      }
      hits.put(hit.get("_id").asText(), summary + " marked=" + hit.has("highlight"));
    }
    return hits;
  }
}
