package org.fuzzyregexp.elasticsearch.values;

import java.util.function.Predicate;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.KeyedFlattenedFieldType;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.RootFlattenedFieldType;
import org.elasticsearch.search.lookup.SourceFilter;
import org.jspecify.annotations.Nullable;

/** The ways in which the {@code _source} that a user gets may lack what a document had. */
record SourceGaps(MappingLookup mapping, SourceForm form, Predicate<String> visible) {
  /** Why {@code _source} may lack some of the text under a path, or null if it has it all. */
  @Nullable String at(String path) {
    if (!mapping.isSourceEnabled()) {
      return "_source is disabled";
    }
    MappedFieldType type = mapping.getFieldType(path);
    if (!visible.test(path) || (type != null && areKeysHidden(type))) {
      return "they come from a field that you may not read";
    }
    if (isFilteredOut(path, type instanceof RootFlattenedFieldType)) {
      return "the mapping leaves them out of _source";
    }
    // The server keeps a field as it was given if it is copied to another.
    return form == SourceForm.REBUILT
            && mapping.getMapper(path) instanceof FieldMapper mapper
            && mapper.copyTo().copyToFields().isEmpty()
        ? inRebuilt(mapper)
        : null;
  }

  /**
   * A role may grant a flattened field's name and nothing under it. That empties the object in
   * {@code _source}, and hides the field from which the server would rebuild any of its keys.
   */
  private boolean areKeysHidden(MappedFieldType type) {
    if (type instanceof KeyedFlattenedFieldType) {
      return form == SourceForm.REBUILT && !visible.test(type.name());
    }
    return type instanceof RootFlattenedFieldType && !visible.test(type.name() + "._keyed");
  }

  private boolean isFilteredOut(String path, boolean withDescendants) {
    if (!(mapping.getMapper(SourceFieldMapper.NAME) instanceof SourceFieldMapper source)
        || source.isComplete()) {
      return false;
    }
    Parameters filter = Parameters.of(source);
    String[] excludes = filter.texts("excludes");
    if (new SourceFilter(filter.texts("includes"), excludes).isPathFiltered(path, false)) {
      return true;
    }
    // To learn whether an exclude may name a key inside the object, use the excludes as includes:
    // such a filter keeps the object only if one does.
    return withDescendants
        && excludes != null
        && !new SourceFilter(excludes, null).isPathFiltered(path + ".", true);
  }

  private @Nullable String inRebuilt(FieldMapper mapper) {
    FieldMapper holder = holderOf(mapper);
    if (!visible.test(holder.fullPath())) {
      return "synthetic _source takes them from a multi-field that you may not read";
    }
    return keepsOnlyNormalized(holder)
        ? "synthetic _source has them only as the normalizer left them"
        : null;
  }

  /** A text field with no copy of its own is rebuilt from the first keyword under it with one. */
  private static FieldMapper holderOf(FieldMapper mapper) {
    if (mapper.fieldType().familyTypeName().equals("text") && !hasCopy(mapper)) {
      for (FieldMapper multiField : mapper.multiFields()) {
        if (multiField.fieldType() instanceof KeywordFieldType keyword
            && hasCopy(multiField)
            && (!keyword.hasNormalizer() || keepsOnlyNormalized(multiField))) {
          return multiField;
        }
      }
    }
    return mapper;
  }

  private static boolean hasCopy(FieldMapper mapper) {
    return mapper.fieldType().isStored() || mapper.fieldType().hasDocValues();
  }

  private static boolean keepsOnlyNormalized(FieldMapper mapper) {
    return FieldKinds.hasNormalizer(mapper.fieldType())
        && hasCopy(mapper)
        && "true".equals(Parameters.of(mapper).text("normalizer_skip_store_original_value"));
  }
}
