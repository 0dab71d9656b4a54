package org.fuzzyregexp.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fuzzyregexp.harness.Client;
import org.fuzzyregexp.snippet.MarkStyle;
import org.fuzzyregexp.snippet.Tags;

/** The index that the demo fills: a {@code text} field with the fast multi-field. */
final class DemoIndex {
  static final String FIELD = "text";

  private static final String DEFINITION =
      """
      {"settings": {"number_of_replicas": 0},
       "mappings": {"properties": {
         "text": {"type": "text", "fields": {"fuzzy": {"type": "fuzzy_text"}}}}}}""";

  private DemoIndex() {}

  static void create(Client client, String name) {
    client.put(name, DEFINITION);
  }

  static Map<String, Object> query(String type, Map<String, Object> keys) {
    return Map.of(type, Map.of(FIELD, keys));
  }

  /** The {@code highlight} section that asks for one snippet of a size, in a style. */
  static Map<String, Object> highlight(MarkStyle style, int size) {
    Map<String, Object> groupTags = new HashMap<>();
    style.groups().forEach((group, tags) -> groupTags.put(group, both(tags)));
    Map<String, Object> options = new HashMap<>(Map.of("group_tags", groupTags));
    if (style.coverage() != null) {
      options.put("coverage_tags", both(style.coverage()));
    }
    Map<String, Object> section = new HashMap<>();
    section.put("type", "fuzzy_regexp");
    section.put("encoder", "html");
    section.put("pre_tags", List.of(style.ordinary().pre()));
    section.put("post_tags", List.of(style.ordinary().post()));
    section.put("fragment_size", size);
    section.put("number_of_fragments", 1);
    section.put("fields", Map.of(FIELD, Map.of("options", options)));
    return section;
  }

  private static List<String> both(Tags tags) {
    return List.of(tags.pre(), tags.post());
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
}
