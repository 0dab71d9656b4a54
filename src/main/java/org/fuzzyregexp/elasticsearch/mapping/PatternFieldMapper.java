package org.fuzzyregexp.elasticsearch.mapping;

import java.util.Map;
import java.util.function.BiFunction;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.fuzzyregexp.elasticsearch.compat.BaseMapperBuilder;

/** The parameters and rules of mapping that this plugin's field types share. */
public abstract class PatternFieldMapper extends FieldMapper {
  /**
   * One field type.
   *
   * @param name as a mapping has it
   * @param newestFormat the format that this release writes
   * @param newType takes the field's full name and its {@code meta}
   */
  public record Kind(
      String name,
      int newestFormat,
      BiFunction<String, Map<String, String>, PatternFieldType> newType,
      BiFunction<Builder, MapperBuilderContext, PatternFieldMapper> newMapper) {
    public FieldMapper.Builder builder(String fieldName) {
      return new Builder(this, fieldName);
    }
  }

  private static final NamedAnalyzer NO_TERMS = WholeTextAnalyzer.withTokens(0);

  private final Kind kind;
  private final int formatVersion;

  protected PatternFieldMapper(Builder builder, MapperBuilderContext context) {
    super(builder.leafName(), builder.fieldType(context), builder.params(context));
    this.kind = builder.kind;
    this.formatVersion = builder.formatVersion.get();
  }

  /**
   * Refuses a field that the server would copy from nested documents into their parent. The field
   * has one doc value a document, so Lucene would reject each parent with two such objects.
   */
  @Override
  protected void doValidate(MappingLookup mappers) {
    NestedLookup lookup = mappers.nestedLookup();
    String path = lookup.getNestedParent(fullPath());
    NestedObjectMapper nested = path == null ? null : lookup.getNestedMappers().get(path);
    if (nested != null && (nested.isIncludeInParent() || nested.isIncludeInRoot())) {
      throw new IllegalArgumentException(
          "the ["
              + kind.name()
              + "] field ["
              + fullPath()
              + "] cannot be in a nested object with [include_in_parent] or [include_in_root];"
              + " use [copy_to] to give its values to a field of the parent");
    }
  }

  /**
   * The unified highlighter may index a hit's values again with this analyzer and run the query on
   * the result, where any term would be taken for an n-gram. The field's own terms need none.
   */
  @Override
  public final Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), NO_TERMS);
  }

  @Override
  public final FieldMapper.Builder getMergeBuilder() {
    return kind.builder(leafName()).init(this);
  }

  @Override
  protected final String contentType() {
    return kind.name();
  }

  /** Collects a field's parameters from a mapping. */
  public static final class Builder extends BaseMapperBuilder {
    private final Kind kind;
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    /**
     * Always written into the index's mapping, so a later release knows how to read the field, and
     * an earlier one refuses to open it.
     */
    private final Parameter<Integer> formatVersion;

    private Builder(Kind kind, String name) {
      super(name);
      this.kind = kind;
      this.formatVersion =
          Parameter.intParam(
                  "format_version",
                  false,
                  mapper -> ((PatternFieldMapper) mapper).formatVersion,
                  kind.newestFormat())
              .alwaysSerialize()
              .addValidator(this::checkFormat);
    }

    private void checkFormat(int version) {
      if (version < 1 || version > kind.newestFormat()) {
        throw new IllegalArgumentException(
            "a ["
                + kind.name()
                + "] field has [format_version] "
                + version
                + ", but the newest that this release of the fuzzy-regexp plugin knows is "
                + kind.newestFormat()
                + "; upgrade the plugin, or leave the parameter out of a new mapping");
      }
    }

    private PatternFieldType fieldType(MapperBuilderContext context) {
      return kind.newType().apply(context.buildFullName(leafName()), meta.get());
    }

    private BuilderParams params(MapperBuilderContext context) {
      return builderParams(this, context);
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {formatVersion, meta};
    }

    @Override
    public String contentType() {
      return kind.name();
    }

    @Override
    public FieldMapper build(MapperBuilderContext context) {
      return kind.newMapper().apply(this, context);
    }
  }
}
