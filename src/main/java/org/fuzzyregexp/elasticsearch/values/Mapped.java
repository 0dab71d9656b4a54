package org.fuzzyregexp.elasticsearch.values;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.elasticsearch.index.mapper.AbstractScriptFieldType;
import org.elasticsearch.index.mapper.ConstantFieldType;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MappedFieldType.FielddataOperation;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.KeyedFlattenedFieldType;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.RootFlattenedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.SourceFilter;
import org.fuzzyregexp.lucene.ValueSource;
import org.jspecify.annotations.Nullable;

/** What a mapping says about where one string field's values can be had, for one user. */
final class Mapped {
  private final SearchExecutionContext context;
  private final MappedFieldType type;
  private final Predicate<String> visible;
  private final @Nullable FieldMapper mapper;
  private final Parameters parameters;

  /** The field that documents give the values to: for a multi-field, its parent. */
  private final MappedFieldType origin;

  private final Set<String> sourcePaths;

  Mapped(SearchExecutionContext context, MappedFieldType type, Predicate<String> visible) {
    this.context = context;
    this.type = type;
    this.visible = visible;
    String mapped = type instanceof KeyedFlattenedFieldType keyed ? keyed.rootName() : type.name();
    this.mapper = isComputed() ? null : mapperOf(mapped);
    this.parameters =
        mapper == null || type.familyTypeName().equals("text")
            ? new Parameters(Map.of())
            : Parameters.of(mapper);
    String parentPath = mapper == null ? null : context.parentPath(mapped);
    FieldMapper parent = parentPath == null ? null : mapperOf(parentPath);
    this.origin = parent == null ? type : parent.fieldType();
    this.sourcePaths = mapper == null ? Set.of() : context.sourcePath(pathOf(type));
  }

  /** The field's full name, with any alias resolved. */
  static String pathOf(MappedFieldType type) {
    return type instanceof KeyedFlattenedFieldType keyed
        ? keyed.rootName() + "." + keyed.key()
        : type.name();
  }

  private @Nullable FieldMapper mapperOf(String name) {
    return context.getMappingLookup().getMapper(name) instanceof FieldMapper found ? found : null;
  }

  /** Whether the values are made at search time, by a runtime field or as a constant. */
  boolean isComputed() {
    return type instanceof AbstractScriptFieldType<?> || type instanceof ConstantFieldType;
  }

  boolean isMultiField() {
    return !origin.equals(type);
  }

  /** The first by name of the multi-fields of a type that the user may read. */
  @Nullable String multiField(String typeName) {
    if (mapper != null) {
      for (FieldMapper multiField : mapper.multiFields()) {
        if (multiField.typeName().equals(typeName) && visible.test(multiField.fullPath())) {
          return multiField.fullPath();
        }
      }
    }
    return null;
  }

  @Nullable String nullValue() {
    return parameters.text("null_value");
  }

  /** Why {@code _source} cannot give all the values, or null if it can. */
  @Nullable String whyNotInSource() {
    if (mapper == null || mapper.hasScript() || hasScript(origin)) {
      return "a script makes them";
    }
    if (!context.isSourceEnabled()) {
      return "_source is disabled";
    }
    if (!sourcePaths.stream().allMatch(visible)) {
      return "they come from a field that you may not read";
    }
    if (mapperOf(SourceFieldMapper.NAME) instanceof SourceFieldMapper source
        && !source.isComplete()
        && isFilteredOut(Parameters.of(source))) {
      return "the mapping leaves them out of _source";
    }
    if (context.isSourceSynthetic() && sourcePaths.stream().anyMatch(this::keepsOnlyNormalized)) {
      return "synthetic _source has them only as the normalizer left them";
    }
    if (context.isSourceSynthetic() && sourcePaths.stream().anyMatch(this::isRebuiltFromHidden)) {
      return "synthetic _source takes them from a multi-field that you may not read";
    }
    return null;
  }

  private boolean hasScript(MappedFieldType field) {
    FieldMapper found = mapperOf(field.name());
    return found != null && found.hasScript();
  }

  private boolean isFilteredOut(Parameters source) {
    SourceFilter filter = new SourceFilter(source.texts("includes"), source.texts("excludes"));
    return type instanceof RootFlattenedFieldType
        || sourcePaths.stream().anyMatch(path -> filter.isPathFiltered(path, false));
  }

  private boolean keepsOnlyNormalized(String path) {
    FieldMapper found = mapperOf(path);
    return found != null
        && hasNormalizer(found.fieldType())
        && found.copyTo().copyToFields().isEmpty()
        && "true".equals(Parameters.of(found).text("normalizer_skip_store_original_value"));
  }

  /** A text field that is not stored is synthesized from a keyword multi-field. */
  private boolean isRebuiltFromHidden(String path) {
    FieldMapper found = mapperOf(path);
    if (found != null
        && found.fieldType().familyTypeName().equals("text")
        && !found.fieldType().isStored()
        && found.copyTo().copyToFields().isEmpty()) {
      for (FieldMapper multiField : found.multiFields()) {
        if (multiField.fieldType() instanceof KeywordFieldType
            && !visible.test(multiField.fullPath())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasNormalizer(MappedFieldType field) {
    return field instanceof KeywordFieldType keyword && keyword.hasNormalizer();
  }

  /** The documents with a value. A multi-field may be younger than they are, so ask its parent. */
  Presence presence(Nesting nesting, @Nullable String fastField) {
    if (isComputed()) {
      return new Presence(null, nesting, null);
    }
    return Presence.of(context, visible.test(origin.name()) ? origin : type, nesting, fastField);
  }

  /** Only where {@link #whyNotInSource} is null. */
  ValueSource fromSource(Nesting nesting, Presence presence) {
    // Synthesize only the top objects that matter. Narrower filters may drop what is kept whole.
    String[] tops =
        sourcePaths.stream().map(path -> path.split("\\.", 2)[0]).distinct().toArray(String[]::new);
    SourceFilter filter = context.isSourceSynthetic() ? new SourceFilter(tops, null) : null;
    Set<String> paths = new HashSet<>(sourcePaths);
    if (origin.typeName().equals("semantic_text")) {
      paths.add(origin.name() + ".text"); // Its older format wraps the value in an object.
    }
    SourceWalker walker =
        new SourceWalker(paths, type instanceof RootFlattenedFieldType, nullValue());
    return new SourceValues(walker, nesting, presence, context.newSourceLoader(filter, false));
  }

  /**
   * The field's own copy of the values, or null if it has none or a normalizer changed it. The copy
   * lacks the values beyond {@code ignore_above}.
   */
  @Nullable ValueSource fromOwnCopy(Presence presence) {
    boolean isKeyword = type.familyTypeName().equals("keyword");
    if (hasNormalizer(type) || !(isKeyword || type.familyTypeName().equals("text"))) {
      return null; // Other kinds keep an encoding, such as a collation key.
    }
    if (type.isStored()) {
      return new StoredValues(type.name(), presence);
    }
    if (isComputed() || (isKeyword && type.hasDocValues())) {
      return new FieldDataValues(context.getForField(type, FielddataOperation.SEARCH), presence);
    }
    return null;
  }
}
