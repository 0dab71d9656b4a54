package org.fuzzyregexp.elasticsearch;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.compat.BaseMapperBuilder;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.jspecify.annotations.Nullable;

/**
 * The {@code fuzzy_text} field: an n-gram index and the values, kept where they are quick to read.
 */
final class FuzzyTextFieldMapper extends FieldMapper {
  static final String CONTENT_TYPE = StringField.FAST_TYPE;
  static final TypeParser PARSER = new TypeParser((name, context) -> new Builder(name));

  private final int formatVersion;

  private FuzzyTextFieldMapper(String name, Type type, BuilderParams params, int formatVersion) {
    super(name, type, params);
    this.formatVersion = formatVersion;
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    String value = context.parser().textOrNull();
    if (value == null) {
      return;
    }
    if (context.doc().getByKey(fullPath()) instanceof FuzzyTextField earlier) {
      earlier.add(value);
    } else {
      context.doc().addWithKey(fullPath(), new FuzzyTextField(fullPath(), value));
    }
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    PatternFields.checkNotIncludedInParent(this, mappers);
  }

  @Override
  public FieldMapper.Builder getMergeBuilder() {
    return new Builder(leafName()).init(this);
  }

  @Override
  protected String contentType() {
    return CONTENT_TYPE;
  }

  private static final class Builder extends BaseMapperBuilder {
    private final Parameter<Integer> formatVersion =
        PatternFields.formatVersion(
            CONTENT_TYPE,
            FuzzyTextField.FORMAT_VERSION,
            mapper -> ((FuzzyTextFieldMapper) mapper).formatVersion);
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    Builder(String name) {
      super(name);
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {formatVersion, meta};
    }

    @Override
    public String contentType() {
      return CONTENT_TYPE;
    }

    @Override
    public FieldMapper build(MapperBuilderContext context) {
      Type type = new Type(context.buildFullName(leafName()), meta.get());
      return new FuzzyTextFieldMapper(
          leafName(), type, builderParams(this, context), formatVersion.get());
    }
  }

  private static final class Type extends PatternFieldType {
    Type(String name, Map<String, String> meta) {
      super(name, meta);
    }

    @Override
    public String typeName() {
      return CONTENT_TYPE;
    }

    /** Kibana filters only on the families that it knows. */
    @Override
    public String familyTypeName() {
      return "text";
    }

    @Override
    public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
      return SourceValueFetcher.toString(name(), context, format);
    }
  }
}
