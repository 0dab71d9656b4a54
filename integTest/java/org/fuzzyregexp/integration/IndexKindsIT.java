package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mappings, modes and writes under which the server keeps values in a way of its own. */
class IndexKindsIT extends QueryTestCase {
  private static final String SYNTHETIC = "\"mapping.source.mode\": \"synthetic\"";
  private static final String IMMENSE = "\"big\": \"" + "x".repeat(40_000) + "\"";

  @ParameterizedTest
  @ValueSource(strings = {"\"dense_vector\", \"dims\": 2", "\"sparse_vector\""})
  void aVectorFieldHidesNoOtherField(String vector) {
    String value = vector.contains("dense") ? "[1, 2]" : "{\"a\": 1}";
    String index =
        indexOf(
            """
            {"t": {"type": "text"}, "k": {"type": "keyword"}, "v": {"type": %1$s},
             "n": {"type": "nested", "properties": {"t": {"type": "text"}, "v": {"type": %1$s}}}}"""
                .formatted(vector),
            "{\"t\": \"invoice\", \"k\": \"invoice\"}",
            "{\"v\": %1$s, \"n\": [{\"v\": %1$s}, {\"t\": \"invoice\"}]}".formatted(value));
    assertHits(index, exact("t", "invoice"), 0);
    assertHits(index, exact("k", "invoice"), 0);
    assertHits(index, nested("n", exact("n.t", "invoice")), 1);
    client.put(index + "/_mapping", "{\"properties\": {\"t\": " + TEXT_WITH_FUZZY + "}}");
    assertHits(index, exact("t", "invoice"), 0);
  }

  @Test
  void aVectorThatIsMappedDynamicallyHidesNoOtherField() {
    String index = indexOf("{}", Map.of("t", "invoice"), Map.of("v", Collections.nCopies(384, .5)));
    assertHits(index, exact("t", "invoice"), 0);
  }

  @Test
  void aRejectedDocumentIsPassedOverWhereverDeletedOnesAreVerified() {
    String index =
        indexWith(
            "",
            """
            {"runtime": {"late": {"type": "keyword"}},
             "properties": {"fl": {"type": "flattened"}, "t": {"type": "text", "index": false},
               "n": {"type": "nested", "properties":
                 {"t": {"type": "text"}, "big": {"type": "text", "analyzer": "keyword"}}},
               "big": {"type": "text", "analyzer": "keyword"}}}""");
    String values =
        "{\"fl\": {\"a\": \"%1$s\"}, \"t\": \"%1$s\", \"late\": \"%1$s\", \"n\": {\"t\": \"%1$s\"}}";
    StringBuilder bulk = new StringBuilder();
    for (int id = 0; id < 60; id++) {
      String document =
          switch (id) {
            case 20 -> "{" + IMMENSE + "}";
            case 21 -> "{\"n\": [{\"t\": \"three\"}, {" + IMMENSE + "}]}";
            default -> values.formatted(id == 22 ? "three" : "filler");
          };
      bulk.append("{\"index\": {\"_id\": \"%d\"}}\n%s\n".formatted(id, document));
    }
    bulk.append("{\"delete\": {\"_id\": \"30\"}}\n");
    JsonNode written = client.post(index + "/_bulk?refresh", bulk.toString());
    assertEquals(2, written.findValues("error").size());

    for (String query :
        List.of(
            exact("fl.a", "three"),
            exact("t", "three"),
            exact("late", "three"),
            nested("n", exact("n.t", "three")))) {
      assertHits(
          index,
          "{\"bool\": {\"should\": [%s, {\"ids\": {\"values\": [\"1\"]}}]}}".formatted(query),
          1,
          22);
      String rescore =
          "{\"size\": 1, \"rescore\": {\"window_size\": 60, \"query\": {\"rescore_query\": %s}}}";
      assertEquals(List.of(22), hits(search(index, rescore.formatted(query))));
      for (int untilCached = 0; untilCached < 7; untilCached++) {
        assertHits(index, "{\"bool\": {\"filter\": %s}}".formatted(query), 22);
      }
    }
    assertTrue(cacheHits(index) > 0);
  }

  @Test
  void theQueryCacheKeepsTheHitsOfAnOlderPointInTime() {
    String index =
        indexOf(
            "{\"t\": {\"type\": \"text\"}}",
            Collections.nCopies(20, Map.of("t", "needle")).toArray());
    String point = client.post(index + "/_pit?keep_alive=1m", null).get("id").asText();
    client.delete(index + "/_doc/3?refresh");
    String filter = "{\"bool\": {\"filter\": %s}}".formatted(exact("t", "needle"));
    for (int untilCached = 0; untilCached < 7; untilCached++) {
      assertEquals(19, hits(search(index, request(filter))).size());
    }
    long before = cacheHits(index);
    String older =
        "{\"size\": 99, \"pit\": {\"id\": \"%s\"}, \"query\": %s}".formatted(point, filter);
    assertEquals(20, hits(client.post("_search", older)).size());
    assertTrue(cacheHits(index) > before);
    client.send("DELETE", "_pit", Map.of("id", point));
  }

  private static long cacheHits(String index) {
    return client
        .get(index + "/_stats/query_cache")
        .at("/_all/total/query_cache/hit_count")
        .asLong();
  }

  @Test
  void theRootOfAFlattenedFieldIsRefusedOnlyWhereAFilterMayTouchIt() {
    String mappings = "{%s \"properties\": {\"fl\": {\"type\": \"flattened\"}}}";
    String document = "{\"@timestamp\": \"2025-01-01\", \"fl\": {\"a\": \"alpha\"}}";
    for (String settings : List.of(SYNTHETIC, "\"mode\": \"logsdb\"")) {
      assertHits(indexWith(settings, mappings.formatted(""), document), exact("fl", "alpha"), 0);
    }
    for (String filter : List.of("\"excludes\": [\"z\", \"flower\"]", "\"includes\": [\"fl\"]")) {
      String index = indexWith("", mappings.formatted("\"_source\": {" + filter + "},"), document);
      assertHits(index, exact("fl", "alpha"), 0);
    }
    for (String filter :
        List.of(
            "\"excludes\": [\"fl.a\"]", "\"excludes\": [\"*.a\"]", "\"includes\": [\"fl.b\"]")) {
      String index = indexWith("", mappings.formatted("\"_source\": {" + filter + "},"), document);
      assertRefused(trySearch(index, exact("fl", "alpha")), "leaves them out of _source");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SYNTHETIC})
  void theNullValueOfAMultiFieldIsFound(String settings) {
    String index =
        indexWith(
            settings,
            """
            {"properties": {"t": {"type": "text", "fields":
              {"kw": {"type": "keyword", "null_value": "MISSING"}}}}}""",
            "{\"t\": null}",
            "{\"t\": \"MISSILE\"}",
            "{}");
    assertHits(index, exact("t.kw", "MISSING"), 0);
    assertHits(index, exact("t.kw", "MISSI"), 0, 1);
  }

  @Test
  void aNullThatOnlyAMultiFieldHoldsIsMarked() {
    String index =
        indexWith(
            SYNTHETIC + ", \"mapping.synthetic_source_keep\": \"arrays\"",
            """
     {"properties": {"t": {"type": "keyword", "store": true,
       "fields": {"kw": {"type": "keyword", "null_value": "MISSING"}}}}}""",
            "{\"t\": null}");
    String request = "{\"query\": %s, \"highlight\": {\"fields\": {\"t.kw\": {}}}}";
    JsonNode hit = search(index, request.formatted(exact("t.kw", "MISSING"))).at("/hits/hits/0");
    assertEquals(List.of("<em>MISSING</em>"), Highlights.fragments(hit, "t.kw"));
  }

  @Test
  void multiFieldsHaveWhatTheirParentPassesOn() {
    String fields = "\"fields\": {\"kw\": {\"type\": \"keyword\"}, \"t\": {\"type\": \"text\"}}";
    String index =
        indexOf(
            "{\"c\": {\"type\": \"completion\", %1$s}, \"loc\": {\"type\": \"geo_point\", %1$s}}"
                .formatted(fields),
            """
            {"c": {"input": ["Nirvana"], "weight": 3}, "loc": {"lat": 41.12, "lon": -71.34}}""",
            "{\"c\": [\"Nirvana\", \"Pixies\"], \"loc\": [0, 0]}");
    assertHits(index, exact("c.kw", "Nirv"), 0, 1);
    assertHits(index, exact("c.t", "Nirv"), 0, 1);
    assertHits(index, exact("c.kw", "3"));
    assertHits(index, exact("loc.kw", "drm3"), 0);
    assertRefused(trySearch(index, exact("loc.t", "drm3")), "how a [geo_point] field makes them");

    client.put(
        index + "/_mapping",
        """
        {"properties": {"loc": {"type": "geo_point", "fields": {"late": {"type": "keyword"}}}}}""");
    assertRefused(trySearch(index, exact("loc.late", "drm3")), "older than the field");
  }

  /** Each row is a parent, the value of a document, and a multi-field that keeps its own copy. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'text'                                    | 'x12'         | 'text', 'index': false, 'store': true
          'text', 'index': false, 'store': true     | 'x12'         | 'keyword'
          'keyword', 'ignore_above': 2              | 'x12'         | 'keyword'
          'keyword', 'null_value': 'NONE'           | [null, 'x12'] | 'keyword'
          'keyword', 'null_value': 'NONE'           | 'A12'         | 'text', 'store': true
          'long', 'null_value': 0                   | 12            | 'keyword'
          'keyword', 'null_value': 'NONE', 'index': false, 'doc_values': false, 'store': true | 'x12' | 'keyword'
          """)
  void withoutSourceALateMultiFieldIsRefusedAndAnEarlyOneIsNot(
      String parent, String value, String multiField) {
    String mapping = "{'_source': {'enabled': false}, 'properties': {'a': {'type': %s}}}";
    String without = mapping.formatted(parent).replace('\'', '"');
    String with =
        mapping
            .formatted(parent + ", 'fields': {'copy': {'type': " + multiField + "}}")
            .replace('\'', '"');
    Object[] documents = {"{\"a\": null}", "{}", "{\"a\": " + value.replace('\'', '"') + "}"};
    assertHits(indexWith("", with, documents), exact("a.copy", "12"), 2);

    String late = indexWith("", without, documents);
    client.put(late + "/_mapping", with);
    assertRefused(trySearch(late, exact("a.copy", "12")), "older than the field");
  }

  @Test
  void aTextThatIsRebuiltFromANormalizedKeywordIsFoundOrRefused() {
    String index =
        indexWith(
            SYNTHETIC,
            """
            {"properties": {"t": {"type": "text", "store": false, "fields":
              {"kw": {"type": "keyword", "normalizer": "lowercase"}}}}}""",
            Map.of("t", "MiXed"));
    if (client.get(index + "/_source/0").get("t").asText().equals("MiXed")) {
      assertHits(index, exact("t", "MiXed"), 0);
    } else {
      assertRefused(trySearch(index, exact("t", "MiXed")), "as the normalizer left them");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"synthetic", "columnar_stored"})
  void columnarModesRefuseWhatTheyDoNotKeep(String source) {
    assumeTrue(RandomMapping.hasColumnarModes());
    String settings = "\"mode\": \"columnar\", \"mapping.source.mode\": \"" + source + "\"";
    String index =
        indexWith(
            settings,
            """
            {"properties": {"kn": {"type": "keyword", "normalizer": "lowercase"}, "t": %s,
                            "slow": {"type": "text"}}}"""
                .formatted(TEXT_WITH_FUZZY),
            Map.of("kn", "MiXed", "t", "MiXed", "slow", "MiXed"));
    assertHits(index, exact("slow", "MiXed"), 0);
    assertRefused(trySearch(index, exact("kn", "MiXed")), "as the normalizer left them");
    assertHits(index, exact("t", "MiXed"), 0);
    for (String type : List.of("fuzzy_text", "fuzzy_graph")) {
      Response alone =
          client.send(
              "PUT",
              index + "/_mapping",
              "{\"properties\": {\"a\": {\"type\": \"" + type + "\"}}}");
      assertRefused(alone, "cannot reconstruct _source from doc values");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\"type\": \"unified\"",
        "\"type\": \"plain\"",
        "\"require_field_match\": false"
      })
  void aFuzzyTextFieldIsHighlightedBesideExists(String options) {
    String index =
        indexOf(
            "{\"t\": {\"type\": \"fuzzy_text\"}, \"body\": " + TEXT_WITH_FUZZY + "}",
            Map.of("t", "invoice", "body", "invoice"));
    String request =
        """
        {"query": {"bool": {"must": %s, "filter": {"exists": {"field": "%s"}}}},
         "highlight": {"fields": {"%s": {%s}}}}""";
    for (String field : List.of("t", "body.fuzzy")) {
      JsonNode answer =
          search(index, request.formatted(exact(field, "invoice"), field, field, options));
      assertEquals(
          List.of("<em>invoice</em>"), Highlights.fragments(answer.at("/hits/hits/0"), field));
    }
    String matched = "\"matched_fields\": [\"body.fuzzy\"]";
    JsonNode answer =
        search(
            index,
            request.formatted(exact("body.fuzzy", "invoice"), "body.fuzzy", "body", matched));
    assertEquals(
        List.of("<em>invoice</em>"), Highlights.fragments(answer.at("/hits/hits/0"), "body"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"term", "phrase"})
  void suggestersAreRefused(String suggester) {
    String index =
        indexOf(
            "{\"t\": {\"type\": \"fuzzy_text\"}, \"g\": {\"type\": \"fuzzy_graph\"}}",
            "{\"t\": \"piano\", \"g\": {\"slots\": [\"piano\"]}}");
    for (String keys : List.of("\"t\"", "\"g\"", "\"t\", \"analyzer\": \"standard\"")) {
      String request = "{\"suggest\": {\"s\": {\"text\": \"pia\", \"%s\": {\"field\": %s}}}}";
      assertRefused(
          client.send("POST", index + "/_search", request.formatted(suggester, keys)),
          "has no words to suggest");
    }
  }
}
