package org.fuzzyregexp.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import org.fuzzyregexp.harness.Client;

/** The index that every mode of the demo fills: a {@code text} field with the fast multi-field. */
final class DemoIndex {
  static final String FIELD = "text";

  /** A line of a file may be of any length, and all of it is to be marked. */
  private static final String DEFINITION =
      """
      {"settings": {"number_of_replicas": 0,
                    "highlight.max_analyzed_offset": 2147483647},
       "mappings": {"properties": {
         "text": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}}""";

  private DemoIndex() {}

  static void create(Client client, String name) {
    client.put(name, DEFINITION);
  }

  static Map<String, Object> query(Map<String, Object> keys) {
    return Map.of("fuzzy_regexp", Map.of(FIELD, keys));
  }

  /** The snippets of a hit, painted and on one line. */
  static String snippets(JsonNode hit, Painter painter) {
    StringBuilder line = new StringBuilder();
    for (JsonNode snippet : hit.at("/highlight/" + FIELD)) {
      line.append(line.isEmpty() ? "" : painter.faint(" … "));
      line.append(painter.paint(snippet.asText()));
    }
    return line.toString();
  }

  /** Such as "1 hit" or "1,024 hits". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
