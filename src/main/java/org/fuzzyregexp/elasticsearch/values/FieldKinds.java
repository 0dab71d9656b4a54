package org.fuzzyregexp.elasticsearch.values;

import java.util.Set;
import org.elasticsearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;

/** What is known of the types of field. Nothing is assumed of a type that is not listed. */
final class FieldKinds {
  /** These index the text of each single value that a document gives them. */
  private static final Set<String> STRINGS =
      Set.of(
          "annotated_text",
          "counted_keyword",
          "flattened",
          "fuzzy_text",
          "icu_collation_keyword",
          "keyword",
          "match_only_text",
          "pattern_text",
          "patterned_text",
          "search_as_you_type",
          "semantic_text",
          "text",
          "version",
          "wildcard");

  /** These hold no strings, but give their multi-fields the text that the document has. */
  private static final Set<String> OTHER_PARENTS =
      Set.of(
          "binary",
          "boolean",
          "byte",
          "completion",
          "constant_keyword",
          "date",
          "date_nanos",
          "double",
          "float",
          "half_float",
          "integer",
          "ip",
          "long",
          "murmur3",
          "scaled_float",
          "short",
          "token_count",
          "unsigned_long");

  private FieldKinds() {}

  /** Whether the values are strings, even if the type is an unknown one of a known family. */
  static boolean holdsStrings(MappedFieldType type) {
    return STRINGS.contains(type.familyTypeName());
  }

  static boolean isKnownString(MappedFieldType type) {
    return STRINGS.contains(type.typeName());
  }

  /** A {@code geo_point} does not: its multi-fields get a geohash. */
  static boolean passesOnItsText(MappedFieldType parent) {
    return isKnownString(parent) || OTHER_PARENTS.contains(parent.typeName());
  }

  static boolean hasNormalizer(MappedFieldType type) {
    return type instanceof KeywordFieldType keyword && keyword.hasNormalizer();
  }
}
