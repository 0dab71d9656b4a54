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

  private static final String COSTLY_PATTERN = "(?:[a-d]{900}|[ab]c*){15}(?-f:[^a-d]|a{40})";
  private static final String COSTLY_KEYS =
      """
      "fuzziness": 500,
      "costs": {"insert": {"type": "log", "open": 1, "extend": 0.7}, "substitute": 0.9}""";
  private static final String TERMS = "\"aggs\": {\"all\": {\"terms\": {\"field\": \"it\"}}}";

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
    return clause(field, "{\"value\": \"" + COSTLY_PATTERN + "\", " + COSTLY_KEYS + "}");
  }

  /** The start of a search whose field {@code it} has the pattern's matches in a field. */
  private static String withRuntimeField(String field, String pattern, String keys) {
    String params = RuntimeFieldsIT.of(field) + ", " + keys;
    return "{\"runtime_mappings\": {\"it\": %s}, "
        .formatted(RuntimeFieldsIT.field("keyword", pattern, params));
  }

  @AfterEach
  void theBreakerIsBackAtZero() {
    await("the breaker to empty", () -> breakerBytes() == 0);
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

  @ParameterizedTest
  @ValueSource(
      strings = {TERMS, "\"sort\": \"it\"", "\"query\": {\"exists\": {\"field\": \"it\"}}"})
  void aTimeoutStopsARuntimeField(String use) {
    String request =
        withRuntimeField("fast", COSTLY_PATTERN, COSTLY_KEYS) + use + ", \"timeout\": \"100ms\"}";
    assertTrue(search(index, request).get("timed_out").asBoolean());
  }

  /**
   * Without _source, the script first looks at each document, while the server loads field data.
   */
  @Test
  void aTimeoutWhileARuntimeFieldIsOpenedIsNoError() {
    String sourceless =
        indexWith(
            "",
            """
            {"_source": {"enabled": false}, "properties": {"tag": {
              "type": "keyword", "ignore_above": 1, "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}""",
            Collections.nCopies(70_000, Map.of("tag", "ab")).toArray());
    String request =
        withRuntimeField("tag", "ab", "\"fuzziness\": 0") + TERMS + ", \"timeout\": \"0ms\"}";
    assertTrue(search(sourceless, request).get("timed_out").asBoolean());
  }

  @ParameterizedTest
  @ValueSource(strings = {TERMS, "\"fields\": [\"it\"]"})
  void cancellingTheTaskStopsARuntimeField(String use) throws Exception {
    String request = withRuntimeField("slow", COSTLY_PATTERN, COSTLY_KEYS) + use + "}";
    CompletableFuture<Response> running =
        CompletableFuture.supplyAsync(() -> client.send("POST", index + "/_search", request));
    await("the value to be read", () -> breakerBytes() > 10_000_000);
    client.post("_tasks/_cancel?actions=indices:data/read/search", null);
    Response response = running.get(30, TimeUnit.SECONDS);
    assertTrue(response.body().contains("task_cancelled_exception"), response.body());
  }

  @Test
  void aRuntimeFieldOrAProcessorThatDoesNotFitIsRefused() {
    String request = withRuntimeField("slow", "abcx", "\"fuzziness\": 0") + TERMS + "}";
    String keys = "\"field\": \"line\", \"value\": \"(?<all>abcx)\"";
    String document = Json.write(Map.of("line", "abcd".repeat(500_000)));
    withSetting(
        BREAKER_LIMIT,
        "1mb",
        () -> {
          assertOverloaded(client.send("POST", index + "/_search", request));
          JsonNode error = IngestIT.simulate(keys, document).path("error");
          assertEquals("circuit_breaking_exception", error.path("type").asText());
        });
  }

  @Test
  void theProcessorGivesUpOnADocumentInTime() {
    String keys = "\"field\": \"slow\", \"value\": \"" + COSTLY_PATTERN + "\", " + COSTLY_KEYS;
    String document = client.send("GET", index + "/_source/0?_source=slow", null).body();
    withSetting(
        "fuzzy_regexp.ingest_timeout",
        "100ms",
        () -> {
          String reason = IngestIT.simulate(keys, document).at("/error/reason").asText();
          assertTrue(reason.contains("[fuzzy_regexp.ingest_timeout]"), reason);
        });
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
        () -> {
          Response response = trySearch(index, "{\"bool\": {\"should\": [" + clauses + "]}}");
          assertEquals(statusOfTripInQueryBuilding(), response.status(), response.body());
          JsonNode cause = response.json().at("/error/root_cause/0");
          assertEquals("circuit_breaking_exception", cause.path("type").asText());
          assertTrue(cause.path("reason").asText().contains("fuzzy_regexp"), response.body());
        });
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
