package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fuzzyregexp.harness.Json;
import org.fuzzyregexp.testing.Case;
import org.junit.jupiter.api.Test;

/** The case files over HTTP: each kind of field gives the brute-force hit and cost. */
class QueryCasesIT extends QueryTestCase {
  private static final List<String> FIELDS = List.of("plain", "keyword", "fast", "multi");

  @Test
  void everyCaseHoldsOnEveryKindOfField() {
    List<Case> cases = Case.all();
    String index =
        indexOf(
            """
            {"plain": {"type": "text"}, "keyword": {"type": "keyword"},
             "fast": {"type": "fuzzy_text"}, "multi": %s}"""
                .formatted(TEXT_WITH_FUZZY),
            cases.stream()
                .map(each -> FIELDS.stream().collect(Collectors.toMap(f -> f, f -> each.text())))
                .toArray());
    for (int id = 0; id < cases.size(); id++) {
      Case each = cases.get(id);
      List<?> clauses =
          FIELDS.stream()
              .map(field -> Map.of("fuzzy_regexp", Map.of(field, named(each.query(), field))))
              .toList();
      JsonNode answer =
          client.post(
              index + "/_search?include_named_queries_score",
              """
              {"query": {"bool": {"filter": {"ids": {"values": ["%d"]}}, "should": %s,
                                  "minimum_should_match": 1}}}"""
                  .formatted(id, Json.write(clauses)));
      for (String field : FIELDS) {
        double score = answer.at("/hits/hits/0/matched_queries/" + field).asDouble(0);
        assertEquals(1 / (1 + each.cost()), score, 1e-5, field + ": " + each);
      }
      double sum = answer.at("/hits/hits/0/_score").asDouble(0);
      assertEquals(FIELDS.size() / (1 + each.cost()), sum, 1e-4, each.toString());
    }
  }

  private static JsonNode named(JsonNode query, String name) {
    return query.<ObjectNode>deepCopy().put("_name", name);
  }
}
