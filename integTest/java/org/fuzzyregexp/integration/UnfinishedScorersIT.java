package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parts of the server that ask a scorer about a few documents cost no more than those few. */
class UnfinishedScorersIT extends QueryTestCase {
  private static final int INVOICES = 400;
  private static String index;

  @BeforeAll
  static void fill() {
    List<Object> documents = new ArrayList<>();
    for (int i = 0; i < INVOICES; i++) {
      documents.add(Map.of("group", i, "text", "invoice 1"));
    }
    documents.add(Map.of("group", -1, "text", "ab cd ".repeat(400_000)));
    index =
        indexOf(
            "{\"group\": {\"type\": \"keyword\"}, \"text\": " + TEXT_WITH_FUZZY + "}",
            documents.toArray());
    client.post(index + "/_forcemerge?max_num_segments=1", null);
    client.post(index + "/_refresh", null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"size": 0, "query": %s, "aggs": {"groups": {"terms": {"field": "group", "size": 400},
         "aggs": {"top": {"top_hits": {"size": 1, "_source": false, "explain": true}}}}}}""",
        """
        {"size": 400, "_source": false, "explain": true,
         "query": {"bool": {"must": [%s, {"match": {"text": "1"}}]}}}"""
      })
  void droppedScorersGiveTheirMemoryBack(String request) {
    String named = clause("text", "{\"value\": \"invoice\", \"fuzziness\": 1, \"_name\": \"x\"}");
    withSetting(
        "indices.breaker.request.limit",
        "6mb",
        () ->
            assertEquals(
                INVOICES, search(index, request.formatted(named)).at("/hits/total/value").asInt()));
  }

  @Test
  void rescoreVerifiesOnlyItsWindow() {
    String request =
        """
        {"query": {"terms": {"group": ["0", "7"]}}, "profile": true, "explain": true,
         "rescore": {"window_size": 2, "query": {"rescore_query_weight": 2, "rescore_query": %s}}}""";
    JsonNode missed = search(index, request.formatted(fuzzy("text", "\\p{Lu}", 0)));
    assertEquals(Map.of(0, 1.0, 7, 1.0), scores(missed));
    int verified = 0;
    for (JsonNode query : missed.at("/profile/shards/0/searches/0/query").findParents("type")) {
      if (query.get("type").asText().equals("FuzzyRegexpQuery")) {
        verified += query.at("/breakdown/match_count").asInt();
      }
    }
    assertEquals(2, verified);

    JsonNode found = search(index, request.formatted(fuzzy("text", "invoise", 1)));
    assertEquals(Map.of(0, 2.0, 7, 2.0), scores(found));
    assertTrue(found.at("/hits/hits/0/_explanation").toString().contains("cheapest match"));
  }
}
