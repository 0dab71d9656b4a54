package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;

/** {@code POST /_fuzzy_regexp/test}. */
class TestRouteIT extends NodeTestCase {
  private static final String ROUTE = "_fuzzy_regexp/test";

  @Test
  void answersWithTheWholeReport() {
    assertEquals(
        Json.parse(
            """
            {"matched": true, "cost": 1,
             "matches": [{"start": 4, "end": 9, "text": "hell ", "cost": 1, "essential": true,
                          "significant": false, "core": {"start": 4, "end": 8},
                          "edits": [{"type": "substitute", "start": 8, "end": 9}],
                          "groups": [{"group": 1, "start": 4, "end": 6, "text": "he"}]}],
             "coverage": [{"start": 4, "end": 9}],
             "highlight": "say <em>hell</em> <there>"}"""),
        client.post(
            ROUTE,
            """
            {"query": {"value": "(he)llo", "fuzziness": 1,
                       "report": {"significance": 0.88, "coverage": true}},
             "text": "say hell <there>"}"""));
  }

  @Test
  void saysNoMoreThanThatNothingMatched() {
    assertEquals(
        Json.parse("{\"matched\": false}"), client.post(ROUTE, Map.of("query", "ab", "text", "")));
  }

  @Test
  void warnsOfAPatternThatMatchesEverything() {
    Response response = client.send("POST", ROUTE, Map.of("query", "x*", "text", "abc"));
    assertEquals(
        Json.parse("{\"matched\": true, \"cost\": 0, \"matches\": [], \"highlight\": \"abc\"}"),
        response.json());
    assertEquals(1, response.warnings().size());
    assertTrue(response.warnings().get(0).contains("every"), response.warnings().get(0));
  }

  @Test
  void writesCostsWithoutRoundingNoise() {
    JsonNode answer =
        client.post(
            ROUTE,
            """
            {"query": {"value": "abc", "fuzziness": 0.5, "costs": {"substitute": 0.1}},
             "text": "xyz"}""");
    assertEquals("0.3", answer.get("cost").toString());
  }

  @Test
  void refusesBadRequestsByName() {
    Map.of(
            "{\"text\": \"a\"}", "[query] is missing",
            "{\"query\": {\"value\": \"a\"}}", "[text] is missing",
            "{\"query\": \"a\", \"text\": [\"a\"]}", "[text] must be one string",
            "{\"query\": \"a\", \"text\": null}", "[text] must be one string",
            "{\"query\": \"a\", \"txt\": \"a\"}", "unknown key [txt]",
            "{\"query\": {\"value\": \"a\", \"fuziness\": 1}, \"text\": \"a\"}", "[fuziness]",
            "{\"query\": \"a(\", \"text\": \"a\"}", "position",
            "[]", "expected an object")
        .forEach((body, phrase) -> assertRefused(client.send("POST", ROUTE, body), phrase));
    assertRefused(client.send("POST", ROUTE, null), "body");
  }
}
