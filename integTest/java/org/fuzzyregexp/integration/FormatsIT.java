package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.Test;

/** The two formats of {@code fuzzy_text}, its parameter {@code ignore}, and long values. */
class FormatsIT extends QueryTestCase {
  private static final String FIRST_FORMAT =
      "{\"type\": \"text\", \"fields\": {\"fuzzy\": {\"type\": \"fuzzy_text\", \"format_version\": 1}}}";
  private static final Map<String, String> SCAN = Map.of("body", "un nouveau pro-\ncédé chimique");

  private static String phrase(String moreKeys) {
    return "{\"fuzzy_phrase\": {\"body\": {\"value\": \"procede chimique\", \"fuzziness\": 0%s}}}"
        .formatted(moreKeys);
  }

  private static JsonNode fuzzyField(String index) {
    return client.get(index + "/_mapping").findValue("fuzzy");
  }

  @Test
  void theFirstFormatTakesItsUnchangedMappingAndNewDocuments() {
    String index = indexOf("{\"body\": " + FIRST_FORMAT + "}", SCAN);
    for (int again = 0; again < 2; again++) {
      client.put(index + "/_mapping", "{\"properties\": {\"body\": " + TEXT_WITH_FUZZY + "}}");
    }
    assertEquals(
        Json.parse("{\"type\": \"fuzzy_text\", \"format_version\": 1}"), fuzzyField(index));
    addDocument(index, 1, SCAN);
    assertHits(index, phrase(""), 0, 1);
    assertRefused(trySearch(index, phrase(", \"require_index\": true")), "[ignore]", "reindex");
    String changed = "{\"properties\": {\"body\": " + FIRST_FORMAT.replace("1", "2") + "}}";
    assertRefused(client.send("PUT", index + "/_mapping", changed), "[format_version]");
  }

  /** The step of docs/install.md. */
  @Test
  void aNewMultiFieldUpgradesAnIndexInPlace() {
    String index = indexOf("{\"body\": " + FIRST_FORMAT + "}", SCAN);
    client.put(
        index + "/_mapping",
        """
        {"properties": {"body": {"type": "text", "fields": {"fuzzy2": {"type": "fuzzy_text"}}}}}""");
    assertHits(index, phrase(""), 0);
    addDocument(index, 0, SCAN);
    assertHits(index, phrase(", \"require_index\": true"), 0);
  }

  @Test
  void theFieldIsFastForItsOwnListAndForNone() {
    String index =
        indexOf(
            """
            {"body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text", "ignore": ["accents", "markup"]}}}}""",
            Map.of("body", "le <b>proc&eacute;dé</b> chimique"));
    assertEquals(Json.parse("[\"markup\", \"accents\"]"), fuzzyField(index).get("ignore"));
    assertHits(
        index, phrase(", \"ignore\": [\"markup\", \"accents\"], \"require_index\": true"), 0);
    assertHits(
        index, clause("body", "{\"value\": \"<b>proc&eacute\", \"require_index\": true}"), 0);
    String other = ", \"ignore\": [\"markup\", \"accents\", \"spacing\"]";
    assertHits(index, phrase(other), 0);
    assertHits(index, phrase(""));
    assertRefused(trySearch(index, phrase(other + ", \"require_index\": true")), "[ignore]");
    String changed = "{\"properties\": {\"body\": " + TEXT_WITH_FUZZY + "}}";
    assertRefused(client.send("PUT", index + "/_mapping", changed), "[ignore]");
  }

  @Test
  void badListsAreRefused() {
    String mapping = "{\"mappings\": {\"properties\": {\"f\": {\"type\": \"fuzzy_text\", %s}}}}";
    assertRefused(
        client.send("PUT", "never-created", mapping.formatted("\"ignore\": [\"case\"]")), "[case]");
    assertRefused(
        client.send(
            "PUT", "never-created", mapping.formatted("\"ignore\": [], \"format_version\": 1")),
        "takes no [ignore]");
  }

  @Test
  void longValuesAreFoundMarkedAndReportedAsWithoutAnIndex() {
    String hay = "Rien à  voir dans cette ligne-ci.\n".repeat(4000);
    List<Object> values =
        List.of(
            hay + "un pro-\ncédé chimique " + hay + "Procede chimique",
            hay,
            List.of(hay, "procédé chimique", hay));
    Object[] documents = values.stream().map(value -> Map.of("body", value)).toArray();
    String request =
        """
        {"query": %s, "_source": false, "ext": {"fuzzy_regexp": {}},
         "highlight": {"fields": {"body": {"type": "fuzzy_regexp"}}}}""";
    String fast = indexOf("{\"body\": " + TEXT_WITH_FUZZY + "}", documents);
    String slow = indexOf("{\"body\": {\"type\": \"text\"}}", documents);
    for (String query : List.of(phrase(""), fuzzy("body", "cédé\\s+chimiqe", 1))) {
      JsonNode found = search(fast, request.formatted(query));
      JsonNode expected = search(slow, request.formatted(query));
      assertEquals(List.of(0, 2), hits(found));
      assertFalse(found.findValues("highlight").isEmpty());
      assertEquals(expected.findValues("highlight"), found.findValues("highlight"));
      assertEquals(expected.findValues("_fuzzy_regexp"), found.findValues("_fuzzy_regexp"));
    }
    assertTrue(client.get(fast + "/_field_caps?fields=body*").get("fields").size() == 2);
  }
}
