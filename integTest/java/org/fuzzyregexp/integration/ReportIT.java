package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.Test;

/** The {@code ext} report, and both reports and marks in nested hits and aggregations. */
class ReportIT extends NodeTestCase {
  private static final String BODY =
      """
      {"body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}""";

  private static JsonNode entries(String index, String query) {
    return search(index, "{\"query\": %s, \"ext\": {\"fuzzy_regexp\": {}}}".formatted(query))
        .at("/hits/hits/0/fields/_fuzzy_regexp");
  }

  private static List<String> column(JsonNode entries, String pointer) {
    return entries.findParents("field").stream().map(entry -> entry.at(pointer).asText()).toList();
  }

  @Test
  void reportsEditsAndGroups() {
    String index = indexOf(BODY, Map.of("body", "see lnvoice 12345O, paid"));
    String query =
        """
        {"fuzzy_regexp": {"body": {"value": "invoice (?<number>\\\\d{6})", "fuzziness": 2}}}""";
    assertEquals(
        Json.parse(
            """
            [{"field": "body", "value_index": 0, "cost": 2, "matches": [
              {"start": 4, "end": 18, "text": "lnvoice 12345O", "cost": 2, "essential": true,
               "edits": [{"type": "substitute", "start": 4, "end": 5},
                         {"type": "substitute", "start": 17, "end": 18}],
               "groups": [{"group": 1, "name": "number", "start": 12, "end": 18,
                           "text": "12345O"}]}]}]"""),
        entries(index, query));
    assertFalse(search(index, "{\"query\": " + query + "}").at("/hits/hits/0").has("fields"));
  }

  @Test
  void hasAnEntryForEachClauseAndMatchingValueInTheirOrder() {
    JsonNode entries =
        entries(
            indexOf(BODY, Map.of("body", List.of("disk", "timeot", "disc timeout"))),
            """
            {"bool": {"filter": [{"fuzzy_regexp": {"body": {"value": "timeout", "_name": "late"}}},
                                 {"fuzzy_regexp": {"body.fuzzy": "disk"}}],
                      "should": [{"fuzzy_regexp": {"body": "absent"}},
                                 {"bool": {"must_not": {"fuzzy_regexp": {"body": "time"}}}}]}}""");
    assertEquals(List.of("body", "body", "body.fuzzy", "body.fuzzy"), column(entries, "/field"));
    assertEquals(List.of("late", "late", "", ""), column(entries, "/query_name"));
    assertEquals(List.of("1", "2", "0", "2"), column(entries, "/value_index"));
    assertEquals(List.of("1", "0", "0", "1"), column(entries, "/cost"));
  }

  @Test
  void countsUtf16UnitsAndKeepsOddText() {
    String text = "😀\0a\uD800b";
    JsonNode match =
        entries(
                indexOf(BODY, Map.of("body", text)),
                "{\"fuzzy_regexp\": {\"body\": {\"value\": \"\\\\x00a.b\", \"fuzziness\": 0}}}")
            .at("/0/matches/0");
    assertEquals(2, match.get("start").asInt());
    assertEquals(text.substring(2), match.get("text").asText());
  }

  @Test
  void saysWhenGroupsOrCoverageAreCutShort() {
    String index = indexOf(BODY, Map.of("body", "a ".repeat(10_001)));
    String query =
        """
        {"fuzzy_regexp": {"body": {"value": "%s", "fuzziness": 0, "report": {"coverage": true}}}}""";
    JsonNode runs = entries(index, query.formatted("a")).get(0);
    assertEquals(10_000, runs.get("coverage").size());
    assertTrue(runs.get("truncated").asBoolean());
    JsonNode groups = entries(index, query.formatted("(a )+")).get(0);
    assertEquals(1_000, groups.at("/matches/0/groups").size());
    assertTrue(groups.at("/matches/0/truncated").asBoolean());
    assertFalse(groups.has("truncated"));
  }

  @Test
  void refusesKeysInTheExtSection() {
    String request = "{\"ext\": {\"fuzzy_regexp\": %s}}";
    assertRefused(
        client.send("POST", "_search", request.formatted("{\"select\": \"best\"}")),
        "[select]",
        "[report]");
    assertRefused(client.send("POST", "_search", request.formatted("true")), "empty object");
  }

  @Test
  void marksAndReportsNestedDocumentsInTheRootAndInInnerHits() {
    String index =
        indexOf(
            "{\"pages\": {\"type\": \"nested\", \"properties\": " + BODY + "}}",
            """
            {"pages": [{"body": "nothing"}, {"body": ["x", "a timeot"]}, {"body": "timeout!"}]}""");
    for (String options : List.of("{}", "{\"type\": \"fuzzy_regexp\"}")) {
      JsonNode root =
          search(
                  index,
                  """
                  {"query": {"nested": {"path": "pages",
                     "query": {"fuzzy_regexp": {"pages.body": "timeout"}},
                     "inner_hits": {"highlight": {"fields": {"pages.body": %1$s}}}}},
                   "highlight": {"fields": {"pages.body": %1$s}}, "ext": {"fuzzy_regexp": {}}}"""
                      .formatted(options))
              .at("/hits/hits/0");
      assertEquals(
          List.of("a <em>timeot</em>", "<em>timeout</em>!"),
          Highlights.fragments(root, "pages.body"));
      assertEquals(List.of("2", "3"), column(root.at("/fields/_fuzzy_regexp"), "/value_index"));
      JsonNode second = root.at("/inner_hits/pages/hits/hits/1");
      assertEquals(List.of("a <em>timeot</em>"), Highlights.fragments(second, "pages.body"));
      assertEquals(List.of("1"), column(second.at("/fields/_fuzzy_regexp"), "/value_index"));
    }
  }

  @Test
  void marksAndReportsTopHitsAndCollapsedHits() {
    String index =
        indexOf(BODY, Map.of("body", "a timeot", "kind", 1), Map.of("body", "timeout!", "kind", 1));
    JsonNode answer =
        search(
            index,
            """
            {"query": {"fuzzy_regexp": {"body": "timeout"}}, "ext": {"fuzzy_regexp": {}},
             "collapse": {"field": "kind",
                          "inner_hits": {"name": "all", "highlight": {"fields": {"body": {}}}}},
             "aggs": {"top": {"top_hits": {"highlight": {"fields": {"body": {}}}}}}}""");
    JsonNode top = answer.at("/aggregations/top/hits/hits/1");
    assertEquals(List.of("a <em>timeot</em>"), Highlights.fragments(top, "body"));
    assertEquals(List.of("timeot"), column(top.at("/fields/_fuzzy_regexp"), "/matches/0/text"));
    JsonNode collapsed = answer.at("/hits/hits/0/inner_hits/all/hits/hits/1");
    assertEquals(List.of("a <em>timeot</em>"), Highlights.fragments(collapsed, "body"));
  }
}
