package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every request that the README and the docs show, a page at a time and in page order, and
 * compares the answers that they show. What a page creates is removed before the next.
 */
class DocumentationIT extends NodeTestCase {
  /** Pages may round a cost or a score to six decimals. */
  private static final double ROUNDING = 1e-6;

  static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Path.of(""));
        Stream<Path> docs = Files.walk(Path.of("docs"))) {
      return Stream.concat(top, docs)
          .sorted()
          .filter(path -> path.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void everyRequestGetsTheAnswerShown(Path page) throws IOException {
    List<DocumentedRequest> requests = DocumentedRequest.in(Files.readString(page));
    Set<String> before = deletablePaths();
    Set<String> settingsBefore = settings();
    try {
      requests.forEach(request -> run(request, page + ":" + request.line()));
    } finally {
      // A data stream goes first, since it holds on to its indices and its template; and a
      // pipeline goes last, since an index holds on to it.
      deletablePaths().stream()
          .filter(path -> !before.contains(path))
          .sorted(
              Comparator.comparing((String path) -> !path.startsWith("_data_stream/"))
                  .thenComparing(path -> path.startsWith("_ingest/")))
          .forEach(path -> client.send("DELETE", path, null));
      settings().stream()
          .filter(setting -> !settingsBefore.contains(setting))
          .map(setting -> Map.of("persistent", Collections.singletonMap(setting, null)))
          .forEach(reset -> client.put("_cluster/settings", reset));
    }
  }

  @Test
  void aWrongAnswerOrAnUnmarkedRequestIsNoticed() {
    String request = "```console\nGET _cluster/health\n```\nIt says:\n```json\n%s\n```\n";
    run(DocumentedRequest.in(request.formatted("{\"timed_out\": false}")).get(0), "right");
    for (String answer : List.of("{\"timed_out\": true}", "{\"absent\": 0}", "{\"error\": {}}")) {
      DocumentedRequest wrong = DocumentedRequest.in(request.formatted(answer)).get(0);
      assertThrows(AssertionError.class, () -> run(wrong, "wrong"));
    }
    String unmarked = "```json\nGET _cluster/health\n```\n";
    assertThrows(IllegalArgumentException.class, () -> DocumentedRequest.in(unmarked));
  }

  private static void run(DocumentedRequest request, String place) {
    Response response = client.send(request.method(), request.path(), request.body());
    String said = place + " got " + response.body();
    JsonNode shown = Json.parse(request.answer() == null ? "{}" : request.answer());
    assertEquals(shown.has("error"), response.status() >= 300, said);
    if (!response.body().startsWith("{")) {
      assertTrue(shown.isEmpty(), said);
      return;
    }
    JsonNode answer = response.json();
    assertEquals(0, answer.at("/_shards/failed").asInt(), said);
    assertFalse(answer.path("errors").asBoolean() && !shown.has("errors"), said);
    List<String> differences = new ArrayList<>();
    compare(shown, answer, "", differences);
    assertEquals(List.of(), differences, said);
  }

  /** A page may leave out keys of an object, but no elements of an array. */
  private static void compare(
      JsonNode shown, JsonNode actual, String at, List<String> differences) {
    if (shown.isObject() && actual.isObject()) {
      for (Map.Entry<String, JsonNode> key : shown.properties()) {
        compare(key.getValue(), actual.path(key.getKey()), at + "/" + key.getKey(), differences);
      }
    } else if (shown.isArray() && actual.isArray() && shown.size() == actual.size()) {
      for (int i = 0; i < shown.size(); i++) {
        compare(shown.get(i), actual.get(i), at + "/" + i, differences);
      }
    } else if (!isSameValue(shown, actual)) {
      differences.add(at + " is " + actual + ", not " + shown);
    }
  }

  private static boolean isSameValue(JsonNode shown, JsonNode actual) {
    if (shown.isNumber() && actual.isNumber()) {
      return Math.abs(shown.asDouble() - actual.asDouble()) <= ROUNDING;
    }
    return shown.equals(actual);
  }

  private static Set<String> deletablePaths() {
    Set<String> paths = new HashSet<>();
    client.get("_alias").fieldNames().forEachRemaining(paths::add);
    client
        .send("GET", "_ingest/pipeline", null)
        .json()
        .fieldNames()
        .forEachRemaining(name -> paths.add("_ingest/pipeline/" + name));
    for (String kind : List.of("_index_template", "_data_stream")) {
      JsonNode listed = client.send("GET", kind, null).json().path(kind.substring(1) + "s");
      listed.forEach(each -> paths.add(kind + "/" + each.get("name").asText()));
    }
    return paths;
  }

  private static Set<String> settings() {
    Set<String> names = new HashSet<>();
    JsonNode settings = client.get("_cluster/settings?flat_settings");
    settings.get("persistent").fieldNames().forEachRemaining(names::add);
    return names;
  }
}
