package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.fuzzyregexp.report.ReportOptions;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ingest processor. */
class IngestIT extends QueryTestCase {
  private static final String PATTERN = "timeout after (?<ms>\\d+) ms on (?<host>db\\d)";
  private static final String KEYS = "\"field\": \"line\", \"value\": " + Json.write(PATTERN);

  private static String pipeline(String keys) {
    return "{\"processors\": [{\"fuzzy_regexp\": {" + keys + "}}]}";
  }

  /** What becomes of a document: an object with {@code doc} or {@code error}. */
  static JsonNode simulate(String keys, String document) {
    String request = "{\"pipeline\": %s, \"docs\": [{\"_source\": %s}]}";
    return client
        .post("_ingest/pipeline/_simulate", request.formatted(pipeline(keys), document))
        .at("/docs/0");
  }

  private static void assertAdds(String keys, String line, String added) {
    JsonNode result = simulate(keys, "{\"line\": " + line + "}");
    String expected = "{\"line\": " + line + (added.isEmpty() ? "" : ", " + added) + "}";
    assertEquals(Json.parse(expected), result.at("/doc/_source"), result::toString);
  }

  @Test
  void theBestMatchOfAllValuesIsWritten() {
    assertAdds(KEYS, "\"timeuot after 30 ms on db1\"", "\"ms\": \"30\", \"host\": \"db1\"");
    assertAdds(
        KEYS + ", \"target_field\": \"slow.call\"",
        "[\"timeot after 1 ms on db1\", null, [\"timot after 2 ms on db2, timeout after 3 ms on db3\"]]",
        "\"slow\": {\"call\": {\"ms\": \"3\", \"host\": \"db3\"}}");
  }

  @Test
  void withNoMatchNothingChanges() {
    assertAdds(KEYS + ", \"target_field\": \"slow\"", "\"all is well\"", "");
    assertAdds(KEYS + ", \"fuzziness\": 0", "\"timeuot after 30 ms on db1\"", "");
    assertAdds(KEYS, "[]", "");
  }

  @Test
  void aRepeatedGroupIsAnArrayUnlessOnlyTheLastIsAskedFor() {
    String keys = "\"field\": \"line\", \"value\": \"ports(?: (?<port>\\\\d+))+\"";
    assertAdds(keys, "\"prts 80 443\"", "\"port\": [\"80\", \"443\"]");
    assertAdds(
        keys + ", \"report\": {\"repeats\": \"last\"}", "\"prts 80 443\"", "\"port\": \"443\"");
  }

  @Test
  void ofAListTheCheapestPatternIsWritten() {
    String keys =
        "\"field\": \"line\", \"value\": [\"user (?<user>\\\\w+)\", \"host (?<host>\\\\w+)\"]";
    assertAdds(keys, "\"usr ann, host db1\"", "\"host\": \"db1\"");
  }

  @Test
  void aMissingValueOrAnObjectFailsTheDocument() {
    for (String document : List.of("{}", "{\"line\": null}")) {
      assertTrue(simulate(KEYS, document).at("/error/reason").asText().contains("ignore_missing"));
      assertEquals(
          Json.parse(document),
          simulate(KEYS + ", \"ignore_missing\": true", document).at("/doc/_source"));
    }
    String reason = simulate(KEYS, "{\"line\": {\"a\": 1}}").at("/error/reason").asText();
    assertTrue(reason.contains("must hold a string"), reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "field": "line", "value": "ab(c"                | unclosed group
          "field": "line", "value": "a{30000}"            | [fuzzy_regexp.max_states]
          "field": "line"                                 | needs the key [value]
          "value": "abc"                                  | [field] required property is missing
          "field": "line", "value": "abc", "fuzzyness": 1 | unknown key [fuzzyness]
          """)
  void aBadPipelineIsRefusedWhenItIsStored(String keys, String phrase) {
    assertRefused(client.send("PUT", "_ingest/pipeline/never", pipeline(keys)), phrase);
  }

  @Test
  void aStoredPipelineWritesWhatTheLibraryFinds(Random random) {
    String keys = KEYS + ", \"target_field\": \"got\", \"tag\": \"t\", \"description\": \"d\"";
    client.put("_ingest/pipeline/groups", pipeline(keys));
    try {
      List<String> lines = new ArrayList<>();
      for (int left = Seeded.rounds(100); left > 0; left--) {
        lines.add(LogLines.draw(random));
      }
      String index =
          indexWith(
              "\"default_pipeline\": \"groups\"",
              "{}",
              lines.stream().map(line -> Map.of("line", line)).toArray());
      FuzzyRegexp regexp = FuzzyRegexp.compile(PATTERN);
      for (int id = 0; id < lines.size(); id++) {
        Map<String, String> expected = new TreeMap<>();
        regexp
            .report(lines.get(id), ReportOptions.builder().maxMatches(1).build())
            .map(report -> report.matches().get(0).groups())
            .orElse(List.of())
            .forEach(group -> expected.put(group.name(), group.text()));
        JsonNode source = client.get(index + "/_source/" + id);
        assertEquals(
            expected.isEmpty() ? null : Json.parse(Json.write(expected)),
            source.get("got"),
            lines.get(id));
      }
      client.delete(index);
    } finally {
      client.send("DELETE", "_ingest/pipeline/groups", null);
    }
  }

  @Test
  void patternsThatWouldFillTheHeapFailTheDocumentAndLeaveNothingBehind() {
    String huge = Json.write(Collections.nCopies(10_000, "(?<all>(?:ab){9000})"));
    JsonNode result = simulate("\"field\": \"line\", \"value\": " + huge, "{\"line\": \"ab\"}");
    assertEquals("circuit_breaking_exception", result.at("/error/type").asText(), result::toString);
    await("the breaker to empty", () -> breakerBytes() == 0);
  }

  @Test
  void aPipelineThatWasLoadedWhileTheBreakerWasFullWorksOnceItIsNot() {
    String keys = "\"field\": \"line\", \"value\": \"(?<word>rope)(?:ab){0,4000}\"";
    withSetting(
        "indices.breaker.request.limit",
        "200kb",
        () -> {
          Response stored = client.send("PUT", "_ingest/pipeline/late", pipeline(keys));
          assertEquals(200, stored.status(), stored.body());
          assertTrue(
              stored.warnings().toString().contains("until there is memory"), stored::toString);
        });
    JsonNode result =
        client.post(
            "_ingest/pipeline/late/_simulate",
            "{\"docs\": [{\"_source\": {\"line\": \"a rupe\"}}]}");
    client.delete("_ingest/pipeline/late");
    assertEquals("rupe", result.at("/docs/0/doc/_source/word").asText(), result::toString);
  }

  @Test
  void aPatternWithNoNamedGroupGetsAWarning() {
    String keys = "\"field\": \"line\", \"value\": \"after (\\\\d+)\"";
    Response response = client.send("PUT", "_ingest/pipeline/idle", pipeline(keys));
    client.delete("_ingest/pipeline/idle");
    assertTrue(response.warnings().toString().contains("will write nothing"), response::toString);
  }
}
