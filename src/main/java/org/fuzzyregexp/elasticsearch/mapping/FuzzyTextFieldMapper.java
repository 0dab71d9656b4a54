package org.fuzzyregexp.elasticsearch.mapping;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.jspecify.annotations.Nullable;

/**
 * The {@code fuzzy_text} field: an n-gram index and the values, kept where they are quick to read.
 */
public final class FuzzyTextFieldMapper extends PatternFieldMapper {
  public static final String CONTENT_TYPE = StringField.FAST_TYPE;
  private static final Kind KIND =
      new Kind(CONTENT_TYPE, FuzzyTextField.FORMAT_VERSION, Type::new, FuzzyTextFieldMapper::new);
  public static final TypeParser PARSER = new TypeParser((name, context) -> KIND.builder(name));

  private FuzzyTextFieldMapper(Builder builder, MapperBuilderContext context) {
    super(builder, context);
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
