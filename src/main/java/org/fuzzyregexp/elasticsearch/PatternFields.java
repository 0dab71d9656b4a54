package org.fuzzyregexp.elasticsearch;

import java.util.function.Function;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.FieldMapper.Parameter;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;

/** The rules of mapping that this plugin's field types share. */
public final class PatternFields {
  private PatternFields() {}

  /**
   * The {@code format_version} parameter. It is always written into the index's mapping, so a later
   * release knows how to read the field, and an earlier one refuses to open it.
   */
  public static Parameter<Integer> formatVersion(
      String typeName, int newest, Function<FieldMapper, Integer> ofMapper) {
    return Parameter.intParam("format_version", false, ofMapper, newest)
        .alwaysSerialize()
        .addValidator(
            version -> {
              if (version < 1 || version > newest) {
                throw new IllegalArgumentException(
                    "a ["
                        + typeName
                        + "] field has [format_version] "
                        + version
                        + ", but the newest that this release of the fuzzy-regexp plugin knows is "
                        + newest
                        + "; upgrade the plugin, or leave the parameter out of a new mapping");
              }
            });
  }

  /**
   * Refuses a field that the server would copy from nested documents into their parent. The field
   * has one doc value a document, so Lucene would reject each parent with two such objects.
   */
  public static void checkNotIncludedInParent(FieldMapper field, MappingLookup mappers) {
    NestedLookup lookup = mappers.nestedLookup();
    String path = lookup.getNestedParent(field.fullPath());
    NestedObjectMapper nested = path == null ? null : lookup.getNestedMappers().get(path);
    if (nested != null && (nested.isIncludeInParent() || nested.isIncludeInRoot())) {
      throw new IllegalArgumentException(
          "the ["
              + field.typeName()
              + "] field ["
              + field.fullPath()
              + "] cannot be in a nested object with [include_in_parent] or [include_in_root];"
              + " use [copy_to] to give its values to a field of the parent");
    }
  }
}
