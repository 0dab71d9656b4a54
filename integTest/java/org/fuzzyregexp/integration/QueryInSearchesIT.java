package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The query works wherever a query does, on the fast route and on the slow one. */
class QueryInSearchesIT extends QueryTestCase {
  private static final int DOCUMENTS = 600;

  /** Of each hundred documents, the first has the word and the second has it with one error. */
  private static final List<Integer> MATCHING =
      IntStream.range(0, DOCUMENTS).filter(id -> id % 100 < 2).boxed().toList();

  private static String index;

  @BeforeAll
  static void fill() {
    index =
        indexWith(
            "",
            """
            {"properties": {"slow": {"type": "text"}, "fast": %1$s, "number": {"type": "long"},
              "parts": {"type": "nested", "properties": {"slow": {"type": "text"}, "fast": %1$s}}}}"""
                .formatted(TEXT_WITH_FUZZY));
    for (int first = 0; first < DOCUMENTS; first += 200) {
      List<?> segment = IntStream.range(first, first + 200).mapToObj(id -> document(id)).toList();
      client.index(index, segment, first, done -> {});
    }
  }

  private static Map<String, Object> document(int id) {
    String text = id % 100 == 0 ? "a subsidiarity" : id % 100 == 1 ? "subsidiarlty" : "hay " + id;
    List<?> parts = List.of(Map.of("slow", "x", "fast", "x"), Map.of("slow", text, "fast", text));
    return Map.of("slow", text, "fast", text, "number", id, "parts", parts);
  }

  private static String word(String field) {
    return fuzzy(field, "subsidiarity", 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void boolAndCount(String field) {
    String query =
        """
        {"bool": {"filter": [%s, {"range": {"number": {"lt": 300}}}], "must_not": %s}}"""
            .formatted(word(field), exact(field, "^a "));
    assertHits(index, query, 1, 101, 201);
    JsonNode count = client.post(index + "/_count", "{\"query\": " + word(field) + "}");
    assertEquals(MATCHING.size(), count.get("count").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void aggregationsAndTopHits(String field) {
    JsonNode answer =
        search(
            index,
            """
            {"size": 0, "query": %1$s, "aggs": {"best": {"top_hits": {"size": 1}},
              "exact": {"filter": %2$s, "aggs": {"sum": {"sum": {"field": "number"}}}},
              "all": {"global": {}, "aggs": {"by": {"filters": {"filters": [%1$s, %2$s]}}}}}}"""
                .formatted(word(field), exact(field, "subsidiarity")));
    JsonNode aggregations = answer.get("aggregations");
    assertEquals(Map.of(0, 1.0), scores(aggregations.get("best")));
    assertEquals(1500, aggregations.at("/exact/sum/value").asInt());
    assertEquals(12, aggregations.at("/all/by/buckets/0/doc_count").asInt());
    assertEquals(6, aggregations.at("/all/by/buckets/1/doc_count").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts.slow", "parts.fast"})
  void innerHits(String field) {
    String query = "{\"nested\": {\"path\": \"parts\", \"inner_hits\": {}, \"query\": %s}}";
    JsonNode answer = search(index, request(query.formatted(word(field))));
    assertEquals(MATCHING, hits(answer));
    for (JsonNode hit : answer.at("/hits/hits")) {
      JsonNode inner = hit.at("/inner_hits/parts/hits/hits");
      assertEquals(1, inner.size());
      assertEquals(1, inner.at("/0/_nested/offset").asInt());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void postFilterRescoreAndAliasFilter(String field) {
    String request =
        """
        {"size": 20, "post_filter": %1$s,
         "rescore": {"window_size": 20, "query": {"rescore_query": %1$s}}}""";
    Map<Integer, Double> scores = scores(search(index, request.formatted(word(field))));
    assertEquals(MATCHING, List.copyOf(scores.keySet()));
    assertEquals(List.of(2.0, 1.5), List.of(scores.get(0), scores.get(1)));

    client.put(index + "/_alias/only-" + field, "{\"filter\": " + word(field) + "}");
    assertEquals(MATCHING, hits(search("only-" + field, "{\"size\": 20}")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void pagingByPointInTimeAndByScroll(String field) {
    String pit = client.post(index + "/_pit?keep_alive=1m", null).get("id").asText();
    List<String> paged = new ArrayList<>();
    String after = "";
    for (int page = 0; page < 3; page++) {
      JsonNode answer =
          client.post(
              "_search",
              "{\"size\": 5, \"pit\": {\"id\": \"%s\"}, \"sort\": [\"_score\"], \"query\": %s%s}"
                  .formatted(pit, word(field), after));
      paged.addAll(ids(answer));
      JsonNode hits = answer.at("/hits/hits");
      after = ", \"search_after\": " + hits.get(hits.size() - 1).get("sort");
    }
    client.send("DELETE", "_pit", Map.of("id", pit));
    List<String> atOnce = ids(search(index, request(word(field))));
    assertEquals(atOnce, paged);

    JsonNode first =
        client.post(index + "/_search?scroll=1m", "{\"size\": 7, \"query\": " + word(field) + "}");
    Map<String, String> scroll = Map.of("scroll_id", first.get("_scroll_id").asText());
    List<String> scrolled = new ArrayList<>(ids(first));
    scrolled.addAll(ids(client.post("_search/scroll", scroll)));
    assertEquals(atOnce, scrolled);
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow", "fast"})
  void explainGivesTheCostAndNamesAreReturned(String field) {
    String query =
        clause(field, "{\"value\": \"subsidiarity\", \"boost\": 3, \"_name\": \"word\"}");
    JsonNode explained = client.post(index + "/_explain/1", "{\"query\": " + query + "}");
    assertEquals(1.5, explained.at("/explanation/value").asDouble());
    assertTrue(explained.toString().contains("cost of the cheapest match"), explained::toString);
    assertFalse(
        client
            .post(index + "/_explain/2", "{\"query\": " + query + "}")
            .get("matched")
            .asBoolean());
    assertEquals(
        Json.parse("[\"word\"]"), search(index, request(query)).at("/hits/hits/0/matched_queries"));
  }

  @Test
  void profileShowsThePlanTheEngineAndTheDocumentsVerified() {
    JsonNode fast = profileOf("fast");
    String description = fast.get("description").asText();
    assertTrue(description.matches(".*fast\\.fuzzy:.*plan=.*sub.*engine=.+"), description);
    assertEquals(MATCHING.size(), fast.at("/breakdown/match_count").asInt());
    JsonNode slow = profileOf("slow");
    assertTrue(slow.get("description").asText().contains("_source[slow]"), slow::toString);
    assertEquals(DOCUMENTS, slow.at("/breakdown/match_count").asInt());
  }

  private static JsonNode profileOf(String field) {
    JsonNode answer = search(index, "{\"profile\": true, \"query\": " + word(field) + "}");
    return answer.get("profile").findParents("type").stream()
        .flatMap(top -> top.path("children").findParents("type").stream())
        .filter(query -> query.get("type").asText().equals("FuzzyRegexpQuery"))
        .findFirst()
        .orElseThrow(() -> new AssertionError(answer.toString()));
  }

  @Test
  void validateShowsThePlanOrTheFault() {
    String path = index + "/_validate/query?explain";
    String shown = client.post(path, "{\"query\": " + word("fast") + "}").toString();
    assertTrue(shown.matches(".*\"valid\":true.*plan=.*sub.*engine=.*"), shown);
    String refused = client.post(path, "{\"query\": " + exact("fast", "(") + "}").toString();
    assertTrue(refused.matches(".*\"valid\":false.*position.*"), refused);
  }

  @Test
  void theRequestCacheTellsQueriesApart() {
    String request = "{\"size\": 0, \"query\": %s}";
    String dear = "{\"value\": \"subsidiarity\", \"fuzziness\": 1, \"costs\": {\"substitute\": 2}}";
    String stats = index + "/_stats/request_cache";
    String hitCount = "/_all/total/request_cache/hit_count";
    int before = client.get(stats).at(hitCount).asInt();
    for (int round = 0; round < 2; round++) {
      assertEquals(12, total(search(index, request.formatted(word("fast")))));
      assertEquals(6, total(search(index, request.formatted(clause("fast", dear)))));
    }
    assertEquals(before + 2, client.get(stats).at(hitCount).asInt());
  }

  @Test
  void theQueryCacheTellsQueriesApart() {
    String large =
        indexOf("{\"slow\": {\"type\": \"text\"}, \"fast\": {\"type\": \"fuzzy_text\"}}");
    List<?> documents =
        IntStream.range(0, 10_000)
            .mapToObj(id -> Map.of("slow", "s" + id, "fast", "f" + id))
            .toList();
    client.index(large, documents);
    client.post(large + "/_forcemerge?max_num_segments=1", null);
    client.post(large + "/_refresh", null);
    String request = "{\"query\": {\"bool\": {\"filter\": %s}}}";
    for (int round = 0; round < 7; round++) {
      assertEquals(11, total(search(large, request.formatted(exact("slow", "s777")))));
      assertEquals(11, total(search(large, request.formatted(exact("fast", "f777")))));
      assertEquals(0, total(search(large, request.formatted(exact("fast", "s777")))));
    }
    assertHits(large, "{\"bool\": {\"filter\": " + exact("slow", "s777$") + "}}", 777);
    JsonNode cache = client.get(large + "/_stats/query_cache").at("/_all/total/query_cache");
    assertTrue(cache.get("hit_count").asInt() >= 3, cache::toString);
  }

  /** A shard is searched in several slices at once from 50,000 documents a slice on. */
  @Test
  void concurrentSlicesFindEveryHit() {
    String large =
        indexWith(
            "\"refresh_interval\": -1",
            "{\"properties\": {\"slow\": {\"type\": \"text\"}, \"fast\": {\"type\": \"fuzzy_text\"}}}");
    for (int first = 0; first < 110_000; first += 55_000) {
      List<?> segment =
          IntStream.range(first, first + 55_000)
              .mapToObj(id -> id % 10 == 7 ? Map.of("slow", "n" + id, "fast", "n" + id) : Map.of())
              .toList();
      client.index(large, segment, first, done -> {});
    }
    for (String field : List.of("slow", "fast")) {
      JsonNode answer = search(large, request(exact(field, "^n\\d+7777$")));
      assertEquals(
          IntStream.rangeClosed(1, 10).mapToObj(i -> i * 10_000 + 7777).toList(), hits(answer));
    }
  }

  private static int total(JsonNode answer) {
    return answer.at("/hits/total/value").asInt();
  }
}
