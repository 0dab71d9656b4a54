package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runtime fields whose script is a pattern. */
class RuntimeFieldsIT extends QueryTestCase {
  private static final String TOOK = "timeout after (?<ms>\\d+(?:\\.\\d)?) ms on (?<host>db\\d)";

  private static String index;

  @BeforeAll
  static void fill() {
    List<Object> lines =
        List.of(
            "timeuot after 30 ms on db1",
            List.of("timeout aftr 2.5 ms on db2; timeout after 7 ms on db1", "timeout after 9 ms"),
            "timeout after 4f ms on db3",
            "all is well");
    index =
        indexOf(
            """
            {"plain": {"type": "text"}, "tag": {"type": "keyword", "ignore_above": 5},
             "fast": {"type": "fuzzy_text"}, "body": %s, "same": {"type": "alias", "path": "body"},
             "count": {"type": "long"}}"""
                .formatted(TEXT_WITH_FUZZY),
            lines.stream()
                .map(line -> Map.of("plain", line, "tag", line, "fast", line, "body", line))
                .toArray());
  }

  /** A runtime field; {@code params} are the members of a JSON object. */
  static String field(String type, String pattern, String params) {
    String subFields =
        ", \"fields\": {\"ms\": {\"type\": \"double\"}, \"host\": {\"type\": \"keyword\"}}";
    return """
        {"type": "%s", "script": {"lang": "fuzzy_regexp", "source": %s, "params": {%s}}%s}"""
        .formatted(type, Json.write(pattern), params, type.equals("composite") ? subFields : "");
  }

  static String of(String field) {
    return "\"field\": \"" + field + "\"";
  }

  private static Response trySearchWith(String index, String runtimeField, String rest) {
    String request = "{\"runtime_mappings\": {\"it\": %s}, %s}".formatted(runtimeField, rest);
    return client.send("POST", index + "/_search", request);
  }

  private static JsonNode searchWith(String runtimeField, String rest) {
    Response response = trySearchWith(index, runtimeField, rest);
    assertEquals(200, response.status(), response.body());
    return response.json();
  }

  /** Each document's values, sorted as the server sorts them; {@code []} where it has none. */
  private static void assertValues(String runtimeField, String name, String expected) {
    JsonNode hits = searchWith(runtimeField, "\"fields\": [\"" + name + "\"]").at("/hits/hits");
    List<JsonNode> found = new ArrayList<>();
    hits.forEach(
        hit ->
            found.add(
                hit.path("fields").has(name) ? hit.get("fields").get(name) : Json.parse("[]")));
    assertEquals(Json.parse(expected), Json.parse(Json.write(found)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "tag", "fast", "body", "body.fuzzy", "same"})
  void aCompositeFieldHasEachNamedGroupOfEachMatch(String input) {
    String composite = field("composite", TOOK, of(input));
    assertValues(composite, "it.host", "[[\"db1\"], [\"db1\", \"db2\"], [\"db3\"], []]");
    assertValues(composite, "it.ms", "[[30.0], [2.5, 7.0], [], []]");
  }

  @Test
  void aSingleFieldHasTheFirstGroupOrElseTheMatch() {
    assertValues(
        field("keyword", TOOK, of("body")), "it", "[[\"30\"], [\"2.5\", \"7\"], [\"4f\"], []]");
    assertValues(field("long", TOOK, of("body")), "it", "[[30], [2, 7], [], []]");
    assertValues(field("double", TOOK, of("body")), "it", "[[30.0], [2.5, 7.0], [], []]");
    assertValues(
        field("keyword", "\\bafter\\b", of("body")),
        "it",
        "[[\"after\"], [\"after\", \"after\", \"aftr\"], [\"after\"], []]");
  }

  @Test
  void theKeysOfTheQueryApply() {
    String keys = ", \"fuzziness\": 1, \"case_insensitive\": true, \"costs\": {\"transpose\": 1},";
    assertValues(
        field("keyword", "TIMEOUT", of("body") + keys + "\"report\": {\"max_matches\": 1}"),
        "it",
        "[[\"timeuot\"], [\"timeout\", \"timeout\"], [\"timeout\"], []]");
    assertValues(
        field("keyword", "is (well", of("body") + ", \"literal\": true"),
        "it",
        "[[], [], [], [\"is well\"]]");
  }

  @Test
  void groupsServeQueriesSortsAndAggregations() {
    JsonNode answer =
        searchWith(
            field("composite", TOOK, of("body")),
            """
            "query": {"range": {"it.ms": {"gt": 5}}}, "sort": [{"it.ms": "asc"}],
            "aggs": {"hosts": {"terms": {"field": "it.host"}}, "sum": {"sum": {"field": "it.ms"}}}""");
    assertEquals(List.of("1", "0"), ids(answer));
    assertEquals(39.5, answer.at("/aggregations/sum/value").asDouble());
    assertEquals(
        Json.parse("[{\"key\": \"db1\", \"doc_count\": 2}, {\"key\": \"db2\", \"doc_count\": 1}]"),
        answer.at("/aggregations/hosts/buckets"));
  }

  @Test
  void aFieldInTheMappingIsAggregatableAndCanBeExplained() {
    String mapped =
        indexWith(
            "\"mode\": \"logsdb\"",
            "{\"properties\": {\"body\": {\"type\": \"text\"}}, \"runtime\": {\"it\": %s}}"
                .formatted(field("composite", TOOK, of("body"))),
            Map.of("@timestamp", 1, "body", "timeuot after 30 ms on db1"));
    JsonNode caps = client.get(mapped + "/_field_caps?fields=it.host");
    assertTrue(caps.at("/fields/it.host/keyword/aggregatable").asBoolean(), caps::toString);
    String query = "{\"term\": {\"it.host\": \"db1\"}}";
    assertHits(mapped, query, 0);
    assertHits(mapped, fuzzy("it.host", "dx1", 1), 0);
    JsonNode explained = client.post(mapped + "/_explain/0", "{\"query\": " + query + "}");
    assertTrue(explained.get("matched").asBoolean(), explained::toString);
  }

  @Test
  void oneRuntimeFieldMayReadAnotherButNotItself() {
    String chain = field("long", "\\d", of("host") + ", \"fuzziness\": 0");
    assertValues(
        chain + ", \"host\": " + field("keyword", "on (db\\d)", of("body") + ", \"fuzziness\": 0"),
        "it",
        "[[1], [1, 2], [3], []]");
    assertRefused(
        trySearchWith(index, field("keyword", "abc", of("it")), "\"fields\": [\"it\"]"), "Cyclic");
  }

  @Test
  void anUnmappedFieldGivesNothingAndAnUnreadableOneA400() {
    assertValues(field("keyword", TOOK, of("absent")), "it", "[[], [], [], []]");
    String fetch = "\"fields\": [\"it\"]";
    assertRefused(trySearchWith(index, field("long", "1", of("count")), fetch), "of type [long]");
    String sourceless =
        indexWith(
            "",
            "{\"_source\": {\"enabled\": false}, \"properties\": {\"body\": {\"type\": \"text\"}}}",
            Map.of("body", "abc"));
    assertRefused(
        trySearchWith(
            sourceless,
            field("keyword", "abc", of("body")),
            "\"aggs\": {\"all\": {\"terms\": {\"field\": \"it\"}}}"),
        "cannot read the values of [body]");
  }

  @Test
  void moreValuesThanTheServerAllowsAreRefused() {
    String many = indexOf("{}", Map.of("body", Collections.nCopies(101, "abc")));
    assertRefused(
        trySearchWith(many, field("keyword", "abc", of("body")), "\"fields\": [\"it\"]"),
        "maximum number of values allowed is [100]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keyword   | ab(c     | "field": "body"                 | unclosed group
          composite | a{30000} | "field": "body"                 | [fuzzy_regexp.max_states]
          long      | abc      | "fuzziness": 1                  | needs [params.field]
          double    | abc      | "field": "body", "fuzzyness": 1 | unknown key [fuzzyness]
          keyword   | abc      | "field": "body", "value": "x"   | remove [params.value]
          date      | abc      | "field": "body"                 | a sub-field of a [composite]
          """)
  void aBadScriptIsRefusedWhenItIsStored(String type, String pattern, String keys, String phrase) {
    String bad = field(type, pattern, keys);
    String mappings = "{\"runtime\": {\"it\": " + bad + "}}";
    assertRefused(client.send("PUT", index + "/_mapping", mappings), phrase);
    assertRefused(client.send("PUT", "never-made", "{\"mappings\": " + mappings + "}"), phrase);
    String template = "\"template\": {\"mappings\": " + mappings + "}";
    assertRefused(client.send("PUT", "_component_template/never", "{" + template + "}"), phrase);
    String patterns = "{\"index_patterns\": [\"never-*\"], ";
    assertRefused(client.send("PUT", "_index_template/never", patterns + template + "}"), phrase);
    assertRefused(
        client.send("PUT", "_template/never", patterns + "\"mappings\": " + mappings + "}"),
        phrase);
    assertRefused(trySearchWith(index, bad, "\"fields\": [\"it*\"]"), phrase);
  }

  @Test
  void aDynamicTemplateIsCheckedAndAnIndexedFieldRefused() {
    String template = "{\"dynamic_templates\": [{\"all\": {\"match\": \"*\", \"runtime\": %s}}]}";
    assertRefused(
        client.send("PUT", index + "/_mapping", template.formatted(field("keyword", "(", of("x")))),
        "unclosed group");
    String indexed = "{\"properties\": {\"it\": " + field("keyword", "abc", of("body")) + "}}";
    assertRefused(client.send("PUT", index + "/_mapping", indexed), "ingest processor");
  }

  @Test
  void aLoweredLimitStopsSearchesButNotTheIndex() {
    String mapped =
        indexWith(
            "",
            "{\"runtime\": {\"it\": " + field("keyword", "[ab]{50}", of("body")) + "}}",
            Map.of("body", "abc"));
    String exists = "{\"exists\": {\"field\": \"it\"}}";
    assertHits(mapped, exists);
    withSetting(
        "fuzzy_regexp.max_states",
        20,
        () -> {
          addDocument(mapped, 1, Map.of("another", "field"));
          assertRefused(trySearch(mapped, exists), "[fuzzy_regexp.max_states]");
        });
  }

  @Test
  void aSubFieldWithoutAGroupGetsAWarning() {
    String mappings = "{\"runtime\": {\"it\": %s}}";
    String composite = field("composite", "after (?<ms>\\d+)", of("body"));
    Response response =
        client.send("PUT", indexOf("{}") + "/_mapping", mappings.formatted(composite));
    assertEquals(200, response.status(), response.body());
    assertTrue(response.warnings().toString().contains("[it.host] will have no values"));
  }
}
