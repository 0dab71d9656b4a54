package org.fuzzyregexp.integration;

import java.util.Map;
import org.fuzzyregexp.harness.Json;
import org.junit.jupiter.api.Test;

/** {@code require_index} and {@code search.allow_expensive_queries} forbid reading everything. */
class FullScansIT extends QueryTestCase {
  private static final String MAPPING =
      """
      {"slow": {"type": "text"}, "fast": %s,
       "tag": {"type": "keyword", "null_value": "nothing", "fields": {"f": {"type": "fuzzy_text"}}}}"""
          .formatted(TEXT_WITH_FUZZY);

  private static String required(String field, String pattern) {
    return clause(
        field, Json.write(Map.of("value", pattern, "fuzziness", 0, "require_index", true)));
  }

  @Test
  void requireIndexRefusesEvenWhereTheShardIsEmpty() {
    String index = indexOf(MAPPING);
    assertRefused(
        trySearch(index, required("slow", "needle")),
        "no [fuzzy_text]",
        "[require_index] to false");
    assertRefused(trySearch(index, required("fast", ".+")), "no n-gram", "[require_index]");
    assertRefused(trySearch(index, required("tag", "thing")), "[null_value]");
    assertHits(index, required("tag", "needle"));
    assertHits(index, required("unmapped", "needle"));
  }

  @Test
  void requireIndexRefusesUntilOldDocumentsAreIndexedAgain() {
    String index = indexOf(MAPPING, Map.of("slow", "old needle"), Map.of("fast", "needle"));
    assertHits(index, required("fast", "needle"), 1);
    client.put(index + "/_mapping", "{\"properties\": {\"slow\": " + TEXT_WITH_FUZZY + "}}");
    assertRefused(trySearch(index, required("slow", "needle")), "some documents lack [slow.fuzzy]");
    addDocument(index, 0, Map.of("slow", "old needle"));
    assertHits(index, required("slow", "needle"), 0);
  }

  @Test
  void theClusterSettingDoesTheSame() {
    String index = indexOf(MAPPING, Map.of("slow", "needle", "fast", "needle"));
    String setting = "search.allow_expensive_queries";
    withSetting(
        setting,
        false,
        () -> {
          assertHits(index, exact("fast", "needle"), 0);
          assertRefused(trySearch(index, exact("slow", "needle")), "[" + setting + "] to true");
          assertRefused(trySearch(index, exact("fast", ".+")), "[" + setting + "] to true");
        });
    assertHits(index, exact("slow", "needle"), 0);
  }
}
