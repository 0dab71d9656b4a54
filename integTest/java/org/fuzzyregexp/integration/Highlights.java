package org.fuzzyregexp.integration;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the {@code highlight} section of a hit. */
final class Highlights {
  private Highlights() {}

  static List<String> fragments(JsonNode hit, String field) {
    List<String> fragments = new ArrayList<>();
    hit.path("highlight").path(field).forEach(fragment -> fragments.add(fragment.asText()));
    return fragments;
  }

  static Set<String> fieldsOf(JsonNode hit) {
    Set<String> fields = new HashSet<>();
    hit.path("highlight").fieldNames().forEachRemaining(fields::add);
    return fields;
  }
}
