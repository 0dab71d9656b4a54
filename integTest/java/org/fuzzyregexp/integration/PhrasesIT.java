package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code fuzzy_phrase} and its keys do on a node, beyond the cases of {@link MarksIT}. */
class PhrasesIT extends QueryTestCase {
  private static final String BODY = "{\"body\": " + TEXT_WITH_FUZZY + "}";

  private static String phrase(String options) {
    return "{\"fuzzy_phrase\": {\"body\": " + options + "}}";
  }

  private static JsonNode firstHit(String index, String query, String more) {
    return search(index, "{\"query\": %s, %s}".formatted(query, more)).at("/hits/hits/0");
  }

  @Test
  void aListIsReportedAtTheOffsetsOfTheOriginalValues() {
    String index =
        indexOf(BODY, Map.of("body", List.of("none", "ﬁne  Œuvres of Łódź, pay-\n mcnt")));
    JsonNode entries =
        firstHit(
                index,
                phrase("[\"absent\", \"lodz\", \"payment\"]"),
                "\"ext\": {\"fuzzy_regexp\": {}}")
            .at("/fields/_fuzzy_regexp");
    assertEquals(2, entries.size(), entries::toString);
    assertEquals(1, entries.at("/0/pattern").asInt());
    assertEquals(1, entries.at("/0/value_index").asInt());
    assertEquals("Łódź", entries.at("/0/matches/0/text").asText());
    assertEquals(15, entries.at("/0/matches/0/start").asInt());
    assertEquals("pay-\n mcnt", entries.at("/1/matches/0/text").asText());
    assertEquals(
        Json.parse("[{\"type\": \"substitute\", \"start\": 28, \"end\": 29}]"),
        entries.at("/1/matches/0/edits"));
  }

  @Test
  void costsThatForbidSwapsReachTheShard() {
    String index = indexOf(BODY, Map.of("body", "a mpale leaf"));
    assertHits(index, phrase("{\"value\": \"maple\", \"costs\": {\"insert\": 2}}"), 0);
    assertHits(index, phrase("{\"value\": \"maple\", \"costs\": {\"transpose\": \"never\"}}"));
    assertHits(index, clause("body", "{\"value\": \"maple\", \"transpositions\": true}"), 0);
  }

  @Test
  void everyKeyWorksBesideAGapFunction() {
    String index = indexOf(BODY, Map.of("body", "Adivsory (und ﬁnance) Bo-\nard"));
    String options =
        """
        {"value": "advisory board", "prefix_length": 2,
         "costs": {"insert": {"type": "affine", "open": 0.5, "extend": 0}}}""";
    assertEquals(Map.of(0, 0.4), scores(search(index, request(phrase(options)))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuzzy_regexp", "unified"})
  void aSnippetOfHtmlIsCutBetweenTags(String highlighter) {
    String page = "<a href='/a b c d e f'>A</a> <b>paper</b>&nbsp;lantern <img alt='x y z w v u'>";
    JsonNode hit =
        firstHit(
            indexOf(BODY, Map.of("body", page)),
            phrase("{\"value\": \"paper lantern\", \"ignore\": [\"markup\", \"spacing\"]}"),
            """
            "highlight": {"fields": {"body": {"type": "%s", "fragment_size": 55}}}"""
                .formatted(highlighter));
    assertEquals(
        "A</a> <b><em>paper</em></b><em>&nbsp;lantern</em>",
        hit.at("/highlight/body/0").asText().strip());
  }

  @Test
  void aGraphTakesEveryKeyButIgnore() {
    String index =
        indexOf(
            "{\"body\": {\"type\": \"fuzzy_graph\"}}",
            Map.of("body", Map.of("slots", List.of("a ", List.of("Mpale", "x"), " leaf"))),
            Map.of("body", Map.of("slots", List.of("a ", List.of("maple", "x"), "wood"))));
    assertRefused(trySearch(index, phrase("\"maple\"")), "set [ignore] to []");
    assertHits(index, phrase("{\"value\": \"maple\", \"ignore\": [], \"prefix_length\": 1}"), 0);
  }

  @Test
  void aFaultIsToldUnderTheQuerysOwnName() {
    String index = indexOf(BODY, Map.of("body", "a"));
    assertRefused(
        trySearch(index, phrase("{\"query\": \"a\"}")),
        "[fuzzy_phrase] unknown key [query]; put the text in [value]");
    assertRefused(
        trySearch(index, clause("body", "{\"value\": \"a\", \"prefix_length\": 1}")),
        "[fuzzy_regexp] [prefix_length] needs [literal: true]");
    assertRefused(
        client.send("POST", "_fuzzy_regexp/test", Map.of("query", "a", "phrase", "a", "text", "a")),
        "not both");
  }
}
