package org.fuzzyregexp.elasticsearch.mapping;

import java.util.function.Function;
import org.elasticsearch.common.xcontent.support.XContentMapValues;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.FieldMapper.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The parameter {@code format_version} of one mapper's builder. It is always written into the
 * index's mapping, so a later release knows how to read the field, and an earlier one refuses to
 * open it. Left out, it means a default for a new field and no change for one that exists.
 */
final class FormatVersion {
  /** A version, and whether a mapping named it. */
  record Value(int number, boolean isGiven) {}

  private final String type;
  private final int newest;
  private final Parameter<Value> parameter;

  /** The server overwrites a parameter with what is merged into it, so this is kept apart. */
  private @Nullable Value existing;

  FormatVersion(String type, int newest, int forNewFields, Function<FieldMapper, Value> ofMapper) {
    this.type = type;
    this.newest = newest;
    this.parameter =
        new Parameter<>(
                "format_version",
                false,
                () -> new Value(forNewFields, false),
                (name, context, given) ->
                    new Value(XContentMapValues.nodeIntegerValue(given), true),
                ofMapper,
                (json, name, value) -> json.field(name, value.number),
                value -> Integer.toString(value.number))
            .alwaysSerialize()
            .addValidator(this::check);
  }

  /** The parameter's merge validator, which only a mapper is allowed to set. */
  boolean merge(Value before, Value incoming) {
    existing = existing == null ? before : existing;
    return !incoming.isGiven || incoming.number == existing.number;
  }

  private void check(Value value) {
    if (value.number < 1 || value.number > newest) {
      throw new IllegalArgumentException(
          "a ["
              + type
              + "] field has [format_version] "
              + value.number
              + ", but the newest that this release of the fuzzy-regexp plugin knows is "
              + newest
              + "; upgrade the plugin, or leave the parameter out of a new mapping");
    }
  }

  Parameter<Value> parameter() {
    return parameter;
  }

  Value get() {
    return existing != null ? existing : parameter.get();
  }
}
