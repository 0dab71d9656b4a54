package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs every file in {@code integTest/resources/marks} on each kind of field and in the test route.
 * A line has {@code type}, {@code query} and {@code text}; and then {@code cost} and {@code
 * marked}, which are null for no hit, or {@code refused}, a phrase of the 400.
 */
class MarksIT extends QueryTestCase {
  private static final Path FOLDER = Path.of("integTest/resources/marks");
  private static final List<String> FIELDS = List.of("plain", "keyword", "fast", "multi");
  private static final String PROPERTIES =
      """
      {"plain": {"type": "text"}, "keyword": {"type": "keyword"}, "fast": {"type": "fuzzy_text"},
       "multi": %s}"""
          .formatted(TEXT_WITH_FUZZY);

  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().toList();
    }
  }

  private static List<JsonNode> casesIn(Path file) throws IOException {
    List<JsonNode> cases = Files.readAllLines(file).stream().map(Json::parse).toList();
    assertFalse(cases.isEmpty());
    return cases;
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachCaseIsMarkedAsWritten(Path file) throws IOException {
    List<JsonNode> cases = casesIn(file);
    List<Object> documents = new ArrayList<>();
    for (JsonNode each : cases) {
      documents.add(FIELDS.stream().collect(Collectors.toMap(f -> f, f -> each.get("text"))));
    }
    String index = indexOf(PROPERTIES, documents.toArray());
    for (int id = 0; id < cases.size(); id++) {
      for (String field : FIELDS) {
        assertSearch(index, id, field, "fuzzy_regexp", cases.get(id));
      }
      assertTestRoute(cases.get(id));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"unified", "plain", "fvh"})
  void theBuiltInHighlightersGetTheSameEdges(String highlighter) throws IOException {
    List<JsonNode> cases = casesIn(FOLDER.resolve("edges.jsonl"));
    String index =
        indexOf(
            "{\"body\": {\"type\": \"text\", \"term_vector\": \"with_positions_offsets\"}}",
            cases.stream().map(each -> Map.of("body", each.get("text"))).toArray());
    for (int id = 0; id < cases.size(); id++) {
      assertSearch(index, id, "body", highlighter, cases.get(id));
    }
  }

  @Test
  void aGraphGetsTheSameEdges() throws IOException {
    List<JsonNode> cases = casesIn(FOLDER.resolve("edges.jsonl"));
    String index =
        indexOf(
            "{\"body\": {\"type\": \"fuzzy_graph\"}}",
            cases.stream()
                .map(each -> Map.of("body", Map.of("slots", List.of(each.get("text")))))
                .toArray());
    for (int id = 0; id < cases.size(); id++) {
      assertSearch(index, id, "body", "fuzzy_regexp", cases.get(id));
    }
  }

  private static void assertSearch(
      String index, int id, String field, String highlighter, JsonNode each) {
    String request =
        """
        {"query": {"bool": {"filter": {"ids": {"values": ["%d"]}}, "must": {%s: {"%s": %s}}}},
         "highlight": {"pre_tags": ["«"], "post_tags": ["»"],
                       "fields": {"%3$s": {"type": "%s", "number_of_fragments": 0}}}}"""
            .formatted(id, each.get("type"), field, Json.write(each.get("query")), highlighter);
    Response response = client.send("POST", index + "/_search", request);
    if (each.has("refused")) {
      assertRefused(response, each.get("refused").asText());
      return;
    }
    assertEquals(200, response.status(), response.body());
    String where = field + ": " + each;
    JsonNode hit = response.json().at("/hits/hits/0");
    assertEquals(each.get("cost").isNull(), hit.isMissingNode(), where);
    if (!hit.isMissingNode()) {
      assertEquals(each.get("cost").asDouble(), 1 / hit.get("_score").asDouble() - 1, 1e-4, where);
      assertEquals(
          each.get("marked").asText(), hit.at("/highlight/" + field + "/0").asText(), where);
    }
  }

  private static void assertTestRoute(JsonNode each) {
    String key = each.get("type").asText().equals("fuzzy_phrase") ? "phrase" : "query";
    Response response =
        client.send(
            "POST", "_fuzzy_regexp/test", Map.of(key, each.get("query"), "text", each.get("text")));
    if (each.has("refused")) {
      assertRefused(response, each.get("refused").asText());
      return;
    }
    assertEquals(200, response.status(), response.body());
    JsonNode answer = response.json();
    assertEquals(!each.get("cost").isNull(), answer.get("matched").asBoolean(), each::toString);
    if (answer.get("matched").asBoolean()) {
      String marked = answer.get("highlight").asText().replace("<em>", "«").replace("</em>", "»");
      assertEquals(each.get("marked").asText(), marked, each::toString);
    }
  }
}
