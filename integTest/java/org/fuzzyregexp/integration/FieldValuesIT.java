package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A query reads the values as they were given, whatever the mapping did, or says that it cannot.
 */
class FieldValuesIT extends QueryTestCase {
  private static final String FUZZY = "\"fields\": {\"fuzzy\": {\"type\": \"fuzzy_text\"}}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"type\": \"text\"}",
        "{\"type\": \"text\", \"norms\": false}",
        "{\"type\": \"text\", \"index\": false}",
        "{\"type\": \"keyword\"}",
        "{\"type\": \"keyword\", \"ignore_above\": 3, \"normalizer\": \"lowercase\"}",
        "{\"type\": \"keyword\", \"ignore_above\": 3, \"doc_values\": false}",
        "{\"type\": \"keyword\", \"index\": false}",
        "{\"type\": \"keyword\", \"index\": false, \"doc_values\": false}",
        "{\"type\": \"keyword\", \"ignore_above\": 3, " + FUZZY + "}",
        "{\"type\": \"fuzzy_text\"}",
        TEXT_WITH_FUZZY
      })
  void oddValuesGiveTheSameHitsOnEveryField(String mapping) {
    String index =
        indexOf(
            "{\"body\": " + mapping + "}",
            "{\"body\": \"\"}",
            "{\"body\": null}",
            "{\"body\": [null, [\"ab\", []], \"cd\"]}",
            "{\"body\": 1.50}",
            "{\"body\": true}",
            "{\"body\": \"a\\u0000b\"}",
            "{\"body\": \"x\\ud800y\"}",
            "{\"body\": \"x\\ufffdy\"}",
            "{\"body\": \"Long Value \\ud83d\\ude00\"}",
            "{\"other\": \"ab\"}",
            "{\"body\": \"...\"}");
    assertHits(index, exact("body", ""), 0, 2, 3, 4, 5, 6, 7, 8, 10);
    assertHits(index, exact("body", "^$"), 0);
    assertHits(index, exact("body", "^cd$"), 2);
    assertHits(index, exact("body", "b[\\s\\S]?c"));
    assertHits(index, exact("body", "^1\\.50$|true"), 3, 4);
    assertHits(index, exact("body", "a\\x00b"), 5);
    assertHits(index, exact("body", "x\ud800y"), 6);
    assertHits(index, exact("body", "x\ufffdy"), 7);
    assertHits(index, exact("body", "Long Value .$"), 8);
    assertHits(index, exact("body", "long value"));
    assertHits(index, exact("body", "\\.{3}"), 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", " + FUZZY})
  void nullValueStandsInForNull(String multiFields) {
    String index =
        indexOf(
            "{\"tag\": {\"type\": \"keyword\", \"null_value\": \"MISSING\"" + multiFields + "}}",
            "{\"tag\": null}",
            "{\"tag\": [\"found\", null]}",
            "{\"tag\": \"MISSILE\"}",
            "{}");
    assertHits(index, exact("tag", "MISSI"), 0, 1, 2);
    assertHits(index, exact("tag", "found"), 1);
  }

  @Test
  void copiesAliasesMultiFieldsAndDottedNamesAreFollowed() {
    String index =
        indexOf(
            """
            {"a": {"properties": {"b": {"type": "keyword", "copy_to": ["slow", "fast", "own"]}}},
             "number": {"type": "long", "copy_to": ["slow", "fast", "own"]},
             "slow": {"type": "text", "copy_to": "second",
                      "fields": {"short": {"type": "keyword", "ignore_above": 1}}},
             "second": {"type": "text"}, "fast": %s, "own": {"type": "fuzzy_text"},
             "to_slow": {"type": "alias", "path": "slow"},
             "to_fast": {"type": "alias", "path": "fast"}}"""
                .formatted(TEXT_WITH_FUZZY),
            "{\"a\": {\"b\": \"needle\"}}",
            "{\"a.b\": \"needle\"}",
            "{\"a\": [{\"b\": \"hay\"}, {\"b.\": [\"needle\"]}]}",
            "{\"slow\": \"needle\", \"fast\": \"needle\", \"own\": \"needle\"}",
            "{\"number\": 4711, \"ab\": \"needle\", \"a\": {\"c\": {\"b\": \"needle\"}}}");
    for (String field :
        List.of("slow", "slow.short", "fast", "fast.fuzzy", "own", "to_slow", "to_fast")) {
      assertHits(index, exact(field, "needle"), 0, 1, 2, 3);
      assertHits(index, exact(field, "4711"), 4);
    }
    assertHits(index, exact("second", "needle"), 3);
  }

  @Test
  void documentsOlderThanTheMultiFieldAreFoundAlsoAfterAMerge() {
    String index =
        indexOf("{\"body\": {\"type\": \"text\"}}", Map.of("body", "old needle"), Map.of());
    client.put(
        index + "/_mapping",
        """
        {"properties": {"body": {"type": "text", "fields":
          {"fuzzy": {"type": "fuzzy_text"}, "raw": {"type": "keyword"}}}}}""");
    addDocument(index, 2, Map.of("body", "new needle"));
    addDocument(index, 3, Map.of("body", "new hay"));
    for (int merges = 0; merges < 2; merges++) {
      for (String field : List.of("body", "body.fuzzy", "body.raw")) {
        assertHits(index, fuzzy(field, "noedle", 1), 0, 2);
      }
      client.post(index + "/_forcemerge?max_num_segments=1", null);
      client.post(index + "/_refresh", null);
    }
  }

  @Test
  void flattenedFieldsAreReadWholeOrByKey() {
    String index =
        indexOf(
            "{\"labels\": {\"type\": \"flattened\", \"ignore_above\": 3, \"null_value\": \"nil\"}}",
            "{\"labels\": {\"a\": {\"b\": \"needle\"}}}",
            "{\"labels\": {\"a.b\": \"hay\", \"c\": [\"needle\"], \"d\": null}}");
    assertHits(index, exact("labels", "needle"), 0, 1);
    assertHits(index, exact("labels.a.b", "needle"), 0);
    assertHits(index, exact("labels.a", "needle"));
    assertHits(index, exact("labels.d", "nil"), 1);
  }

  @Test
  void runtimeFieldsAreReadAndShadowTheMapping() {
    String index =
        indexWith(
            "",
            """
            {"dynamic": false, "runtime": {"late": {"type": "keyword"}},
             "properties": {"body": %s, "asked": {"type": "keyword", "ignore_above": 3}}}"""
                .formatted(TEXT_WITH_FUZZY),
            "{\"late\": \"needle\", \"body\": \"hay\"}",
            "{\"asked\": [\"hay\", \"needle\"], \"body\": \"needle\"}");
    assertHits(index, fuzzy("late", "noedle", 1), 0);
    for (String field : List.of("asked", "body")) {
      String request =
          "{\"runtime_mappings\": {\"%s\": {\"type\": \"keyword\"}}, \"query\": %s}"
              .formatted(field, exact(field, "needle"));
      assertEquals(List.of(1), hits(search(index, request)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"enabled\": false}", "{\"excludes\": [\"in\"]}", "{\"includes\": [\"x\"]}"})
  void withoutSourceTheIndexsOwnCopyIsReadOrTheSearchRefused(String source) {
    String index =
        indexWith(
            "",
            """
            {"_source": %s, "properties": {"in": {"properties": {
              "all": {"type": "keyword", "copy_to":
                ["in.text", "in.stored", "in.fast", "in.lower", "in.short", "in.roomy", "in.own"]},
              "text": {"type": "text"}, "stored": {"type": "text", "store": true},
              "fast": %s, "own": {"type": "fuzzy_text"},
              "lower": {"type": "keyword", "normalizer": "lowercase"},
              "short": {"type": "keyword", "ignore_above": 3},
              "roomy": {"type": "keyword", "ignore_above": 30}}}}}"""
                .formatted(source, TEXT_WITH_FUZZY),
            "{\"in\": {\"all\": [\"hay\", \"Needle\"]}}",
            "{\"in\": {\"all\": \"hay\"}}");
    for (String field : List.of("all", "stored", "fast", "own", "roomy")) {
      assertHits(index, exact("in." + field, "Needle"), 0);
    }
    assertRefused(trySearch(index, exact("in.text", "a")), "[in.text]", "_source", "[fuzzy_text]");
    assertRefused(trySearch(index, exact("in.lower", "a")), "no unchanged copy");
    assertRefused(trySearch(index, exact("in.short", "a")), "[ignore_above]");

    client.put(index + "/_mapping", "{\"properties\": {\"in.text\": " + TEXT_WITH_FUZZY + "}}");
    addDocument(index, 2, "{\"in\": {\"text\": \"Needle\"}}");
    assertRefused(trySearch(index, exact("in.text", "a")), "that lack [in.text.fuzzy]");
    assertHits(index, exact("in.text.fuzzy", "Needle"), 2);
    client.delete(index + "/_doc/0");
    client.delete(index + "/_doc/1?refresh");
    assertHits(index, exact("in.text", "Needle"), 2);
  }

  @Test
  void aSourceFilterThatSparesTheFieldChangesNothing() {
    String index =
        indexWith(
            "",
            "{\"_source\": {\"excludes\": [\"other\"]}, \"properties\": {\"body\": {\"type\": \"text\"}}}",
            Map.of("body", "needle", "other", "hay"));
    assertHits(index, exact("body", "needle"), 0);
  }

  @Test
  void ignoreAboveLosesNothingInNestedDocuments() {
    String mappings =
        """
        {"_source": {"enabled": %b}, "properties": {"n": {"type": "nested",
          "properties": {"k": {"type": "keyword", "ignore_above": 3}}}}}""";
    String document = "{\"n\": [{\"k\": \"hay\"}, {\"k\": \"needle\"}]}";
    String query = nested("n", exact("n.k", "needle"));
    assertHits(indexWith("", mappings.formatted(true), document), query, 0);
    assertRefused(
        trySearch(indexWith("", mappings.formatted(false), document), query), "[ignore_above]");
  }

  @Test
  void includeInParentGivesTheParentTheValues() {
    String mapping =
        "{\"n\": {\"type\": \"nested\", \"include_in_parent\": %b, \"properties\": {\"t\": %s}}}";
    String document = "{\"n\": [{\"t\": \"hay\"}, {\"t\": \"needle\"}]}";
    for (String field : List.of("{\"type\": \"text\"}", "{\"type\": \"text\", \"index\": false}")) {
      assertHits(indexOf(mapping.formatted(true, field), document), exact("n.t", "needle"), 0);
      assertHits(indexOf(mapping.formatted(false, field), document), exact("n.t", "needle"));
    }
    String body =
        "{\"mappings\": {\"properties\": " + mapping.formatted(true, TEXT_WITH_FUZZY) + "}}";
    assertRefused(client.send("PUT", "never-created", body), "[n.t.fuzzy]", "[copy_to]");
  }

  @Test
  void unmappedFieldsMatchNothingAndOtherTypesAreRefused() {
    String index =
        indexOf(
            """
            {"number": {"type": "long", "fields": {"fuzzy": {"type": "fuzzy_text"}}},
             "day": {"type": "date"}, "object": {"properties": {"a": {"type": "text"}}}}""",
            "{\"number\": 4711, \"object\": {\"a\": \"4711\"}}");
    assertHits(index, exact("unmapped", "4711"));
    assertHits(index, exact("object", "4711"));
    assertHits(index, exact("number.fuzzy", "4711"), 0);
    assertRefused(trySearch(index, exact("number", "4711")), "[number] is of type [long]");
    assertRefused(trySearch(index, exact("day", "2020")), "[day] is of type [date]");
  }
}
