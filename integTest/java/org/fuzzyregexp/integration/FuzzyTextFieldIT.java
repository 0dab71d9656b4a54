package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code fuzzy_text} field behaves like any field, and says what it cannot do. */
class FuzzyTextFieldIT extends QueryTestCase {
  private static String index;

  @BeforeAll
  static void fill() {
    index =
        indexOf(
            """
            {"body": {"type": "fuzzy_text", "meta": {"unit": "page"}, "copy_to": "words",
                      "fields": {"raw": {"type": "keyword"}}},
             "words": {"type": "text"}, "same": {"type": "alias", "path": "body"}}""",
            "{\"body\": [\"some needle\", 42]}",
            "{\"body\": \"\"}",
            "{\"body\": [null]}");
  }

  @Test
  void fieldsReturnsTheValues() {
    JsonNode fields = search(index, "{\"fields\": [\"*\"]}").at("/hits/hits/0/fields");
    assertEquals(Json.parse("[\"some needle\", \"42\"]"), fields.get("body"));
    assertEquals(fields.get("body"), fields.get("same"));
  }

  @Test
  void existsCountsAnEmptyStringButNotANull() {
    assertHits(index, "{\"exists\": {\"field\": \"body\"}}", 0, 1);
  }

  @Test
  void itFeedsItsCopiesAndMultiFields() {
    assertHits(index, "{\"match\": {\"words\": \"needle\"}}", 0);
    assertHits(index, "{\"term\": {\"body.raw\": \"42\"}}", 0);
    assertHits(index, exact("body.raw", "needle"), 0);
    assertHits(index, exact("same", "needle"), 0);
  }

  @Test
  void fieldCapsShowASearchableText() {
    JsonNode caps =
        client
            .get(index + "/_field_caps?fields=body&include_empty_fields=false")
            .at("/fields/body/text");
    assertTrue(caps.get("searchable").asBoolean(), caps::toString);
    assertFalse(caps.get("aggregatable").asBoolean());
    assertEquals("page", caps.at("/meta/unit/0").asText());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"query\": {\"match_phrase_prefix\": {\"body\": \"a b\"}}}",
        "{\"query\": {\"range\": {\"body\": {\"gte\": \"a\"}}}}",
        "{\"sort\": \"body\"}",
        "{\"aggs\": {\"top\": {\"terms\": {\"field\": \"body\"}}}}"
      })
  void whatItCannotServeIsRefused(String request) {
    assertRefused(client.send("POST", index + "/_search", request), "[body]", "[fuzzy_text]");
  }

  @Test
  void aSearchOfAllFieldsPassesOverIt() {
    assertHits(index, "{\"query_string\": {\"query\": \"needle\"}}", 0);
    assertHits(index, "{\"simple_query_string\": {\"query\": \"needle\"}}", 0);
    assertHits(index, "{\"multi_match\": {\"query\": \"needle\", \"fields\": [\"*\"]}}", 0);
  }

  @Test
  void anObjectRejectsOnlyItsDocument() {
    assertRefused(
        client.send("PUT", index + "/_doc/9", "{\"body\": {\"a\": 1}}"), "[body]", "[fuzzy_text]");
  }

  @Test
  void theMappingRecordsTheFormatAndRefusesANewerOne() {
    JsonNode mapping = client.get(index + "/_mapping").get(index).at("/mappings");
    assertEquals(2, mapping.at("/properties/body/format_version").asInt());
    client.put(index + "/_mapping", mapping);
    String newer =
        "{\"mappings\": {\"properties\": {\"f\": {\"type\": \"fuzzy_text\", \"format_version\": 3}}}}";
    assertRefused(client.send("PUT", "never-created", newer), "[format_version] 3", "upgrade");
  }

  @Test
  void dynamicTemplatesMayAddIt() {
    String dynamic =
        indexWith(
            "",
            """
            {"dynamic_templates": [{"strings": {"match_mapping_type": "string", "mapping": %s}}]}"""
                .formatted(TEXT_WITH_FUZZY),
            Map.of("new", List.of("hay", "needle")));
    assertHits(
        dynamic,
        clause("new", "{\"value\": \"noedle\", \"fuzziness\": 1, \"require_index\": true}"),
        0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void itWorksInLogsMode(String sourceMode) {
    String logs =
        indexWith(
            "\"mode\": \"logsdb\", \"mapping.source.mode\": \"" + sourceMode + "\"",
            """
            {"properties": {"own": {"type": "fuzzy_text"}, "multi": %s, "text": {"type": "text"},
              "a.tag": {"type": "keyword", "ignore_above": 3}}}"""
                .formatted(TEXT_WITH_FUZZY),
            logLine("2026-01-01", List.of("z Needle", "a")),
            logLine("2026-01-02", List.of("hay")));
    addDocument(logs, 2, logLine("2026-01-03", List.of("Needle")));
    client.post(logs + "/_forcemerge?max_num_segments=1", null);
    client.post(logs + "/_refresh", null);
    for (String field : List.of("own", "multi", "text", "a.tag")) {
      assertHits(logs, fuzzy(field, "Noedle", 1), 0, 2);
    }
    assertEquals(Json.parse("[\"z Needle\", \"a\"]"), client.get(logs + "/_source/0").get("own"));
  }

  private static Map<String, Object> logLine(String day, List<String> values) {
    return Map.of(
        "@timestamp", day, "own", values, "multi", values, "text", values, "a.tag", values);
  }
}
