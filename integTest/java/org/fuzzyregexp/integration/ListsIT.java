package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;

/** Lists of patterns and DNA, on each kind of field. {@link MarksIT} has more of their marks. */
class ListsIT extends QueryTestCase {
  private static final List<String> FIELDS = List.of("plain", "multi", "graph");
  private static final String PROPERTIES =
      """
      {"plain": {"type": "text"}, "multi": %s, "graph": {"type": "fuzzy_graph"}}"""
          .formatted(TEXT_WITH_FUZZY);

  private static String indexOfText(String text) {
    Object graph = Map.of("slots", List.of(text.substring(0, 6), text.substring(6)));
    return indexOf(PROPERTIES, Map.of("plain", text, "multi", text, "graph", graph));
  }

  private static JsonNode entries(String index, String field, String options) {
    String request =
        "{\"query\": %s, \"ext\": {\"fuzzy_regexp\": {}}}".formatted(clause(field, options));
    return search(index, request).at("/hits/hits/0/fields/_fuzzy_regexp");
  }

  private static Response test(Object query, String text) {
    return client.send("POST", "_fuzzy_regexp/test", Map.of("query", query, "text", text));
  }

  @Test
  void eachPatternThatMatchesHasAnEntry() {
    String index = indexOfText("a rupe, a steel cable");
    for (String field : FIELDS) {
      JsonNode entries = entries(index, field, "[\"steel cable\", \"anchor chain\", \"rope\"]");
      assertEquals("[0, 2]", entries.findValues("pattern").toString(), field);
      assertEquals(1, entries.at("/1/cost").asInt(), field);
      assertEquals("rupe", entries.at("/1/matches/0/text").asText(), field);
      assertEquals("[0]", entries(index, field, "[\"rope\"]").findValues("pattern").toString());
      assertFalse(entries(index, field, "\"rope\"").get(0).has("pattern"), field);
    }
  }

  @Test
  void theTestRouteListsTheMatchesOfAllPatternsInTextOrder() {
    JsonNode answer = test(Map.of("value", List.of("cable", "rope")), "a rupe, a cable").json();
    assertEquals(0, answer.get("cost").asInt());
    assertEquals("[1, 0]", answer.get("matches").findValues("pattern").toString());
  }

  @Test
  void tenThousandPatternsAreSearchedAndOneMoreIsRefused() {
    String index = indexOfText("ordered by client no. 7781 today");
    List<String> names = IntStream.range(0, 10_000).mapToObj(i -> "client no. " + i + " ").toList();
    for (String field : List.of("plain", "multi")) {
      JsonNode entries = entries(index, field, Json.write(Map.of("value", names, "fuzziness", 0)));
      assertEquals("[7781]", entries.findValues("pattern").toString(), field);
    }
    assertRefused(
        trySearch(index, clause("plain", Json.write(Collections.nCopies(10_001, "a")))),
        "fuzzy_regexp.max_patterns");
  }

  @Test
  void aFaultNamesItsPattern() {
    assertRefused(test(Map.of("value", List.of("a", "b(")), ""), "in [value[1]]", "unclosed group");
    assertRefused(
        test(Map.of("value", List.of("a", List.of())), ""), "[value[1]] must be a pattern");
    assertRefused(test(Map.of("value", List.of()), ""), "at least one");
    List<String> late = List.of("a".repeat(30_000), "b(");
    assertRefused(test(Map.of("value", late), ""), "in [value[1]]", "unclosed group");
    List<String> warnings = test(Map.of("value", List.of("rope", "a+?", "b+?")), "").warnings();
    assertEquals(1, warnings.size(), warnings::toString);
    assertTrue(warnings.get(0).contains("in [value[1]]: a lazy quantifier"), warnings::toString);
  }

  @Test
  void anAlternationThatIsOverALimitIsToldToBecomeAList() {
    List<String> names = IntStream.range(0, 2000).mapToObj(i -> "client no. " + i).toList();
    assertRefused(test(Map.of("value", String.join("|", names)), ""), "max_states", "as a list");
    assertEquals(200, test(Map.of("value", names), "").status());
  }

  @Test
  void aListThatWouldFillTheBreakerIsRefusedAndLeavesNothingBehind() {
    String index = indexOfText("a rupe, a steel cable");
    String huge = Json.write(Collections.nCopies(10_000, "(?:ab){9000}"));
    Response response = trySearch(index, clause("multi", huge));
    assertEquals(statusOfTripInQueryBuilding(), response.status(), response.body());
    assertTrue(response.reasons().contains("leaves other requests too little"), response.body());
    assertHits(index, fuzzy("multi", "rope", 1), 0);
    await("the breaker to empty", () -> breakerBytes() == 0);
  }

  @Test
  void eachMatchOfDnaHasItsStrand() {
    String index = indexOfText("aaaacatggctagtcaaaa");
    String primer = "{\"value\": \"GACYNNCCATG\", \"fuzziness\": 0, \"alphabet\": \"dna\"%s}";
    for (String field : FIELDS) {
      JsonNode match = entries(index, field, primer.formatted("")).at("/0/matches/0");
      assertEquals("reverse", match.get("strand").asText(), field);
      assertEquals("catggctagtc", match.get("text").asText(), field);
      assertHits(index, clause(field, primer.formatted(", \"strand\": \"forward\"")));
      assertHits(index, clause(field, primer.formatted(", \"strand\": \"reverse\"")), 0);
    }
    assertHits(index, clause("multi", primer.formatted(", \"require_index\": true")), 0);
  }

  @Test
  void theKeysOfDnaAreChecked() {
    assertRefused(test(Map.of("value", "ACGT", "strand", "both"), ""), "needs [alphabet: dna]");
    assertRefused(test(Map.of("value", "ACGT", "alphabet", "rna"), ""), "dna or text");
    assertRefused(test(Map.of("value", "ACGT", "alphabet", "dna", "strand", "+"), ""), "forward");
    String warnings = test(Map.of("value", "GACYNNCCATG"), "").warnings().toString();
    assertTrue(warnings.contains("alphabet: dna"), warnings);
  }

  @Test
  void overlappingMatchesAreListedApartAndMarkedAsOne() {
    Map<String, Object> query =
        Map.of("value", "ACACA", "fuzziness", 0, "report", Map.of("overlap", true));
    JsonNode answer = test(query, "TTACACACATT").json();
    assertEquals("[2, 4]", answer.get("matches").findValues("start").toString());
    assertEquals("TT<em>ACACACA</em>TT", answer.get("highlight").asText());
    assertRefused(
        trySearch(indexOfText("TTACACACATT"), clause("graph", Json.write(query))), "[overlap]");
  }
}
