package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way out for a report can be cancelled and stands under the request circuit breaker. */
class CostlyReportsIT extends NodeTestCase {
  private static final String MAPPING = "{\"text\": {\"type\": \"fuzzy_text\"}}";

  enum WayOut {
    HIGHLIGHTER,
    BUILT_IN_HIGHLIGHTER,
    REPORT,
    TEST_ROUTE
  }

  private record Request(String path, Object body) {
    Response send() {
      return client.send("POST", path, body);
    }
  }

  /** A filter stops at the first match, which leaves the costly part to the fetch phase. */
  private static Request request(WayOut way, Map<String, Object> query, String text) {
    if (way == WayOut.TEST_ROUTE) {
      return new Request("_fuzzy_regexp/test", Map.of("query", query, "text", text));
    }
    Map<String, Object> body = new HashMap<>();
    body.put("_source", false);
    body.put(
        "query", Map.of("bool", Map.of("filter", Map.of("fuzzy_regexp", Map.of("text", query)))));
    if (way == WayOut.REPORT) {
      body.put("ext", Map.of("fuzzy_regexp", Map.of()));
    } else {
      String type = way == WayOut.HIGHLIGHTER ? "fuzzy_regexp" : "unified";
      body.put(
          "highlight",
          Map.of("type", type, "number_of_fragments", 0, "fields", Map.of("*", Map.of())));
    }
    return new Request(indexOf(MAPPING, Map.of("text", text)) + "/_search", body);
  }

  private static long nodeStat(String metric, String pointer) {
    return client.get("_nodes/stats/" + metric).get("nodes").elements().next().at(pointer).asLong();
  }

  private static void withBreakerLimit(String limit, Runnable work) {
    withSetting("indices.breaker.request.limit", limit, work);
  }

  @ParameterizedTest
  @EnumSource
  void cancellingStopsWorkOfManyMinutes(WayOut way) throws Exception {
    Map<String, Object> query =
        Map.of(
            "value",
            "(?:ab|[ac]){1,3000}",
            "fuzziness",
            900,
            "report",
            Map.of("select", "longest", "coverage", true, "mark", "coverage", "significance", 0.5));
    Request request = request(way, query, "ab".repeat(450_000));
    CompletableFuture<Response> running = CompletableFuture.supplyAsync(request::send);
    await(
        "the report is under way",
        () ->
            running.isDone()
                || (breakerBytes() > 0
                    && (way == WayOut.TEST_ROUTE
                        || nodeStat("indices/search", "/indices/search/fetch_current") > 0)));
    client.post("_tasks/_cancel?actions=indices:data/read/search,*/fuzzy_regexp/test", null);
    Response response = running.get(30, TimeUnit.SECONDS);
    assertTrue(response.body().contains("task_cancelled_exception"), response::reasons);
    await(
        "the search threads are free",
        () -> nodeStat("thread_pool", "/thread_pool/search/active") == 0);
    await("the memory is given back", () -> breakerBytes() == 0);
  }

  @ParameterizedTest
  @EnumSource
  void anAnswerTooLargeForTheBreakerIsA429(WayOut way) throws InterruptedException {
    Map<String, Object> query =
        Map.of("value", "(a)", "fuzziness", 0, "report", Map.of("max_matches", 10_000));
    Request request = request(way, query, "a".repeat(10_000) + "-".repeat(900_000));
    withBreakerLimit("1500kb", () -> assertEquals(429, request.send().status()));
    await("the memory is given back", () -> breakerBytes() == 0);
    assertEquals(200, request.send().status());
    await("the memory is given back", () -> breakerBytes() == 0);
  }

  @Test
  void manySmallFetchesDoNotAddUpTheirScratchMemory() {
    Object[] documents =
        IntStream.range(0, 300).mapToObj(i -> Map.of("text", "a timeot", "kind", i)).toArray();
    String index = indexOf(MAPPING, documents);
    withBreakerLimit(
        "8mb",
        () -> {
          var buckets =
              search(
                      index,
                      """
                      {"query": {"fuzzy_regexp": {"text": "timeout"}}, "size": 0,
                       "aggs": {"kinds": {"terms": {"field": "kind", "size": 300}, "aggs": {
                         "top": {"top_hits": {"size": 1, "highlight": {"fields": {"*": {}}}}}}}}}""")
                  .at("/aggregations/kinds/buckets");
          assertEquals(
              List.of("a <em>timeot</em>"),
              Highlights.fragments(buckets.at("/299/top/hits/hits/0"), "text"));
        });
  }
}
