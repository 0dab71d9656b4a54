package org.fuzzyregexp.elasticsearch.values;

import java.util.List;
import java.util.Map;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.jspecify.annotations.Nullable;

/**
 * A field's parameters, defaults included, as {@code GET _mapping} shows them. That is the one form
 * in which all mappers give them up, those of other modules too.
 */
record Parameters(Map<?, ?> byName) {
  private static final ToXContent.Params WITH_DEFAULTS =
      new ToXContent.MapParams(Map.of("include_defaults", "true"));

  static Parameters of(Mapper mapper) {
    String json = Strings.toString(mapper, WITH_DEFAULTS);
    Object entry =
        XContentHelper.convertToMap(JsonXContent.jsonXContent, json, false).get(mapper.leafName());
    return new Parameters(entry instanceof Map<?, ?> byName ? byName : Map.of());
  }

  @Nullable String text(String name) {
    Object value = byName.get(name);
    return value == null ? null : value.toString();
  }

  /** Null for an empty list, which is how a source filter is told that there is no list. */
  String @Nullable [] texts(String name) {
    return byName.get(name) instanceof List<?> list && !list.isEmpty()
        ? list.stream().map(String::valueOf).toArray(String[]::new)
        : null;
  }
}
