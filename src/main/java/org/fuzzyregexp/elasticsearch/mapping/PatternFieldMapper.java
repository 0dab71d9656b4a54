package org.fuzzyregexp.elasticsearch.mapping;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.fuzzyregexp.dsl.IgnoreSyntax;
import org.fuzzyregexp.dsl.Input;
import org.fuzzyregexp.elasticsearch.compat.BaseMapperBuilder;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.rewrite.Rewriter;

/** The parameters and rules of mapping that this plugin's field types share. */
public abstract class PatternFieldMapper extends FieldMapper {
  /** Makes a field's type from its full name, its {@code meta} and its format. */
  public interface TypeFactory {
    PatternFieldType create(String name, Map<String, String> meta, TextFormat format);
  }

  /**
   * One field type.
   *
   * @param name as a mapping has it
   * @param newestFormat the format that this release writes
   * @param defaultFormat the format of a new field
   */
  public record Kind(
      String name,
      int newestFormat,
      IntSupplier defaultFormat,
      TypeFactory newType,
      BiFunction<Builder, MapperBuilderContext, PatternFieldMapper> newMapper) {
    public FieldMapper.Builder builder(String fieldName) {
      return new Builder(this, fieldName);
    }
  }

  private static final NamedAnalyzer NO_TERMS = WholeTextAnalyzer.withTokens(0);

  private final Kind kind;
  private final FormatVersion.Value formatVersion;
  private final Rewriter ignore;

  protected PatternFieldMapper(Builder builder, MapperBuilderContext context) {
    super(builder.leafName(), builder.fieldType(context), builder.params(context));
    this.kind = builder.kind;
    this.formatVersion = builder.formatVersion.get();
    this.ignore = builder.ignore.get();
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
    private final FormatVersion formatVersion;
    private final Parameter<Rewriter> ignore;

    private Builder(Kind kind, String name) {
      super(name);
      this.kind = kind;
      this.formatVersion =
          new FormatVersion(
              kind.name(),
              kind.newestFormat(),
              kind.defaultFormat().getAsInt(),
              mapper -> ((PatternFieldMapper) mapper).formatVersion);
      formatVersion
          .parameter()
          .setMergeValidator(
              (before, incoming, conflicts) -> formatVersion.merge(before, incoming));
      this.ignore =
          new Parameter<>(
                  "ignore",
                  false,
                  () -> Rewriter.DEFAULT,
                  (key, context, given) -> IgnoreSyntax.read(new Input(key, given)),
                  mapper -> ((PatternFieldMapper) mapper).ignore,
                  (json, key, rewriter) -> json.stringListField(key, rewriter.names()),
                  Rewriter::toString)
              .setSerializerCheck(
                  (withDefaults, isConfigured, value) ->
                      isConfigured || (withDefaults && formatVersion.get().number() > 1));
    }

    private TextFormat format() {
      if (formatVersion.get().number() > 1) {
        return TextFormat.newest(ignore.get());
      }
      if (ignore.isConfigured()) {
        throw new IllegalArgumentException(
            "the ["
                + kind.name()
                + "] field ["
                + leafName()
                + "] has [format_version] 1, which takes no [ignore]; leave [format_version] out"
                + " of a new field, and map it once every node has this release of the plugin");
      }
      return TextFormat.FIRST;
    }

    private PatternFieldType fieldType(MapperBuilderContext context) {
      return kind.newType().create(context.buildFullName(leafName()), meta.get(), format());
    }

    private BuilderParams params(MapperBuilderContext context) {
      return builderParams(this, context);
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return kind.newestFormat() > 1
          ? new Parameter<?>[] {formatVersion.parameter(), ignore, meta}
          : new Parameter<?>[] {formatVersion.parameter(), meta};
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
