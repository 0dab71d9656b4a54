package org.fuzzyregexp.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.report.ReportOptions.Groups;
import org.fuzzyregexp.report.ReportOptions.Repeats;
import org.fuzzyregexp.report.ReportOptions.Select;
import org.fuzzyregexp.testing.Case;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportCasesTest {
  @ParameterizedTest
  @MethodSource("org.fuzzyregexp.testing.Case#all")
  void givesTheExpectedReport(Case example) {
    ReportOptions options = options(example.query().path("report"));
    Report report =
        Reporters.of(example.regexp().program()).report(example.text(), options, Meter.unlimited());
    JsonNode expected = example.expect();
    if (!expected.get("matched").asBoolean()) {
      assertNull(report);
      return;
    }
    assertNotNull(report);
    assertEquals(example.cost(), report.cost(), 1e-5);
    assertEquals(spans(expected.path("coverage")), report.coverage());
    assertEquals(spans(expected.path("matches")), Reporters.spans(report));
    for (int i = 0; i < report.matches().size(); i++) {
      check(expected.get("matches").get(i), report.matches().get(i));
    }
  }

  private static void check(JsonNode expected, Match match) {
    assertEquals(expected.get("text").asText(), match.text());
    assertEquals(expected.get("cost").asDouble(), match.cost(), 1e-5);
    assertEquals(expected.get("essential").asBoolean(), match.essential());
    assertEquals(expected.path("significant").asBoolean(), match.significant());
    assertEquals(expected.has("core") ? span(expected.get("core")) : null, match.core());
    List<String> right = new ArrayList<>();
    expected.path("groups_any_of").forEach(groups -> right.add(groups.toString()));
    int[][] groups =
        match.groups().stream()
            .map(group -> new int[] {group.group(), group.start(), group.end()})
            .sorted(Arrays::compare)
            .toArray(int[][]::new);
    String found = Arrays.deepToString(groups).replace(" ", "");
    assertTrue(right.isEmpty() ? groups.length == 0 : right.contains(found), found);
  }

  private static ReportOptions options(JsonNode json) {
    return ReportOptions.builder()
        .select(Select.parse(json.path("select").asText("best")))
        .maxMatches(json.path("max_matches").asInt(100))
        .significance(
            json.has("significance") ? Significance.parse(json.get("significance").asText()) : null)
        .groups(Groups.parse(json.path("groups").asText("footprint")))
        .repeats(Repeats.parse(json.path("repeats").asText("all")))
        .coverage(json.path("coverage").asBoolean())
        .build();
  }

  private static List<Span> spans(JsonNode array) {
    Stream<JsonNode> items = StreamSupport.stream(array.spliterator(), false);
    return items.map(ReportCasesTest::span).toList();
  }

  private static Span span(JsonNode json) {
    return new Span(json.get("start").asInt(), json.get("end").asInt());
  }
}
