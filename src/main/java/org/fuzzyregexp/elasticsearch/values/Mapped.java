package org.fuzzyregexp.elasticsearch.values;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.elasticsearch.index.mapper.AbstractScriptFieldType;
import org.elasticsearch.index.mapper.ConstantFieldType;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MappedFieldType.FielddataOperation;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.index.mapper.SourceFieldMetrics;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.KeyedFlattenedFieldType;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper.RootFlattenedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.SourceFilter;
import org.fuzzyregexp.limit.Meter;
import org.fuzzyregexp.lucene.ValueSource;
import org.fuzzyregexp.lucene.gram.FormattedField;
import org.jspecify.annotations.Nullable;

/** What a mapping says about where one string field's values can be had, for one user. */
final class Mapped {
  /** The types that also take a value within an object, each with the value's key there. */
  private static final Map<String, String> WRAPPED =
      Map.of("completion", "input", "semantic_text", "text");

  private final SearchExecutionContext context;
  private final MappedFieldType type;
  private final Predicate<String> visible;
  private final @Nullable FieldMapper mapper;
  private final @Nullable String nullValue;

  /** The field that documents give the values to: for a multi-field, its parent. */
  private final MappedFieldType origin;

  private final Set<String> sourcePaths;
  private final SourceLoader loader;
  private final SourceForm form;

  Mapped(SearchExecutionContext context, MappedFieldType type, Predicate<String> visible) {
    this.context = context;
    this.type = type;
    this.visible = visible;
    String mapped = type instanceof KeyedFlattenedFieldType keyed ? keyed.rootName() : type.name();
    this.mapper = isComputed() ? null : mapperOf(mapped);
    String parentPath = mapper == null ? null : context.parentPath(mapped);
    FieldMapper parent = parentPath == null ? null : mapperOf(parentPath);
    this.origin = parent == null ? type : parent.fieldType();
    // A completion passes no null on to its multi-fields.
    this.nullValue = origin.typeName().equals("completion") ? null : nullValueOf(mapper);
    this.sourcePaths = mapper == null ? Set.of() : context.sourcePath(pathOf(type));
    this.loader = context.getMappingLookup().newSourceLoader(topObjects(), SourceFieldMetrics.NOOP);
    this.form = SourceForm.of(indexMode(), loader);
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

  private static @Nullable String nullValueOf(@Nullable FieldMapper field) {
    return field == null || field.fieldType().familyTypeName().equals("text")
        ? null
        : Parameters.of(field).text("null_value");
  }

  /**
   * The parts of {@code _source} that the server must rebuild. A narrower filter may drop an object
   * that is kept whole, and {@code columnar_stored} keeps the whole document under the name {@code
   * _source}.
   */
  private SourceFilter topObjects() {
    return new SourceFilter(
        Stream.concat(Stream.of(SourceFieldMapper.NAME), sourcePaths.stream())
            .map(path -> path.split("\\.", 2)[0])
            .distinct()
            .toArray(String[]::new),
        null);
  }

  private String indexMode() {
    return context.getIndexSettings().getMode().getName();
  }

  /** Whether the values are made at search time, by a runtime field or as a constant. */
  boolean isComputed() {
    return type instanceof AbstractScriptFieldType<?> || type instanceof ConstantFieldType;
  }

  boolean isMultiField() {
    return !origin.equals(type);
  }

  /** Of the multi-fields of a type that the user may read, the first that has the newest format. */
  @Nullable String multiField(String typeName) {
    String found = null;
    int newest = -1;
    if (mapper != null) {
      for (FieldMapper multiField : mapper.multiFields()) {
        // Adding a second multi-field, of a newer format, is how an index is upgraded in place.
        int version =
            multiField.fieldType() instanceof FormattedField formatted
                ? formatted.format().version()
                : 0;
        if (multiField.typeName().equals(typeName)
            && version > newest
            && visible.test(multiField.fullPath())) {
          found = multiField.fullPath();
          newest = version;
        }
      }
    }
    return found;
  }

  @Nullable String nullValue() {
    return nullValue;
  }

  /**
   * Why {@code _source} cannot give all the values, or null if it can.
   *
   * @param withNulls whether those that stand in for nulls matter
   */
  @Nullable String whyNotInSource(boolean withNulls) {
    if (form == SourceForm.UNKNOWN) {
      return "the plugin does not know how this [" + indexMode() + "] index keeps _source";
    }
    if (mapper == null || mapper.hasScript() || hasScript(origin)) {
      return "a script makes them";
    }
    if (!FieldKinds.isKnownString(type) || !FieldKinds.passesOnItsText(origin)) {
      return "the plugin does not know how a ["
          + (FieldKinds.isKnownString(type) ? origin : type).typeName()
          + "] field makes them from _source";
    }
    if (withNulls && isMultiField() && form == SourceForm.REBUILT) {
      return "synthetic _source lacks the nulls that [null_value] stands in for";
    }
    SourceGaps gaps = new SourceGaps(context.getMappingLookup(), form, visible);
    return sourcePaths.stream().map(gaps::at).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private boolean hasScript(MappedFieldType field) {
    FieldMapper found = mapperOf(field.name());
    return found != null && found.hasScript();
  }

  /**
   * The documents with a value. A multi-field may have been mapped after some were indexed, so its
   * parent tells which they are. A null leaves no trace in the parent, so where nulls matter, all
   * documents are read.
   */
  Presence presence(Nesting nesting, @Nullable String fastField, boolean withNulls) {
    if (isComputed() || form == SourceForm.UNKNOWN || (withNulls && isMultiField())) {
      return new Presence(null, nesting, null);
    }
    return Presence.of(context, visible.test(origin.name()) ? origin : type, nesting, fastField);
  }

  /** Only where {@link #whyNotInSource} is null. */
  ValueSource fromSource(Nesting nesting, Presence presence) {
    Set<String> paths = new HashSet<>(sourcePaths);
    if (WRAPPED.containsKey(origin.typeName())) {
      paths.add(origin.name() + "." + WRAPPED.get(origin.typeName()));
    }
    SourceWalker walker =
        new SourceWalker(paths, type instanceof RootFlattenedFieldType, nullValue);
    return new SourceValues(walker, nesting, presence, form == SourceForm.REBUILT ? loader : null);
  }

  /**
   * The field's own copy of the values, or null if it has none or a normalizer changed it. The copy
   * lacks the values beyond {@code ignore_above}, and those of {@link #olderThanOwnCopy}.
   */
  @Nullable ValueSource fromOwnCopy(Presence presence) {
    boolean isKeyword = type.familyTypeName().equals("keyword");
    boolean isKnown =
        isComputed() || (form != SourceForm.UNKNOWN && FieldKinds.isKnownString(type));
    // Other families keep an encoding, such as a collation key.
    boolean isVerbatim = isKeyword || type.familyTypeName().equals("text");
    if (!isKnown || !isVerbatim || FieldKinds.hasNormalizer(type)) {
      return null;
    }
    if (type.isStored()) {
      return new StoredValues(type.name(), presence);
    }
    if (isComputed() || (isKeyword && type.hasDocValues())) {
      return new FieldDataValues(context.getForField(type, FielddataOperation.SEARCH), presence);
    }
    return null;
  }

  /** The documents that gave the parent a value before this multi-field was mapped. */
  DocIdSetIterator olderThanOwnCopy(LeafReaderContext leaf, Nesting nesting, Meter meter)
      throws IOException {
    if (!isMultiField()) {
      return DocIdSetIterator.empty();
    }
    boolean nullLeavesCopy = nullValue != null || !FieldKinds.passesOnItsText(origin);
    String parentsNull = nullLeavesCopy ? null : nullValueOf(mapperOf(origin.name()));
    return new OlderDocuments(context, origin, parentsNull, type).in(leaf, nesting, meter);
  }
}
