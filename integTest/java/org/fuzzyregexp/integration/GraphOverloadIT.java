package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** As {@link OverloadIT}, inside one graph: the costly search would take many minutes. */
@Timeout(60)
class GraphOverloadIT extends QueryTestCase {
  private static final String COSTLY = fuzzy("g", "x*(?:[ab]{900}){20}c", 100);

  private static String index;

  @BeforeAll
  static void fill() {
    List<Object> slots = List.of("ab".repeat(1_000_000), List.of("x", "y"), "the end");
    index = indexOf("{\"g\": {\"type\": \"fuzzy_graph\"}}", Map.of("g", Map.of("slots", slots)));
  }

  @AfterEach
  @Timeout(30)
  void theBreakerIsBackAtZero() {
    await("the breaker to empty", () -> breakerBytes() == 0);
  }

  @Test
  void aTimeoutStopsTheSearch() {
    String body = "{\"timeout\": \"100ms\", \"query\": " + COSTLY + "}";
    assertTrue(search(index, body).get("timed_out").asBoolean());
  }

  @Test
  void cancellingTheTaskStopsTheSearch() {
    CompletableFuture<Response> running =
        CompletableFuture.supplyAsync(() -> trySearch(index, COSTLY));
    await("the search to hold its graph", () -> breakerBytes() > 30_000_000);
    client.post("_tasks/_cancel?actions=indices:data/read/search", null);
    String answer = running.join().body();
    assertTrue(answer.contains("task_cancelled_exception"), answer);
  }

  @Test
  void rowsCountAgainstTheBreakerButTheInsideOfALongNodeNeedsNone() {
    String reported =
        "{\"_source\": false, \"ext\": {\"fuzzy_regexp\": {}}, \"query\": %s}"
            .formatted(exact("g", "abythe"));
    withSetting(
        "indices.breaker.request.limit",
        "20mb",
        () -> {
          Response response = trySearch(index, exact("g", "(ab)+ythe"));
          assertEquals(429, response.status(), response.body());
          assertEquals("abythe", search(index, reported).findValue("text").asText());
        });
  }
}
