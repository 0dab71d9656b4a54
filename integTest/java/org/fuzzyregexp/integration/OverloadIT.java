package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Timeouts, cancellation and the circuit breaker. The costly search has no hit and would spend many
 * minutes inside one value, so a test that ends at all shows that it was stopped there.
 */
@Timeout(60)
class OverloadIT extends QueryTestCase {
  private static final String BREAKER_LIMIT = "indices.breaker.request.limit";

  private static String index;

  @BeforeAll
  static void fill() {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(3_000_000, 'a', 'e').forEach(text::appendCodePoint);
    index =
        indexOf(
            "{\"slow\": {\"type\": \"text\", \"index\": false}, \"fast\": {\"type\": \"fuzzy_text\"}}",
            Map.of("slow", text.toString(), "fast", text.toString()));
  }

  private static String costly(String field) {
    Map<String, Object> gap = Map.of("type", "log", "open", 1, "extend", 0.7);
    return clause(
        field,
        Json.write(
            Map.of(
                "value",
                "(?:[a-d]{900}|[ab]c*){15}(?-f:[^a-d]|a{40})",
                "fuzziness",
                500,
                "costs",
                Map.of("insert", gap, "substitute", 0.9))));
  }

  @AfterEach
  void theBreakerIsBackAtZero() {
    await("the breaker to empty", () -> breakerBytes() == 0);
  }

  private static long breakerBytes() {
    JsonNode request = client.get("_nodes/stats/breaker").findValue("request");
    return request.get("estimated_size_in_bytes").asLong();
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void aTimeoutStopsTheSearchInsideOneValue(String field) {
    for (String place :
        List.of(
            "\"query\": %s",
            "\"query\": {\"bool\": {\"must_not\": %s}}",
            "\"post_filter\": %s",
            "\"rescore\": {\"query\": {\"rescore_query\": %s}}",
            "\"size\": 0, \"aggs\": {\"some\": {\"filter\": %s}}")) {
      String request = "{\"timeout\": \"100ms\", " + place.formatted(costly(field)) + "}";
      assertTrue(search(index, request).get("timed_out").asBoolean(), place);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void cancellingTheTaskStopsTheSearchInsideOneValue(String field) throws Exception {
    CompletableFuture<Response> running =
        CompletableFuture.supplyAsync(() -> trySearch(index, costly(field)));
    await("the search to start", () -> breakerBytes() > 0);
    client.post("_tasks/_cancel?actions=indices:data/read/search", null);
    Response response = running.get(30, TimeUnit.SECONDS);
    assertTrue(response.body().contains("task_cancelled_exception"), response.body());
  }

  @Test
  void aTimeoutIsAnErrorWherePartialResultsAreForbidden() {
    String request = "{\"timeout\": \"50ms\", \"query\": " + costly("fast") + "}";
    Response response =
        client.send("POST", index + "/_search?allow_partial_search_results=false", request);
    assertTrue(response.body().contains("search_timeout_exception"), response.body());
  }

  @Test
  void aValueTooLargeForTheBreakerIsA429() {
    withSetting(
        BREAKER_LIMIT,
        "1mb",
        () -> {
          assertOverloaded(trySearch(index, exact("slow", "abcx")));
          String explain = "{\"query\": " + exact("slow", "abcx") + "}";
          assertOverloaded(client.send("POST", index + "/_explain/0", explain));
        });
    assertHits(index, exact("slow", "abcd"), 0);
  }

  @Test
  void manyLargeAutomataAreA429() {
    String clauses = String.join(",", Collections.nCopies(500, exact("fast", "(?:[xy]{900}){20}")));
    withSetting(
        BREAKER_LIMIT,
        "10mb",
        () -> assertOverloaded(trySearch(index, "{\"bool\": {\"should\": [" + clauses + "]}}")));
  }

  @Test
  void everyKindOfRequestGivesItsMemoryBack() {
    String query = "{\"_source\": false, \"query\": " + exact("slow", "abcd") + "}";
    assertEquals(List.of("0"), ids(client.post(index + "/_search?explain=true", query)));
    client.post(index + "/_search?search_type=dfs_query_then_fetch", query);
    client.post(index + "/_search?terminate_after=1", query);
    client.post(index + "/_search?scroll=1s", query);
    String bare = "{\"query\": " + exact("slow", "abcd") + "}";
    client.post(index + "/_explain/0", bare);
    client.post(index + "/_validate/query?rewrite", bare);
  }

  private static void assertOverloaded(Response response) {
    assertEquals(429, response.status(), response.body());
    assertTrue(response.reasons().contains("fuzzy_regexp"), response.body());
  }
}
