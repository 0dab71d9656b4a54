package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.harness.Response;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of the query, its warnings and limits, and what a bad request is told. */
class QuerySyntaxIT extends QueryTestCase {
  /** Matches no index, so a refusal cannot depend on what a shard holds. */
  private static final String NO_SHARDS = "nothing-*";

  private static String index;

  @BeforeAll
  static void fill() {
    index =
        indexOf(
            "{\"body\": " + TEXT_WITH_FUZZY + "}",
            Map.of("body", "invoice 123456"),
            Map.of("body", "see lnvoice 12345O, paid"),
            Map.of("body", "INVOICE a.c 1.50"),
            Map.of("body", "abc 1.5"));
  }

  @Test
  void theShortFormHasAutomaticFuzziness() {
    assertHits(index, clause("body", Json.write("invoice \\d{6}")), 0, 1);
    assertHits(index, clause("body", "\"xbc\""), 3);
    assertHits(index, clause("body", "{\"value\": \"xbc\", \"fuzziness\": \"AUTO:4,8\"}"));
  }

  @Test
  void theScoreIsBoostOverOnePlusCost() {
    String options = "{\"value\": \"invoice \\\\d{6}\", \"fuzziness\": \"2\", \"boost\": 6}";
    assertEquals(Map.of(0, 6.0, 1, 2.0), scores(search(index, request(clause("body", options)))));
  }

  @Test
  void flagsChangeWhatMatches() {
    assertHits(index, exact("body", "a.c"), 2, 3);
    assertHits(
        index, clause("body", "{\"value\": \"a.c\", \"fuzziness\": 0, \"literal\": true}"), 2);
    String options = "{\"value\": \"invoice\", \"fuzziness\": 0, \"case_insensitive\": \"true\"}";
    assertHits(index, clause("body", options), 0, 2);
  }

  @Test
  void aNumberAsThePatternKeepsItsSpelling() {
    assertHits(index, clause("body", "{\"value\": 1.50, \"fuzziness\": 0}"), 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                          | needs the key [value]
          {"value": null}                             | [value] must be the pattern, as a string
          []                                          | a list of at least one
          "ab(c"                                      | position
          "(a)\\\\1"                                  | backreference
          {"value": "a", "fuzzyness": 1}              | unknown key [fuzzyness]; the keys are
          {"value": "a", "fuzziness": -1}             | [fuzziness] must be
          {"value": "a", "fuzziness": "lots"}         | [fuzziness] must be
          {"value": "a", "literal": "yes"}            | [literal] must be true or false, not [yes]
          {"value": "a", "boost": -1}                 | [boost] must be a number, zero or more
          {"value": "a", "_name": {}}                 | [_name] must be a string
          {"value": "a", "costs": 1}                  | [costs] must be an object
          {"value": "a", "report": {"selct": "best"}} | unknown key [selct] in [report]
          {"value": "a", "report": {"select": "all"}} | [best, shortest, longest, leftmost]
          {"value": "a", "report": {"max_matches": 0}}    | at least 1
          {"value": "a", "report": {"max_matches": 1.5}}  | [report.max_matches] must be a whole
          {"value": "a", "report": {"max_matches": 1e12}} | [fuzzy_regexp.max_matches]
          {"value": "a", "report": {"significance": 2}}   | in [report.significance]
          {"value": "a", "report": {"coverage": []}}      | [report.coverage] must be true or false
          """)
  void aBadKeyIsNamed(String options, String phrase) {
    assertRefused(trySearch(NO_SHARDS, clause("body", options)), phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"swap": 1}                                        | unknown key [swap] in [costs]
          {"substitute": 0}                                  | in [costs.substitute]
          {"insert": "NaN"}                                  | [costs.insert] must be a number or
          {"delete": 1e999}                                  | [costs.delete] must be a number or
          {"transpose": {"type": "log"}}                     | [costs.transpose] must be a number
          {"insert": {"open": 1}}                            | [costs.insert] needs the key [type]
          {"insert": {"type": "cubic"}}                      | one of [affine, log, table]
          {"insert": {"type": "log", "open": 1}}             | needs the key [extend]
          {"insert": {"type": "affine", "open": 1, "extend": 2}} | not concave
          {"delete": {"type": "table", "open": 1}}           | unknown key [open] in [costs.delete]
          {"delete": {"type": "table", "values": [1, "x"]}}  | [costs.delete.values[1]] must be
          {"delete": {"type": "table", "values": [2, 1]}}    | must not fall
          {"pairs": {}}                                      | [costs.pairs] must be an array
          {"pairs": [{"text": "a"}]}                         | [costs.pairs[0]] needs the key [cost]
          {"pairs": [{"cost": 1}]}                           | a [pattern], a [text] or both
          {"pairs": [{"text": "rn", "cost": 1}]}             | [costs.pairs[0].text] must be a string
          {"pairs": [{"text": "a", "cost": 1}, {"text": "b", "cost": 0}]} | in [costs.pairs[1]]
          {"pairs": [{"text": "a", "cost": 1}], "insert": {"type": "table", "values": [1]}} | gap
          """)
  void aSenselessCostModelIsToldWhy(String costs, String phrase) {
    String options = "{\"value\": \"abc\", \"costs\": " + costs + "}";
    assertRefused(trySearch(NO_SHARDS, clause("body", options)), phrase);
  }

  @Test
  void theClauseTakesOneField() {
    assertRefused(trySearch(index, "{\"fuzzy_regexp\": {}}"), "needs a field");
    assertRefused(trySearch(index, "{\"fuzzy_regexp\": {\"\": \"a\"}}"), "name of a field");
    assertRefused(
        trySearch(index, "{\"fuzzy_regexp\": {\"a\": \"x\", \"b\": \"y\"}}"), "[a] and [b]");
  }

  @Test
  void theRootCauseHasTheLineOfTheKeyEvenInsideBool() {
    String clause = clause("body", "{\"value\": \"a\",\n\"fuzziness\": 1,\n  \"oops\": \"{}\"}");
    JsonNode cause =
        trySearch(index, "{\"bool\": {\"filter\": " + clause + "}}")
            .json()
            .at("/error/root_cause/0");
    assertEquals(3, cause.get("line").asInt(), cause::toString);
    assertTrue(cause.get("reason").asText().contains("unknown key [oops]"), cause::toString);
  }

  @Test
  void deeplyNestedJsonIsRefused() {
    assumeFalse(BuildOutputs.serverVersion().equals("8.19.0"), "its parser refuses it with a 500");
    String deep = "[".repeat(50_000) + "]".repeat(50_000);
    String options = "{\"value\": \"a\", \"costs\": {\"pairs\": " + deep + "}}";
    assertRefused(trySearch(index, clause("body", options)));
  }

  @Test
  void warningsComeAsHeaders() {
    assertEquals(List.of(), trySearch(index, exact("body", "in.*ce")).warnings());
    assertWarns(exact("body", "in.*?ce"), "select: shortest");
    assertWarns(fuzzy("body", "ab", 2), "every document");
  }

  private static void assertWarns(String query, String phrase) {
    Response response = trySearch(index, query);
    assertEquals(200, response.status(), response.body());
    assertEquals(1, response.warnings().size());
    assertTrue(response.warnings().get(0).contains(phrase), response.warnings()::toString);
  }

  @Test
  void eachLimitNamesTheSettingThatRaisesIt() {
    assertLimit("max_pattern_length", 100_001, Map.of("value", "ab".repeat(50_000) + "c"));
    assertLimit("max_states", 100_000, Map.of("value", "(?:[ab]{1000}){21}"));
    assertLimit("max_nesting", 201, Map.of("value", "(?:".repeat(201) + "a" + ")".repeat(201)));
    assertLimit("max_fuzziness", 1001, Map.of("value", "abc", "fuzziness", 1001));
    assertLimit(
        "max_matches", 10_001, Map.of("value", "abc", "report", Map.of("max_matches", 10_001)));
    assertLimit(
        "max_repeated_groups",
        13,
        Map.of("value", "(a)+".repeat(13), "report", Map.of("repeats", "last")));
    assertLimit("max_class_ranges", 5_000_000, Map.of("value", "[\\p{L}1]".repeat(2_000)));
    List<?> pairs =
        IntStream.range(0x4E00, 0x4E00 + 10_001)
            .mapToObj(symbol -> Map.of("text", Character.toString(symbol), "cost", 0.5))
            .toList();
    assertLimit("max_pairs", 10_001, Map.of("value", "abc", "costs", Map.of("pairs", pairs)));
  }

  private static void assertLimit(String name, int enough, Map<String, Object> options) {
    String setting = "fuzzy_regexp." + name;
    String query = clause("body", Json.write(options));
    assertRefused(trySearch(NO_SHARDS, query), "[" + setting + "]");
    withSetting(setting, enough, () -> scores(search(index, request(query))));
    assertRefused(trySearch(index, query), "[" + setting + "]");
  }

  @Test
  void nestingCannotBeRaisedBeyondWhatTheStackHolds() {
    String settings = "{\"persistent\": {\"fuzzy_regexp.max_nesting\": 100000}}";
    assertRefused(client.send("PUT", "_cluster/settings", settings), "must be <= 300");
    assertRefused(trySearch(index, exact("body", "(".repeat(90_000))), "max_nesting");
    String deepest = "(?:x|a".repeat(300) + ")*b".repeat(300);
    withSetting(
        "fuzzy_regexp.max_nesting", 300, () -> assertHits(index, exact("body", deepest), 3));
  }
}
