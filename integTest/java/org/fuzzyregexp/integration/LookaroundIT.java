package org.fuzzyregexp.integration;

import static org.fuzzyregexp.integration.Highlights.fragments;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A lookaround sees its whole value and no other, however little of it a search reads or marks. */
class LookaroundIT extends NodeTestCase {
  private static final String FIELDS =
      """
      {"plain": {"type": "text"},
       "body": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}""";

  private static final String FAR = "é".repeat(250);

  @Test
  void aReportOnALongValueSeesAsFarAsTheSearch() {
    String padding = "some other words ".repeat(4000);
    String first = padding + "<" + FAR + "lighthouse" + FAR + ">" + padding;
    String text = first + "lighthouse" + padding;
    String index = indexOf(FIELDS, Map.of("plain", text, "body", text));
    Map<String, Integer> starts =
        Map.of(
            "(?<=<.{0,254})lighthouse", text.indexOf("lighthouse"),
            "lighthouse(?=.{0,254}>)", text.indexOf("lighthouse"),
            "(?<!<.{0,254})lighthouse", first.length(),
            "lighthouse(?!.{0,254}>)", first.length());
    for (String field : List.of("plain", "body")) {
      starts.forEach(
          (pattern, start) -> {
            Object body =
                Map.of("query", query(field, pattern), "ext", Map.of("fuzzy_regexp", Map.of()));
            JsonNode matches =
                search(index, body).at("/hits/hits/0/fields/_fuzzy_regexp/0/matches");
            assertEquals(1, matches.size(), pattern);
            assertEquals(start, matches.at("/0/start").asInt(), pattern);
          });
    }
  }

  @Test
  void aHighlightThatStopsEarlySeesWhatFollows() {
    String text = "ab ab " + FAR + "z";
    String index = indexOf(FIELDS, Map.of("plain", text, "body", text));
    for (String field : List.of("plain", "body")) {
      Object options =
          Map.of("type", "fuzzy_regexp", "max_analyzed_offset", 5, "number_of_fragments", 0);
      Object body =
          Map.of(
              "query", query(field, "ab(?!.{251}z)"),
              "highlight", Map.of("fields", Map.of(field, options)));
      assertEquals(
          List.of("<em>ab</em> ab " + FAR + "z"),
          fragments(search(index, body).at("/hits/hits/0"), field));
    }
  }

  @Test
  void itDoesNotSeeIntoTheNextValue() {
    List<String> values = List.of("paid in EUR ", "70", " tonnes");
    String index = indexOf(FIELDS, Map.of("plain", values, "body", values));
    for (String field : List.of("plain", "body")) {
      assertEquals(List.of(), hits(index, field, "(?<=EUR )\\d+|\\d+(?= tonnes)"));
      assertEquals(List.of("0"), hits(index, field, "(?<!.)70(?!.)"));
    }
  }

  @Test
  void aGraphRefusesIt() {
    String index =
        indexOf("{\"g\": {\"type\": \"fuzzy_graph\"}}", "{\"g\": {\"slots\": [\"a\", \"b\"]}}");
    assertRefused(
        client.send("POST", index + "/_search", Map.of("query", query("g", "a(?=b)"))),
        "a graph cannot be searched with lookaround");
  }

  private static List<String> hits(String index, String field, String pattern) {
    return ids(search(index, Map.of("query", query(field, pattern))));
  }

  private static Object query(String field, String pattern) {
    return Map.of("fuzzy_regexp", Map.of(field, Map.of("value", pattern, "fuzziness", 0)));
  }
}
