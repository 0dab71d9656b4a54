package org.fuzzyregexp.integration;

import static org.fuzzyregexp.integration.Discover.shown;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the request of Kibana's Discover, and renders the answer by Kibana's rule. */
class DiscoverIT extends NodeTestCase {
  private static final String MULTI =
      "{\"type\": \"text\", \"fields\": {\"fuzzy\": {\"type\": \"fuzzy_text\"}}}";
  private static final String TIMEOUT =
      "{\"fuzzy_regexp\": {\"message\": {\"value\": \"timeout\"}}}";

  private static String logs(String mapping, Object message) {
    return indexOf(
        """
        {"@timestamp": {"type": "date"}, "host": {"type": "keyword"}, "note": {"type": "text"},
         "message": %s}"""
            .formatted(mapping),
        Map.of(
            "@timestamp",
            "2024-05-01T12:00:00Z",
            "host",
            "timeout-1",
            "note",
            "seen it before",
            "message",
            message));
  }

  private static JsonNode discover(String index, String filter, String mustNot) {
    JsonNode answer = search(index, Discover.request(filter, mustNot));
    assertEquals(List.of("0"), ids(answer));
    return answer.at("/hits/hits/0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MULTI,
        "{\"type\": \"text\"}",
        "{\"type\": \"keyword\"}",
        "{\"type\": \"fuzzy_text\"}"
      })
  void marksTheQueriedFieldAndNoOther(String mapping) {
    JsonNode hit = discover(logs(mapping, " <db> & a timeuot. Then a timeout.\n"), TIMEOUT, "");
    assertEquals(List.of(" <db> & a «timeuot». Then a «timeout».\n"), shown(hit, "message"));
    assertEquals(Set.of("message"), Highlights.fieldsOf(hit));
  }

  @ParameterizedTest
  @ValueSource(strings = {MULTI, "{\"type\": \"text\"}"})
  void addsToTheMarksOfOtherFilters(String mapping) {
    String filters =
        TIMEOUT
            + """
            , {"match_phrase": {"message": "disk full"}}, {"match_phrase": {"host": "timeout-1"}},
            {"match_phrase": {"note": "seen it"}}""";
    JsonNode hit = discover(logs(mapping, "First a timeot. Then: disk full. Done. "), filters, "");
    assertEquals(List.of("First a «timeot». Then: «disk full». Done. "), shown(hit, "message"));
    assertEquals(1, Highlights.fragments(hit, "message").size());
    assertEquals(List.of("«timeout-1»"), shown(hit, "host"));
    assertEquals(List.of("«seen it» before"), shown(hit, "note"));
  }

  @Test
  void keepsOverlappingMarksFlat() {
    String filters =
        TIMEOUT
            + """
            , {"match": {"message": "timeouts"}},
            {"fuzzy_regexp": {"message": {"value": "(t(wo)) t", "fuzziness": 0}}}""";
    JsonNode hit = discover(logs(MULTI, "saw two timeouts today"), filters, "");
    assertEquals(List.of("saw «two timeouts» today"), shown(hit, "message"));
  }

  @Test
  void marksEveryMatchingValueOfALongArray() {
    List<String> values = new ArrayList<>(List.of("disk full"));
    IntStream.range(0, 8).forEach(i -> values.add(i + " timeot"));
    JsonNode hit =
        discover(logs(MULTI, values), TIMEOUT + ", {\"match\": {\"message\": \"disk\"}}", "");
    assertEquals(
        values.stream().map(text -> text.replaceAll("disk|timeot", "«$0»")).toList(),
        shown(hit, "message"));
  }

  @Test
  void marksAllOfAValueThatHoldsAnEarlierOne() {
    List<String> values = List.of("a timeout", "a timeout and a timeot");
    assertEquals(
        List.of("a «timeout»", "a «timeout» and a «timeot»"),
        shown(discover(logs(MULTI, values), TIMEOUT, ""), "message"));
  }

  @Test
  void marksAKeywordAsItsNormalizerDisplaysIt() {
    String index = logs("{\"type\": \"keyword\", \"normalizer\": \"lowercase\"}", "DB Timeout");
    assertEquals(List.of("db «timeout»"), shown(discover(index, TIMEOUT, ""), "message"));
  }

  @Test
  void isSteeredByTheReportOfTheQuery() {
    String index = logs(MULTI, "took 1250 ms");
    String filter =
        """
        {"fuzzy_regexp": {"message": {"value": "tok (\\\\d+)", "fuzziness": 1, "report": {%s}}}}""";
    Map.of(
            "", "«took 1250» ms",
            "\"mark\": \"groups\"", "took «1250» ms",
            "\"select\": \"shortest\"", "t«ook 1»250 ms")
        .forEach(
            (report, cell) ->
                assertEquals(
                    List.of(cell),
                    shown(discover(index, filter.formatted(report), ""), "message")));
  }

  @Test
  void marksNothingForANegatedFilter() {
    String negated =
        """
        {"bool": {"filter": [%s, {"term": {"host": "other"}}]}}"""
            .formatted(TIMEOUT);
    JsonNode hit = discover(logs(MULTI, "a timeout"), "{\"match\": {\"message\": \"a\"}}", negated);
    assertEquals(List.of("«a» timeout"), shown(hit, "message"));
  }
}
