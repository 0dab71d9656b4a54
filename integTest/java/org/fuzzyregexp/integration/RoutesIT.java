package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.fuzzyregexp.cost.Costs;
import org.fuzzyregexp.testing.RandomInputs;
import org.fuzzyregexp.testing.Reference;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random documents and patterns: each way to a field's values, at each depth of nesting, gives the
 * hits and scores of the naive reference. The last field gains its fast multi-field half way.
 */
class RoutesIT extends QueryTestCase {
  private static final List<String> FIELDS = List.of("text", "keyword", "fast", "copy", "late");
  private static final List<String> PREFIXES = List.of("", "outer.", "outer.plain.inner.");
  private static final int DOCUMENTS = 40;

  /** The values of each root document, by depth. */
  private final Map<Integer, List<List<String>>> valuesById = new TreeMap<>();

  private static String mappings(String late) {
    String fields =
        """
        "text": {"type": "text", "copy_to": "%1$scopy"}, "copy": {"type": "text"},
        "keyword": {"type": "keyword", "ignore_above": 6}, "fast": {"type": "fuzzy_text"},
        "late": %2$s""";
    return """
        {"properties": {%s, "outer": {"type": "nested", "properties": {%s,
          "plain": {"properties": {"inner": {"type": "nested", "properties": {%s}}}}}}}}"""
        .formatted(PREFIXES.stream().map(prefix -> fields.formatted(prefix, late)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "synthetic"})
  void everyRouteEqualsTheReference(String sourceMode, Random random) {
    RandomInputs inputs =
        new RandomInputs(random, EnumSet.allOf(RandomInputs.Ingredient.class), "abcA é");
    String index =
        indexWith(
            "\"mapping.source.mode\": \"" + sourceMode + "\"", mappings("{\"type\": \"text\"}"));
    fill(index, 0, inputs, random);
    client.put(index + "/_mapping", mappings(TEXT_WITH_FUZZY));
    fill(index, DOCUMENTS / 2, inputs, random);
    for (int id = 0; id < DOCUMENTS; id += 1 + random.nextInt(20)) {
      client.delete(index + "/_doc/" + id);
      valuesById.remove(id);
    }
    if (random.nextBoolean()) {
      client.post(index + "/_forcemerge?max_num_segments=1", null);
    }
    client.post(index + "/_refresh", null);
    for (int round = 0; round < Seeded.rounds(10); round++) {
      String pattern = inputs.pattern(2 + random.nextInt(7));
      for (int depth = 0; depth < PREFIXES.size(); depth++) {
        check(index, pattern, random.nextInt(3), depth);
      }
    }
  }

  private void fill(String index, int firstId, RandomInputs inputs, Random random) {
    List<Object> documents = new ArrayList<>();
    for (int id = firstId; id < firstId + DOCUMENTS / 2; id++) {
      List<List<String>> values = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      valuesById.put(id, values);
      documents.add(object(0, values, inputs, random));
    }
    client.index(index, documents, firstId, done -> {});
  }

  private static Map<String, Object> object(
      int depth, List<List<String>> byDepth, RandomInputs inputs, Random random) {
    Map<String, Object> object = new LinkedHashMap<>();
    List<String> values = new ArrayList<>();
    for (int left = random.nextInt(3); left > 0; left--) {
      values.add(inputs.text(random.nextInt(12)));
    }
    byDepth.get(depth).addAll(values);
    if (!values.isEmpty()) {
      for (String field : List.of("text", "keyword", "fast", "late")) {
        object.put(field, values.size() == 1 ? values.get(0) : values);
      }
    }
    if (depth + 1 < PREFIXES.size()) {
      List<Object> children = new ArrayList<>();
      for (int left = random.nextInt(4); left > 0; left--) {
        children.add(random.nextInt(8) == 0 ? null : object(depth + 1, byDepth, inputs, random));
      }
      if (depth == 0) {
        object.put("outer", children);
      } else if (random.nextBoolean()) {
        object.put("plain.inner", children);
      } else {
        object.put("plain", List.of(Map.of(), Map.of("inner", children)));
      }
    }
    return object;
  }

  private void check(String index, String pattern, int fuzziness, int depth) {
    Reference reference = new Reference(RandomInputs.compile(pattern, Costs.UNIT, fuzziness));
    Map<Integer, Float> expected = new TreeMap<>();
    valuesById.forEach(
        (id, values) ->
            values.get(depth).stream()
                .mapToDouble(reference::lowestCost)
                .filter(cost -> cost <= fuzziness)
                .min()
                .ifPresent(cost -> expected.put(id, (float) (1 / (1 + cost)))));
    for (String name : FIELDS) {
      String query = fuzzy(PREFIXES.get(depth) + name, pattern, fuzziness);
      if (depth > 0) {
        query =
            "{\"nested\": {\"path\": \"%s\", \"score_mode\": \"max\", \"query\": %s}}"
                .formatted(depth == 1 ? "outer" : "outer.plain.inner", query);
      }
      JsonNode answer = search(index, request(query));
      Map<Integer, Float> found = new TreeMap<>();
      scores(answer).forEach((id, score) -> found.put(id, score.floatValue()));
      assertEquals(expected, found, query);
    }
  }
}
