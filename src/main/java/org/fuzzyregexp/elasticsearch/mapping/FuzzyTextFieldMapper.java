package org.fuzzyregexp.elasticsearch.mapping;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.IndexableField;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.elasticsearch.values.SourceColumn;
import org.fuzzyregexp.elasticsearch.values.StringField;
import org.fuzzyregexp.lucene.FuzzyTextField;
import org.fuzzyregexp.lucene.gram.FormattedField;
import org.fuzzyregexp.lucene.gram.TextFormat;
import org.fuzzyregexp.lucene.stored.BlockedTextField;
import org.jspecify.annotations.Nullable;

/**
 * The {@code fuzzy_text} field: an n-gram index and the values, kept where they are quick to read.
 */
public final class FuzzyTextFieldMapper extends PatternFieldMapper {
  public static final String CONTENT_TYPE = StringField.FAST_TYPE;
  private static final Kind KIND =
      new Kind(
          CONTENT_TYPE,
          TextFormat.NEWEST_VERSION,
          NodeServices::formatForNewFields,
          Type::new,
          FuzzyTextFieldMapper::new);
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
    LuceneDocument document = context.doc();
    IndexableField earlier = document.getByKey(fullPath());
    TextFormat format = ((FormattedField) fieldType()).format();
    if (earlier instanceof BlockedTextField field) {
      field.add(value, document::add);
    } else if (earlier instanceof FuzzyTextField field) {
      field.add(value);
    } else if (format.hasBlocks()) {
      BlockedTextField field = new BlockedTextField(fullPath(), format);
      field.add(value, document::add);
      document.addWithKey(fullPath(), field);
    } else {
      document.addWithKey(fullPath(), new FuzzyTextField(fullPath(), value));
    }
  }

  private static final class Type extends SearchBarFieldType implements FormattedField {
    private final TextFormat format;

    Type(String name, Map<String, String> meta, TextFormat format) {
      super(name, meta);
      this.format = format;
    }

    @Override
    public TextFormat format() {
      return format;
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

    @Override
    public BlockLoader blockLoader(BlockLoaderContext context) {
      return SourceColumn.loader(context.sourcePaths(name()));
    }
  }
}
