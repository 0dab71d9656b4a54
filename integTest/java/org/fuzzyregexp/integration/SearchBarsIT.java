package org.fuzzyregexp.integration;

import static org.fuzzyregexp.integration.Discover.kql;
import static org.fuzzyregexp.integration.Discover.lucene;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends what Kibana's bars send for a {@code fuzzy_text} field, and shows it as Discover does. */
class SearchBarsIT extends QueryTestCase {
  private static final Object[] LINES =
      List.of(
              "upstream Timeuot after 1250 ms",
              "a timeout, then C++ (beta) failed",
              "Connexion re-\nfused by the procédé",
              "runtime error 7*8")
          .stream()
          .map(line -> Map.of("message", line, "alone", line))
          .toArray();

  private static String index;

  @BeforeAll
  static void fill() {
    index =
        indexOf(
            """
            {"message": %s, "alone": {"type": "fuzzy_text"},
             "same": {"type": "alias", "path": "message.fuzzy"}}"""
                .formatted(TEXT_WITH_FUZZY),
            LINES);
  }

  /** The marked parts of the cells that Discover shows, in the order of the documents. */
  private static String marks(String query, String displayed) {
    List<String> cells = new ArrayList<>();
    for (JsonNode hit : search(index, Discover.request(query, "")).at("/hits/hits")) {
      String cell = Discover.shown(hit, displayed).get(0);
      cells.add(0, cell.replaceAll("^[^«]*|[^»]*$", "").replace("\n", "⏎"));
    }
    return String.join(" ", cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          timeout                | «Timeuot» «timeout»
          timeout after          | «Timeuot after»
          "connection refused"   | «Connexion re-⏎fused»
          "procede"              | «procédé»
          "c++ (beta)"           | «C++ (beta)»
          time                   | ''
          time*                  | «Timeuot» «timeout,»
          *TIME                  | «runtime»
          *i*out                 | «timeout»
          """)
  void kqlFindsPhrasesAndWildcards(String typed, String marked) {
    assertEquals(marked, marks(kql("message.fuzzy", typed), "message"));
    assertEquals(marked, marks(kql("same", typed), "message"));
    assertEquals(marked, marks(kql("alone", typed), "alone"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          timeout                           | «Timeuot» «timeout»
          timeout~0                         | «timeout»
          tymeuot~1                         | «Timeuot»
          tymeuot~2                         | «Timeuot» «timeout»
          "timeout after"                   | «Timeuot after»
          "tymeaut aftr"                    | ''
          "tymeaut aftr"~4                  | «Timeuot after»
          "connection refused"~1            | ''
          timeout\\ after~0                 | ''
          /after \\d+/                      | «after 1250»
          /imeout/                          | «imeout»
          /(?:Timeout after \\d+){e<=2}/    | «Timeuot after 1250»
          /(?i)TIMEUOT/                     | «Timeuot»
          t?meout                           | «timeout»
          7\\**                             | «7*8»
          (runtime AND eror~1)              | «runtime» «error»
          (timeout AND NOT upstream)        | «timeout»
          """)
  void luceneSyntaxAlsoHasBudgetsAndPatterns(String typed, String marked) {
    assertEquals(marked, marks(lucene("message.fuzzy:" + typed), "message"));
    assertEquals(marked, marks(lucene("alone:" + typed), "alone"));
  }

  @Test
  void marksJoinThoseOfOtherQueries() {
    assertEquals(
        "«upstream» «Timeuot»",
        marks(lucene("message:upstream AND message.fuzzy:timeout"), "message"));
  }

  @Test
  void theServersQueriesMeanTheSameWithoutABar() {
    assertHits(index, "{\"term\": {\"alone\": \"timeout\"}}", 0, 1);
    assertHits(index, "{\"terms\": {\"alone\": [\"runtime\", \"procede\"]}}", 2, 3);
    assertHits(index, "{\"match\": {\"alone\": \"\"}}");
    assertHits(index, "{\"match\": {\"alone\": {\"query\": \"timeout\", \"fuzziness\": 0}}}", 1);
    assertHits(index, "{\"fuzzy\": {\"alone\": {\"value\": \"timeout\", \"fuzziness\": 1}}}", 0, 1);
    String fuzzy = "{\"fuzzy\": {\"alone\": {\"value\": \"timeout\", \"fuzziness\": 1, %s}}}";
    assertHits(index, fuzzy.formatted("\"transpositions\": false"), 1);
    assertHits(index, fuzzy.formatted("\"prefix_length\": 5"), 1);
    assertHits(index, "{\"regexp\": {\"alone\": \"time\\\\w\"}}", 1);
    assertHits(
        index,
        "{\"regexp\": {\"alone\": {\"value\": \"time\\\\w\", \"case_insensitive\": true}}}",
        0,
        1);
    assertHits(index, "{\"prefix\": {\"alone\": \"c++ (B\"}}", 1);
    assertHits(index, "{\"wildcard\": {\"alone\": \"up*timeuot\"}}");
    assertHits(
        index, "{\"simple_query_string\": {\"query\": \"eror~1\", \"fields\": [\"alone\"]}}", 3);
    assertHits(
        index,
        "{\"match_phrase\": {\"alone\": {\"query\": \"timeout after\", \"analyzer\": \"standard\"}}}",
        0);
  }

  @Test
  void scoresAndReportsAreThoseOfTheQueryThatItMeans() {
    String request =
        "{\"ext\": {\"fuzzy_regexp\": {}}, \"query\": {\"%s\": {\"alone\": \"timeout\"}}}";
    assertEquals(
        search(index, request.formatted("fuzzy_phrase")).get("hits"),
        search(index, request.formatted("match")).get("hits"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timeout",
        "timeuot~1",
        "\"timeout after\"",
        "/time.*/",
        "*:procede",
        "ti*",
        "*meo"
      })
  void aSearchOfAllFieldsGetsTheHitsOfAnIndexWithoutTheField(String typed) {
    String plain =
        indexWith(
            "", "{\"dynamic\": false, \"properties\": {\"message\": {\"type\": \"text\"}}}", LINES);
    for (String query :
        List.of(
            kql(typed),
            lucene(typed),
            Json.write(Map.of("simple_query_string", Map.of("query", typed))))) {
      assertEquals(
          scores(search(plain, request(query))), scores(search(index, request(query))), query);
    }
  }

  @Test
  void aLenientBarHidesNoRefusal() {
    assertRefused(trySearch(index, lucene("message.fuzzy:/(a)\\1/")), "ackreference");
    withSetting(
        "search.allow_expensive_queries",
        false,
        () -> assertRefused(trySearch(index, lucene("alone:/./")), "allow_expensive_queries"));
  }

  @Test
  void queriesThatWouldTakeNGramsForWordsAreRefused() {
    assertRefused(
        trySearch(index, "{\"combined_fields\": {\"query\": \"tim\", \"fields\": [\"alone\"]}}"),
        "[combined_fields]");
    assertRefused(trySearch(index, "{\"span_term\": {\"alone\": \"tim\"}}"), "position data");
    assertRefused(
        trySearch(index, "{\"intervals\": {\"alone\": {\"match\": {\"query\": \"tim\"}}}}"),
        "of type [fuzzy_text]");
  }
}
