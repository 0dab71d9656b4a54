package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code POST /_fuzzy_regexp/learn}. */
class LearnRouteIT extends NodeTestCase {
  private static final String ROUTE = "_fuzzy_regexp/learn";

  private static Map<String, String> sample(String text, String truth) {
    return Map.of("text", text, "truth", truth);
  }

  @Test
  void theWholeAnswerPastesIntoAPhrase() {
    List<?> samples = Collections.nCopies(5, sample("tbe big boat", "the big boat"));
    ObjectNode keys = (ObjectNode) client.post(ROUTE, Map.of("samples", samples));
    assertEquals(
        Json.parse(
            """
            {"costs": {"pairs": [{"pattern": "h", "text": "b", "cost": 0.15}]}, "fuzziness": "17%"}"""),
        keys);
    String index =
        indexOf(
            "{\"t\": {\"type\": \"fuzzy_text\"}}", Map.of("t", "a mill"), Map.of("t", "a bill"));
    Object query = Map.of("fuzzy_phrase", Map.of("t", keys.put("value", "Hill")));
    assertEquals(List.of("1"), ids(search(index, Map.of("query", query))));
  }

  @Test
  void takesIgnoreAndMaxPairs() {
    List<?> samples =
        Collections.nCopies(3, sample("un procede neuf cn or", "un procédé neuf en or"));
    assertEquals(List.of("e"), patterns(client.post(ROUTE, Map.of("samples", samples))));
    assertEquals(
        List.of("é"),
        patterns(
            client.post(ROUTE, Map.of("samples", samples, "ignore", List.of(), "max_pairs", 1))));
  }

  private static List<String> patterns(JsonNode answer) {
    return answer.findValuesAsText("pattern");
  }

  @Test
  void countsTheSamplesThatItSkips() {
    Response answer =
        client.send(
            "POST",
            ROUTE,
            Map.of("samples", List.of(sample("ship", "ship"), sample("ship", "oar"))));
    assertEquals(
        Json.parse("{\"costs\": {\"pairs\": []}, \"fuzziness\": \"20%\", \"skipped\": 1}"),
        answer.json());
    assertTrue(answer.warnings().get(0).contains("skipped 1 of 2"), answer.warnings()::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          []                                                       | expected an object
          {}                                                       | there are no [samples]
          {"sample": []}                                           | unknown key [sample]
          {"samples": {"text": "a", "truth": "a"}}                 | must be an array
          {"samples": ["a"]}                                       | [samples[0]] must be an object
          {"samples": [{"text": "a"}]}                             | needs the key [truth]
          {"samples": [{"text": "a", "truth": null}]}              | [samples[0].truth] must be a string
          {"samples": [{"ocr": "a", "truth": "a"}]}                | unknown key [ocr]
          {"samples": [{"text": "ship", "truth": "oar"}]}          | all [samples] (1)
          {"samples": [], "ignore": ["acents"]}                    | accents
          {"samples": [], "max_pairs": 0}                          | 1 or more
          {"samples": [], "max_pairs": 10001}                      | fuzzy_regexp.max_pairs
          """)
  void saysWhatIsWrong(String body, String phrase) {
    assertRefused(client.send("POST", ROUTE, body), phrase);
  }

  @Test
  void stopsWhenCancelledAndGivesItsMemoryBack() {
    // With no landmark in it, each sample takes its full time.
    List<?> samples = Collections.nCopies(100, sample("ab".repeat(25_000), "ab".repeat(25_000)));
    CompletableFuture<Response> learning =
        CompletableFuture.supplyAsync(() -> client.send("POST", ROUTE, Map.of("samples", samples)));
    while (!learning.isDone()) {
      client.post("_tasks/_cancel?actions=*/fuzzy_regexp/learn&wait_for_completion=true", null);
    }
    assertTrue(learning.join().reasons().contains("cancelled"), learning.join().body());
    await("the breaker to empty", () -> breakerBytes() == 0);
  }
}
