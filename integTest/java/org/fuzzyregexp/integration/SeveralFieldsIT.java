package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The key {@code fields}, and wildcards there or as a field's name. */
class SeveralFieldsIT extends QueryTestCase {
  private static String index;

  @BeforeAll
  static void fill() {
    index =
        indexOf(
            """
            {"title": {"type": "text"}, "heading": {"type": "alias", "path": "title"},
             "body": {"type": "text", "fields": {"a": {"type": "keyword"}, "fuzzy": {"type": "fuzzy_text"}}},
             "number": {"type": "long", "fields": {"text": {"type": "keyword"}}},
             "day": {"type": "date"}, "graph": {"type": "fuzzy_graph"}, "labels": {"type": "flattened"},
             "parts": {"type": "nested", "properties": {"note": {"type": "text"}}}}""",
            """
            {"title": "invoice", "body": "an lnvoice", "labels": {"kind": "invoice"},
             "graph": {"slots": ["invoice"]}, "parts": {"note": "invoice"}}""",
            "{\"title\": \"lnvoice\", \"body\": \"hay\", \"number\": 4711}",
            "{\"title\": \"hay\", \"body\": \"the invoice\"}",
            "{\"parts\": [{\"note\": \"hay\"}, {\"note\": \"invoice\"}]}");
  }

  private static String several(String... fields) {
    return "{\"fuzzy_phrase\": {\"value\": \"invoice\", \"fields\": " + Json.write(fields) + "}}";
  }

  private static JsonNode firstDocument(String query) {
    String request =
        """
        {"query": %s, "sort": "_doc", "ext": {"fuzzy_regexp": {}}, "highlight": {"fields": {"*": {}}}}""";
    return search(index, request.formatted(query)).at("/hits/hits/0");
  }

  private static String reported(String query) {
    return String.join(
        " ", firstDocument(query).at("/fields/_fuzzy_regexp").findValuesAsText("field"));
  }

  @Test
  void theBestFieldScores() {
    assertEquals(
        Map.of(0, 3.0, 1, 1.5, 2, 1.0),
        scores(search(index, request(several("title^3", "body*")))));
    assertEquals(
        Map.of(0, 2.0, 1, 0.5, 2, 4.0),
        scores(search(index, request(several("title", "body", "body.*^4")))));
  }

  @ParameterizedTest
  @CsvSource({
    "*, body labels title",
    "body*, body",
    "body.*, body.fuzzy",
    "head*, heading",
    "heading *, heading body labels",
    "body body.a, body body.a",
    "labels.*, labels",
    "graph t*, graph title"
  })
  void aWildcardSearchesEachValueOnce(String fields, String expected) {
    assertEquals(
        expected, reported(several(fields.split(" ")).replace("fuzzy_phrase", "fuzzy_regexp")));
  }

  @Test
  void eachFieldThatMatchedIsMarked() {
    JsonNode hit = firstDocument(several("title", "body"));
    assertEquals(Set.of("title", "heading", "body"), Highlights.fieldsOf(hit));
    assertEquals(List.of("an <em>lnvoice</em>"), Highlights.fragments(hit, "body"));
    assertEquals(Set.of("body"), Highlights.fieldsOf(firstDocument(exact("*", "an "))));
  }

  @Test
  void aWildcardMayBeTheFieldsName() {
    assertHits(index, exact("*", "invoice"), 0, 2);
    assertHits(index, exact("*", "4711"), 1);
    assertHits(index, exact("nothing*", "invoice"));
    assertHits(index, exact("*", index));
    assertHits(index, nested("parts", exact("*", "invoice")), 0, 3);
    assertHits(index, nested("parts", exact("*", "lnvoice")));
    assertRefused(trySearch(index, several("title", "number")), "[number] is of type [long]");
  }

  @Test
  void otherKeysMayStandInAnyOrder() {
    String query =
        """
        {"fuzzy_regexp": {"costs": {"substitute": 0.25}, "boost": 5, "_name": "it",
                          "fields": "title", "value": ["invoice", 1.50]}}""";
    assertEquals(Map.of(0, 5.0, 1, 4.0), scores(search(index, request(query))));
    assertEquals("it", firstDocument(query).at("/matched_queries/0").asText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"value", "fields", "costs", "boost", "a*", "a^2"})
  void aFieldMayHaveAnyName(String name) {
    String odd = indexOf("{}", Map.of(name, "x1.50"), Map.of("ab", "x1.50"));
    for (String keys : List.of("1.50", "[\"1.50\"]", "{\"value\": 1.50, \"boost\": 2}")) {
      assertHits(odd, clause(name, keys), 0);
    }
    assertHits(odd, clause(name, "{\"value\": 1.500, \"fuzziness\": 0}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"value": "a", "fuzziness": 1}                | or the key [fields]
          {"fields": ["title"], "fuzziness": 1}         | needs the key [value]
          {"value": "a", "fields": []}                  | at least one field
          {"value": "a", "fields": ["title^-1"]}        | [fields[0]] must be
          {"value": "a", "fields": ["title", null]}     | [fields[1]] must be
          {"query": "a", "fields": ["title"]}           | "value": "pattern", "fields"
          {"title": {"value": "a", "fields": ["body"]}} | but not both
          """)
  void mistakesAreExplained(String body, String reason) {
    assertRefused(trySearch(index, "{\"fuzzy_regexp\": " + body + "}"), reason);
  }

  @Test
  void moreFieldsThanTheServerAllowsClausesAreRefused() {
    List<String> names = IntStream.range(0, 100_000).mapToObj(number -> "f" + number).toList();
    Response refused = trySearch(index, several(names.toArray(String[]::new)));
    assertRefused(refused, "stands for 100000 fields", "[copy_to]");
  }

  @Test
  void manyClausesOnAFieldWithoutFuzzyTextGiveTheHitsOfEach() {
    String slow =
        indexOf(
            "{\"t\": {\"type\": \"text\"}}",
            IntStream.range(0, 3000).mapToObj(id -> Map.of("t", "line <" + id + ">")).toArray());
    List<String> clauses = new ArrayList<>();
    List<Integer> expected = new ArrayList<>();
    for (int id = 7; id < 6000; id += 333) {
      clauses.add(exact("t", "e <" + id + ">"));
      if (id < 3000) {
        expected.add(id);
      }
    }
    String any = "{\"bool\": {\"should\": [" + String.join(",", clauses) + "]}}";
    assertEquals(expected, hits(search(slow, request(any))));
    assertEquals(
        expected.size(),
        client.post(slow + "/_count", "{\"query\": " + any + "}").get("count").asInt());
  }
}
