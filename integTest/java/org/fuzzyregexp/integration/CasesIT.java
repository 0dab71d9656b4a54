package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.testing.Case;
import org.junit.jupiter.api.Test;

/** The case files over HTTP: the test route has the right answer, and a search has the same. */
class CasesIT extends NodeTestCase {
  private static final List<String> FIELDS = List.of("plain", "fast");

  @Test
  void theTestRouteAndTheReportGiveEachCasesAnswer() {
    List<Case> cases = Case.all();
    String index =
        indexOf(
            "{\"plain\": {\"type\": \"text\"}, \"fast\": {\"type\": \"fuzzy_text\"}}",
            cases.stream()
                .map(each -> Map.of("plain", each.text(), "fast", each.text()))
                .toArray());
    for (int id = 0; id < cases.size(); id++) {
      Case each = cases.get(id);
      JsonNode tested =
          client.post("_fuzzy_regexp/test", Map.of("query", each.query(), "text", each.text()));
      assertAnswer(each, tested);
      assertSearchAgrees(index, id, each, (ObjectNode) tested);
    }
  }

  private static void assertAnswer(Case each, JsonNode answer) {
    JsonNode expected = each.expect();
    assertEquals(expected.get("matched"), answer.get("matched"), each::toString);
    assertEquals(
        expected.path("cost").asDouble(), answer.path("cost").asDouble(), 1e-5, each::toString);
    assertEquals(expected.get("coverage"), answer.get("coverage"), each::toString);
    assertEquals(expected.path("matches").size(), answer.path("matches").size(), each::toString);
    for (int i = 0; i < expected.path("matches").size(); i++) {
      JsonNode wanted = expected.get("matches").get(i);
      JsonNode found = answer.get("matches").get(i);
      for (String key : List.of("start", "end", "text", "essential", "significant", "core")) {
        assertEquals(wanted.get(key), found.get(key), each::toString);
      }
    }
  }

  private static void assertSearchAgrees(String index, int id, Case each, ObjectNode tested) {
    List<Object> clauses = new ArrayList<>(List.of(Map.of("ids", Map.of("values", List.of(id)))));
    FIELDS.forEach(field -> clauses.add(Map.of("fuzzy_regexp", Map.of(field, each.query()))));
    JsonNode hit =
        search(
                index,
                Map.of(
                    "query", Map.of("bool", Map.of("filter", clauses)),
                    "highlight", Map.of("number_of_fragments", 0, "fields", Map.of("*", Map.of())),
                    "ext", Map.of("fuzzy_regexp", Map.of())))
            .at("/hits/hits/0");
    if (!tested.remove("matched").asBoolean()) {
      assertTrue(hit.isMissingNode(), each::toString);
      return;
    }
    String highlight = tested.remove("highlight").asText();
    for (int i = 0; i < FIELDS.size(); i++) {
      ObjectNode entry = tested.deepCopy().put("field", FIELDS.get(i)).put("value_index", 0);
      assertEquals(entry, hit.at("/fields/_fuzzy_regexp/" + i), each::toString);
      assertEquals(
          highlight.equals(each.text()) ? List.of() : List.of(highlight),
          Highlights.fragments(hit, FIELDS.get(i)),
          each::toString);
    }
  }
}
