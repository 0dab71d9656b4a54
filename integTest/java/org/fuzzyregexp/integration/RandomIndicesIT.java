package org.fuzzyregexp.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fuzzyregexp.FuzzyRegexp;
import org.fuzzyregexp.harness.Response;
import org.fuzzyregexp.integration.RandomMapping.Field;
import org.fuzzyregexp.testing.Seeded;
import org.junit.jupiter.api.Test;

/**
 * Draws mappings, writes and the clause's place in a request. The hits and scores are those that
 * the library gives for the values that were written, or the answer is a 400 that the docs list.
 */
class RandomIndicesIT extends QueryTestCase {
  private static final String INDEX = "random-index";
  private static final int USES_UNTIL_CACHED = 5;
  private static final List<String> PATTERNS =
      List.of("Invoice", "needle", "Noodle", "^$", "^hay$", "ï 😀", "\\d\\d");

  /** A row of a table in the docs that begins with the words of a refusal. */
  private static final Pattern REFUSAL = Pattern.compile("(?m)^\\| `([^`]+ [^`]+)` \\|");

  /**
   * Where a clause stands. A match gets its own score, or 1 from a filter, and other hits get 0.
   */
  private enum Place {
    QUERY("{'query': CLAUSE}"),
    CACHED_FILTER("{'query': {'bool': {'filter': CLAUSE, 'must': {'match_all': {}}}}}"),
    SHOULD("{'query': {'bool': {'should': [CLAUSE, {'match_all': {'boost': 0}}]}}}"),
    BESIDE_ANOTHER("{'query': {'bool': {'should': [OTHER, CLAUSE]}}}"),
    RESCORE(
        "{'rescore': {'window_size': 99, 'query': {'rescore_query': CLAUSE, 'query_weight': 0}}}"),
    TOP_HITS("{'query': CLAUSE, 'aggs': {'top': {'top_hits': {'size': 99, '_source': false}}}}"),
    EXPLAIN("{'query': CLAUSE, 'explain': true}"),
    HIGHLIGHT("{'query': CLAUSE, 'highlight': {'fields': {'FIELD': {}}}}");

    final String request;

    Place(String request) {
      this.request =
          "{\"size\": 99, \"_source\": false, " + request.substring(1).replace('\'', '"');
    }
  }

  private final List<String> listedRefusals;
  private int answered;
  private int refused;

  RandomIndicesIT() throws IOException {
    String docs = Files.readString(Path.of("docs/values.md"));
    listedRefusals = REFUSAL.matcher(docs).results().map(row -> row.group(1)).toList();
  }

  @Test
  void hitsAreTheLibrarysOrTheRefusalIsListed(Random random) {
    int impossible = 0;
    for (int left = Seeded.rounds(15); left > 0; ) {
      RandomMapping mapping = new RandomMapping(random);
      Response created = client.send("PUT", INDEX, mapping.creation());
      if (created.status() == 400) {
        assertTrue(++impossible < Seeded.rounds(15) + 50, created.body());
        continue;
      }
      RandomWrites writes = new RandomWrites(random, mapping, client, INDEX);
      try {
        left -= writeAndSearch(random, mapping, writes) ? 1 : 0;
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            e.getMessage()
                + "\n"
                + mapping.creation()
                + "\n"
                + mapping.update()
                + "\n"
                + writes.history,
            e);
      } finally {
        client.delete(INDEX);
      }
    }
    assertTrue(answered > refused, answered + " answered, " + refused + " refused");
  }

  /** Returns false if the server does not take the multi-fields. */
  private boolean writeAndSearch(Random random, RandomMapping mapping, RandomWrites writes) {
    writes.writeSome();
    if (client.send("PUT", INDEX + "/_mapping", mapping.update()).status() == 400) {
      return false;
    }
    for (int pass = 0; pass < 2; pass++) {
      writes.writeSome();
      if (random.nextInt(4) == 0) {
        client.post(INDEX + "/_forcemerge?max_num_segments=1", null);
        client.post(INDEX + "/_refresh", null);
      }
      for (Place place : Place.values()) {
        Field field = mapping.fields.get(random.nextInt(mapping.fields.size()));
        // Where _source is rebuilt, a null may read as another field's null_value.
        boolean asksForNulls =
            random.nextInt(4) == 0 && (field.hasNullValue() || !mapping.rebuildsSource());
        String pattern =
            asksForNulls ? RandomMapping.NULL_VALUE : PATTERNS.get(random.nextInt(PATTERNS.size()));
        int budget = pattern.length() > 5 ? random.nextInt(3) : 0;
        // A null gives a fuzzy_text multi-field nothing, so its document must be read the slow way.
        boolean mayRefuse =
            !mapping.keepsSourceAsGiven()
                && (!field.isFast() || asksForNulls || field.hasNullValue());
        FuzzyRegexp regexp = FuzzyRegexp.builder(pattern).fuzziness(budget).compile();
        check(place, field, regexp, scoresOf(regexp, writes.valuesOf(field)), mayRefuse);
      }
    }
    return true;
  }

  private static Map<String, Float> scoresOf(
      FuzzyRegexp regexp, Map<String, List<String>> written) {
    Map<String, Float> scores = new TreeMap<>();
    written.forEach(
        (id, values) ->
            values.stream()
                .flatMapToDouble(value -> regexp.cost(value).stream())
                .min()
                .ifPresent(cost -> scores.put(id, (float) (1 / (1 + cost)))));
    return scores;
  }

  private void check(
      Place place,
      Field field,
      FuzzyRegexp regexp,
      Map<String, Float> expected,
      boolean mayRefuse) {
    String request =
        place
            .request
            .replace("CLAUSE", query(field, regexp.pattern(), (int) regexp.budget()))
            .replace("OTHER", query(field, "nowhere at all", 1))
            .replace("FIELD", field.name());
    if (place == Place.CACHED_FILTER) {
      expected.replaceAll((id, score) -> 1f);
    }
    for (int times = place == Place.CACHED_FILTER ? USES_UNTIL_CACHED + 1 : 1; times > 0; times--) {
      Response response = client.send("POST", INDEX + "/_search", request);
      String about = request + " -> " + response.body();
      if (mayRefuse && response.status() == 400) {
        assertTrue(listedRefusals.stream().anyMatch(response.reasons()::contains), about);
        refused++;
        return;
      }
      assertEquals(200, response.status(), about);
      JsonNode hits =
          response
              .json()
              .at(place == Place.TOP_HITS ? "/aggregations/top/hits/hits" : "/hits/hits");
      Map<String, Float> found = new TreeMap<>();
      for (JsonNode hit : hits) {
        float score =
            hit.at(place == Place.EXPLAIN ? "/_explanation/value" : "/_score").floatValue();
        if (score > 0) {
          found.put(hit.get("_id").asText(), score);
        }
        if (place == Place.HIGHLIGHT && !field.isNested() && !regexp.matches("")) {
          assertFalse(Highlights.fragments(hit, field.name()).isEmpty(), about);
        }
      }
      assertEquals(expected, found, request);
    }
    answered++;
  }

  private static String query(Field field, String pattern, int budget) {
    String clause = fuzzy(field.name(), pattern, budget);
    return field.isNested()
        ? "{\"nested\": {\"path\": \"in\", \"score_mode\": \"max\", \"query\": " + clause + "}}"
        : clause;
  }
}
