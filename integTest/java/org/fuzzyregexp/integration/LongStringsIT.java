package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Strings of the greatest length allowed, from the request to the marks. */
class LongStringsIT extends NodeTestCase {
  private static final int LENGTH = 100_000;
  private static final int MARGIN = 30_000;
  private static final int EDITS = 20;

  @Test
  void aReadIsFoundMarkedAndReported(Random random) {
    StringBuilder dna = new StringBuilder();
    random.ints(LENGTH + 2 * MARGIN, 0, 4).forEach(base -> dna.append("ACGT".charAt(base)));
    String text = dna.toString();
    check(text, Map.of(), EDITS, "Cole-Hariharan, aperiodic breaks");
    check(text, Map.of("substitute", 0.5, "delete", 2), EDITS / 2, "weighted Landau-Vishkin");
    Object lookAlike =
        List.of("A", "C", "G", "T").stream()
            .map(base -> Map.of("pattern", "N", "text", base, "cost", 0.75))
            .toList();
    check(text, Map.of("pairs", lookAlike), 15, "weighted band");
  }

  @Test
  void aTandemRepeatIsFoundMarkedAndReported() {
    String margin = "-".repeat(MARGIN);
    check(margin + "GATC".repeat(LENGTH / 4) + margin, Map.of(), EDITS, "Cole-Hariharan, period 4");
  }

  /** Looks for the text without its margins, with an N, which it lacks, in twenty places. */
  private static void check(String text, Map<String, Object> costs, double cost, String engine) {
    String passage = text.substring(MARGIN, MARGIN + LENGTH);
    StringBuilder pattern = new StringBuilder(passage);
    for (int edit = 0; edit < EDITS; edit++) {
      pattern.setCharAt(1000 + edit * 4900, 'N');
    }
    String index =
        indexOf(
            "{\"fast\": {\"type\": \"fuzzy_text\"}, \"slow\": {\"type\": \"text\", \"index\": false}}",
            Map.of("fast", text, "slow", text),
            Map.of("fast", passage.substring(100), "slow", passage.substring(100)));
    Object options =
        Map.of("value", pattern.toString(), "literal", true, "fuzziness", 25, "costs", costs);
    for (String field : List.of("fast", "slow")) {
      JsonNode answer =
          search(
              index,
              Map.of(
                  "query", Map.of("fuzzy_regexp", Map.of(field, options)),
                  "highlight", Map.of("type", "fuzzy_regexp", "fields", Map.of(field, Map.of())),
                  "ext", Map.of("fuzzy_regexp", Map.of()),
                  "profile", true,
                  "_source", false));
      assertEquals(List.of("0"), ids(answer));
      JsonNode match = answer.at("/hits/hits/0/fields/_fuzzy_regexp/0/matches/0");
      assertEquals(MARGIN, match.get("start").asInt());
      assertEquals(MARGIN + LENGTH, match.get("end").asInt());
      assertEquals(cost, match.get("cost").asDouble());
      assertEquals(EDITS, match.get("edits").size());
      String snippet = answer.at("/hits/hits/0/highlight/" + field + "/0").asText();
      assertTrue(snippet.contains("<em>" + passage + "</em>"), "the passage is marked");
      assertTrue(answer.get("profile").toString().contains(engine), "the profile names " + engine);
    }
  }
}
