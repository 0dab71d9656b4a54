package org.fuzzyregexp.elasticsearch.query;

import java.util.List;
import org.elasticsearch.common.regex.Regex;
import org.fuzzyregexp.dsl.Input;

/** The fields that a query names: one or more, each a name or a wildcard, with a weight. */
public record FieldList(List<WeightedField> entries) {
  public static final String KEY = "fields";

  private static final String EXPECTED =
      "a field's name or a wildcard, with any weight of zero or more after a ^, as in title^2";

  /** A name or a wildcard, and what its scores are multiplied by. */
  record WeightedField(String name, float weight) {
    boolean isWildcard() {
      return Regex.isSimpleMatchPattern(name);
    }
  }

  /** The name is taken as it is, with any {@code ^} in it. */
  public static FieldList of(String name) {
    return new FieldList(List.of(new WeightedField(name, 1)));
  }

  /** Reads a list, or one entry by itself. */
  public static FieldList read(Input fields) {
    List<Input> entries = fields.value() instanceof List<?> ? fields.elements() : List.of(fields);
    if (entries.isEmpty()) {
      throw fields.expected("a list of at least one field, or [\"*\"] for all");
    }
    return new FieldList(entries.stream().map(FieldList::entry).toList());
  }

  private static WeightedField entry(Input input) {
    String text = input.text(EXPECTED);
    int caret = text.lastIndexOf('^');
    String name = caret < 0 ? text : text.substring(0, caret);
    String weight = caret < 0 ? "1" : text.substring(caret + 1);
    if (name.isEmpty()
        || !weight.matches("(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?")
        || Float.isInfinite(Float.parseFloat(weight))) {
      throw input.expected(EXPECTED);
    }
    return new WeightedField(name, Float.parseFloat(weight));
  }

  public String firstName() {
    return entries.get(0).name;
  }

  /** Whether it can be written as the name around the query's keys. */
  public boolean isOneName() {
    return entries.size() == 1 && entries.get(0).weight == 1;
  }

  boolean hasWildcard() {
    return entries.stream().anyMatch(WeightedField::isWildcard);
  }

  /** The entries as {@link #read} takes them. */
  public List<String> written() {
    return entries.stream()
        .map(
            entry ->
                entry.weight == 1 && !entry.name.contains("^")
                    ? entry.name
                    : entry.name + "^" + entry.weight)
        .toList();
  }
}
