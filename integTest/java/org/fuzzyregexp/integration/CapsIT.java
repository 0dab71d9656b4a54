package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapsIT extends QueryTestCase {
  private static final String PATTERN = "\"value\": \"(?:lighthouse){e<=3} (?:keeper){s<=1}\"";

  @ParameterizedTest
  @ValueSource(strings = {"text", "keyword", "fuzzy_text", "fuzzy_graph"})
  void capsAreTheOnlyBudgetUnlessOneIsGiven(String type) {
    String document =
        type.equals("fuzzy_graph") ? "{\"f\": {\"slots\": [\"%s\", \"%s\"]}}" : "{\"f\": \"%s%s\"}";
    String index =
        indexOf(
            "{\"f\": {\"type\": \"" + type + "\"}}",
            document.formatted("the ligh", "thouse keeper"),
            document.formatted("the lxgx", "thxuse kexper"),
            document.formatted("the ligh", "thouse kexpxr"),
            document.formatted("the ligh", "thouse keper"));
    assertEquals(
        Map.of(0, 1.0, 1, 0.2), scores(search(index, request(clause("f", "{" + PATTERN + "}")))));
    assertHits(index, clause("f", "{" + PATTERN + ", \"fuzziness\": \"AUTO\"}"), 0);
  }

  @Test
  void whatCapsCannotDoIsRefused() {
    String index = indexOf("{\"f\": {\"type\": \"fuzzy_text\"}}", "{\"f\": \"text\"}");
    String multiplying = "{\"value\": \"(?:[ab]{60}){i<=30,d<=30,s<=30}\"}";
    assertRefused(trySearch(index, clause("f", multiplying)), "caps", "fuzzy_regexp.max_states");
    String gap = "\"costs\": {\"insert\": {\"type\": \"affine\", \"open\": 1, \"extend\": 0.5}}";
    assertRefused(
        trySearch(index, clause("f", "{" + PATTERN + ", " + gap + "}")), "caps", "gap function");
  }
}
