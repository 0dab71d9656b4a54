package org.fuzzyregexp.integration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fuzzyregexp.harness.BuildOutputs;
import org.fuzzyregexp.harness.Json;

/**
 * Settings and mappings drawn around one field, {@code a}, with the fields that get its values. The
 * server refuses some of the combinations.
 */
final class RandomMapping {
  static final String NULL_VALUE = "MISSING";

  private static final List<String> MODES =
      List.of(
          "",
          "",
          "",
          "'mapping.source.mode': 'synthetic'",
          "'mapping.source.mode': 'synthetic', 'mapping.synthetic_source_keep': 'arrays'",
          "'mode': 'logsdb'",
          "'mode': 'logsdb', 'mapping.source.mode': 'stored'",
          "'mode': 'lookup'",
          "'mode': 'time_series', 'routing_path': 'series'");

  private static final List<String> LATER_MODES =
      List.of(
          "'mode': 'columnar'",
          "'mode': 'columnar', 'mapping.source.mode': 'columnar_stored'",
          "'mode': 'logsdb_columnar'",
          "'mode': 'vectordb_document'");

  private static final List<String> SOURCES =
      List.of(
          "'enabled': false",
          "'excludes': ['other']",
          "'excludes': ['a', '*.a']",
          "'includes': ['a', 'in']");

  /**
   * A field to search.
   *
   * @param key in a flattened field, the one that it has the values of; empty for all
   * @param isFast whether every document was written with a {@code fuzzy_text} field for it
   */
  record Field(String name, boolean isNested, String key, boolean hasNullValue, boolean isFast) {}

  final List<Field> fields = new ArrayList<>();
  final String settings;
  final boolean isNested;
  final boolean isFlattened;
  final boolean hasVector;

  /** Whether {@code a} lies in the object {@code in}. */
  final boolean isInObject;

  /** Whether the multi-fields are mapped only after the first documents. */
  final boolean addsMultiFields;

  private final Random random;
  private final String source;
  private final String main;
  private final String target;
  private final Map<String, String> multiFields = new LinkedHashMap<>();

  RandomMapping(Random random) {
    this.random = random;
    List<String> modes = new ArrayList<>(MODES);
    modes.addAll(hasColumnarModes() ? LATER_MODES : List.of());
    settings = pick(modes);
    source = settings.isEmpty() && random.nextBoolean() ? pick(SOURCES) : "";
    isInObject = random.nextBoolean();
    isNested = isInObject && random.nextInt(3) > 0;
    isFlattened = random.nextInt(5) == 0;
    hasVector = random.nextInt(3) == 0;
    addsMultiFields = random.nextInt(4) == 0;
    String path = isInObject ? "in.a" : "a";
    if (isFlattened) {
      main =
          "'type': 'flattened'"
              + some("'null_value': 'MISSING'", "'ignore_above': 9", "'index': false");
      target = "";
      add(path, main, "", false);
      add(path + ".x", main, "x", false);
      return;
    }
    main = stringType();
    for (String name : List.of("first", "second")) {
      if (random.nextBoolean()) {
        multiFields.put(name, stringType());
      }
    }
    boolean hasFast =
        !addsMultiFields && multiFields.values().stream().anyMatch(RandomMapping::isFast);
    add(path, main, "", hasFast || isFast(main));
    multiFields.forEach(
        (name, type) -> add(path + "." + name, type, "", !addsMultiFields && isFast(type)));
    // A search that names a late fuzzy_text field is not refused for the documents that lack it.
    // Nor is one on any late multi-field, if nothing shows that those documents had a value.
    fields.removeIf(
        field ->
            addsMultiFields
                && !keepsSourceAsGiven()
                && (isLateAndFast(field.name(), path)
                    || (!field.name().equals(path) && leavesNoTrace(main))));
    target = random.nextInt(3) == 0 ? stringType() : "";
    if (!target.isEmpty()) {
      fields.add(new Field("all", false, "", target.contains("null_value"), isFast(target)));
    }
  }

  static boolean hasColumnarModes() {
    return Runtime.Version.parse(BuildOutputs.serverVersion().replaceAll("(\\.0)+$", ""))
            .compareTo(Runtime.Version.parse("9.5"))
        >= 0;
  }

  private boolean isLateAndFast(String field, String parent) {
    return isFast(multiFields.getOrDefault(field.replace(parent + ".", ""), ""));
  }

  private static boolean leavesNoTrace(String type) {
    return type.contains("'index': false")
        && !type.contains("'store'")
        && (type.contains("'text'") || type.contains("'doc_values': false"));
  }

  private void add(String name, String type, String key, boolean isFast) {
    fields.add(new Field(name, isNested, key, type.contains("null_value"), isFast));
  }

  private static boolean isFast(String type) {
    return type.contains("fuzzy_text");
  }

  private String stringType() {
    return switch (random.nextInt(5)) {
      case 0 -> "'type': 'fuzzy_text'";
      case 1, 2 -> "'type': 'text'" + some("'index': false", "'norms': false", "'store': true");
      default ->
          "'type': 'keyword'"
              + some(
                  "'null_value': 'MISSING'",
                  "'ignore_above': 9",
                  "'normalizer': 'lowercase'",
                  "'index': false",
                  "'doc_values': false",
                  "'store': true");
    };
  }

  private String some(String... parameters) {
    StringBuilder chosen = new StringBuilder();
    for (String parameter : parameters) {
      chosen.append(
          random.nextInt(parameter.contains("null") ? 2 : 5) == 0 ? ", " + parameter : "");
    }
    return chosen.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean isTimeSeries() {
    return settings.contains("time_series");
  }

  /** In 9.5 an assertion of the server's fails on a time series with a rejected document. */
  boolean survivesRejection() {
    return !(isTimeSeries() && hasColumnarModes());
  }

  boolean rebuildsSource() {
    return settings.matches(".*(synthetic|columnar|time_series).*")
        || settings.endsWith("'logsdb'");
  }

  /** Where this holds, no search may be refused. */
  boolean keepsSourceAsGiven() {
    return !rebuildsSource() && (source.isEmpty() || source.contains("other"));
  }

  /** The body of the request that creates the index. */
  String creation() {
    String rest = settings.isEmpty() ? "" : ", " + settings;
    return json(
        """
        {'settings': {'number_of_replicas': 0, 'merge.policy.deletes_pct_allowed': 50%s},
         'mappings': {%s 'properties': %s}}"""
            .formatted(
                rest,
                source.isEmpty() ? "" : "'_source': {" + source + "},",
                properties(!addsMultiFields)));
  }

  /** The body of the request that maps the multi-fields. */
  String update() {
    return json("{'properties': " + properties(true) + "}");
  }

  private String properties(boolean withMultiFields) {
    List<String> multi = new ArrayList<>();
    multiFields.forEach((name, type) -> multi.add("'%s': {%s}".formatted(name, type)));
    String inner =
        "'big': {'type': 'text', 'analyzer': 'keyword'}, 'a': {"
            + main
            + (target.isEmpty() ? "" : ", 'copy_to': 'all'")
            + (withMultiFields && !multi.isEmpty()
                ? ", 'fields': {" + String.join(",", multi) + "}"
                : "")
            + "}"
            + (hasVector ? ", 'vector': {'type': 'dense_vector', 'dims': 2}" : "");
    return "{'@timestamp': {'type': 'date'}, 'other': {'type': 'long'}, 'series': {'type': 'keyword'"
        + (isTimeSeries() ? ", 'time_series_dimension': true}, " : "}, ")
        + (target.isEmpty() ? "" : "'all': {" + target + "}, ")
        + (isInObject
            ? "'in': {%s 'properties': {%s}}".formatted(isNested ? "'type': 'nested'," : "", inner)
            : inner)
        + "}";
  }

  private static String json(String withSingleQuotes) {
    return Json.parse(withSingleQuotes.replace('\'', '"')).toString();
  }
}
