package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.harness.LocalNode;
import org.fuzzyregexp.harness.NodeOptions;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Two real nodes with several shards and a replica answer as one shard does, whatever befalls. */
@ExtendWith(Seeded.class)
class ClusterIT {
  private static final int DOCUMENTS = 200;
  private static final String INDEX =
      """
      {"settings": {"number_of_shards": %d, "number_of_replicas": %d,
                    "routing.allocation.include._name": "%s"},
       "mappings": {"properties": {
         "number": {"type": "integer"},
         "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
         "plain": {"type": "text"},
         "readings": {"type": "fuzzy_graph"}}}}""";

  private static final List<String> PHRASES =
      List.of(
          "see invoice 123456, paid",
          "Invoice 987654 is overdue",
          "connection timeout after 30s",
          "connection to db-7 timeout",
          "the modern age 🙂 of Αθήνα");

  /** Between them, these send every key of the query from one node to the other. */
  private static final List<String> QUERIES =
      List.of(
          """
          {"fuzzy_regexp": {"body": {"value": "invoice (?<number>\\\\d{6})", "fuzziness": 2,
            "require_index": true, "_name": "invoices", "boost": 2}}}""",
          """
          {"fuzzy_regexp": {"plain": {"value": "INVOICE 98", "literal": true,
            "case_insensitive": true, "fuzziness": "AUTO:3,20"}}}""",
          """
          {"fuzzy_regexp": {"body": {"value": "connection timeout", "fuzziness": 2.5, "costs": {
            "substitute": "never", "transpose": 0.5,
            "insert": {"type": "log", "open": 1, "extend": 0.4},
            "delete": {"type": "table", "values": [1, 1.5]},
            "pairs": [{"pattern": "o", "text": "0", "cost": 0.2}]}}}}""",
          """
          {"fuzzy_regexp": {"body": {"value": "(\\\\w+ ){2}🙂 of (Αθήνα)", "report": {
            "select": "longest", "max_matches": 2, "significance": "auto", "groups": "extent",
            "repeats": "last", "coverage": true, "mark": "groups"}}}}""",
          """
          {"bool": {"filter": {"fuzzy_regexp": {"body": "timeout"}},
                    "must_not": {"fuzzy_regexp": {"plain": "overdue"}}}}""",
          """
          {"fuzzy_phrase": {"value": ["conection timeout", "modern age"], "fields": ["body^2", "pl*"],
            "fuzziness": "15%", "prefix_length": 2, "transpositions": false, "whole_words": false,
            "ignore": ["accents", "spacing"], "report": {"overlap": true}}}""",
          """
          {"fuzzy_regexp": {"plain": {"value": "AYG", "alphabet": "dna", "strand": "forward",
            "fuzziness": 1}}}""",
          """
          {"fuzzy_regexp": {"readings": {"value": "paid Invoice", "fuzziness": 2}}}""");

  /** Our own highlighter, and the marks that are added to a request like Kibana's. */
  private static final List<String> HIGHLIGHTS =
      List.of(
          """
          {"type": "fuzzy_regexp", "fields": {"body": {}, "plain": {}, "readings": {}},
           "options": {"group_tags": {"1": ["<b>", "</b>"]}}}""",
          """
          {"fields": {"*": {}}, "fragment_size": 2147483647}""");

  @Test
  void answersEqualOneShardsAfterAKillAndAfterARestart(Random random) {
    List<LocalNode> nodes = LocalNode.startCluster(2, NodeOptions.forTests().heap("512m"));
    try {
      Client first = nodes.get(0).client();
      first.put("one", INDEX.formatted(1, 0, "node-0"));
      first.put("many", INDEX.formatted(4, 1, "*"));
      awaitHealth(first, "green", 2);
      addDocuments(first, random, 0);
      assertEveryRouteAnswers(answers(first, "one", "node-0"), nodes);
      GroupsOnCluster groups = new GroupsOnCluster(first, random);
      awaitHealth(first, "green", 2);
      first.post("logs/_refresh", null);
      groups.assertAggregations(first, "node-1");

      nodes.get(1).kill();
      awaitHealth(first, "yellow", 1);
      assertSameAnswers(answers(first, "one", "node-0"), answers(first, "many", "*"));
      // The dead node will have to catch up with these.
      addDocuments(first, random, DOCUMENTS);
      Map<String, JsonNode> beforeRestart = answers(first, "one", "node-0");

      LocalNode.restart(nodes);
      awaitHealth(first, "green", 2);
      first.post("_refresh", null);
      assertEveryRouteAnswers(beforeRestart, nodes);
      groups.assertAggregations(nodes.get(1).client(), "*");
    } finally {
      nodes.forEach(LocalNode::close);
    }
  }

  /** Each node coordinates, and all the shards answer from the other or from either. */
  private static void assertEveryRouteAnswers(
      Map<String, JsonNode> expected, List<LocalNode> nodes) {
    assertSameAnswers(expected, answers(nodes.get(0).client(), "many", "node-1"));
    assertSameAnswers(expected, answers(nodes.get(1).client(), "many", "node-0"));
    assertSameAnswers(expected, answers(nodes.get(1).client(), "many", "*"));
  }

  private static void assertSameAnswers(
      Map<String, JsonNode> expected, Map<String, JsonNode> actual) {
    expected.forEach((request, hits) -> assertEquals(hits, actual.get(request), request));
  }

  /** The hits of each request, with their scores, marks and reports. */
  private static Map<String, JsonNode> answers(Client client, String index, String shardsOn) {
    Map<String, JsonNode> answers = new LinkedHashMap<>();
    for (String query : QUERIES) {
      for (String highlight : HIGHLIGHTS) {
        String request =
            """
            {"query": %s, "highlight": %s, "ext": {"fuzzy_regexp": {}},
             "size": 40, "sort": ["_score", "number"], "track_total_hits": true}"""
                .formatted(query, highlight);
        JsonNode hits =
            client.post(index + "/_search?preference=_only_nodes:" + shardsOn, request).get("hits");
        assertFalse(hits.get("hits").isEmpty(), request);
        for (JsonNode hit : hits.get("hits")) {
          assertTrue(hit.has("highlight") && hit.at("/fields/_fuzzy_regexp").has(0), request + hit);
          ((ObjectNode) hit).remove("_index");
        }
        answers.put(request, hits);
      }
    }
    return answers;
  }

  private static void addDocuments(Client client, Random random, int firstId) {
    List<Map<String, Object>> documents = new ArrayList<>();
    for (int number = firstId; number < firstId + DOCUMENTS; number++) {
      List<String> values = IntStream.range(0, 3).mapToObj(i -> garbledPhrase(random)).toList();
      Map<String, Object> readings = Map.of("slots", List.of(values, " ", values));
      documents.add(
          Map.of("number", number, "body", values, "plain", values, "readings", readings));
    }
    client.index("one", documents, firstId, done -> {});
    client.index("many", documents, firstId, done -> {});
  }

  private static String garbledPhrase(Random random) {
    int[] symbols = PHRASES.get(random.nextInt(PHRASES.size())).codePoints().toArray();
    for (int errors = random.nextInt(4); errors > 0; errors--) {
      symbols[random.nextInt(symbols.length)] = "0l1 é".charAt(random.nextInt(5));
    }
    return new String(symbols, 0, symbols.length);
  }

  private static void awaitHealth(Client client, String status, int nodes) {
    client.get(
        "_cluster/health?timeout=3m&wait_for_events=languid&wait_for_status=%s&wait_for_nodes=%d"
            .formatted(status, nodes));
  }
}
