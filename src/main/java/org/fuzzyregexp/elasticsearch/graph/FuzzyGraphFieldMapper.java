package org.fuzzyregexp.elasticsearch.graph;

import java.io.IOException;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.DocumentParsingException;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.xcontent.XContentParser;
import org.fuzzyregexp.elasticsearch.mapping.PatternFieldMapper;
import org.fuzzyregexp.elasticsearch.node.NodeServices;
import org.fuzzyregexp.lucene.graph.FuzzyGraphField;

/** The {@code fuzzy_graph} field: text with branches and cycles. */
public final class FuzzyGraphFieldMapper extends PatternFieldMapper {
  public static final String CONTENT_TYPE = "fuzzy_graph";
  private static final Kind KIND =
      new Kind(
          CONTENT_TYPE,
          FuzzyGraphField.FORMAT_VERSION,
          () -> FuzzyGraphField.FORMAT_VERSION,
          (name, meta, format) -> new GraphFieldType(name, meta),
          FuzzyGraphFieldMapper::new);
  public static final TypeParser PARSER =
      new TypeParser((name, context) -> KIND.builder(name), notInMultiFields(CONTENT_TYPE));

  private FuzzyGraphFieldMapper(Builder builder, MapperBuilderContext context) {
    super(builder, context);
  }

  @Override
  protected boolean supportsParsingObject() {
    return true;
  }

  /** Gives the cause as the reason, where the server would quote what may be megabytes of graph. */
  @Override
  public void parse(DocumentParserContext context) throws IOException {
    try {
      parseCreateField(context);
    } catch (IllegalArgumentException e) {
      throw new DocumentParsingException(
          context.parser().getTokenLocation(),
          "failed to parse field ["
              + fullPath()
              + "] of type ["
              + CONTENT_TYPE
              + "] in "
              + context.documentDescription()
              + ": "
              + e.getMessage(),
          e);
    }
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    if (context.parser().currentToken() == XContentParser.Token.VALUE_NULL) {
      return;
    }
    byte[] encoded;
    boolean wasWithinLeaf = context.path().isWithinLeafObject();
    // Otherwise the server takes a dot in a node's id for the start of an inner object.
    context.path().setWithinLeafObject(true);
    try {
      encoded = GraphSyntax.parse(context.parser(), NodeServices.get().limits());
    } finally {
      context.path().setWithinLeafObject(wasWithinLeaf);
    }
    if (context.doc().getByKey(fullPath()) instanceof FuzzyGraphField earlier) {
      earlier.add(encoded);
    } else {
      context.doc().addWithKey(fullPath(), new FuzzyGraphField(fullPath(), encoded));
    }
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    super.doValidate(mappers);
    if (multiFields().iterator().hasNext() || !copyTo().copyToFields().isEmpty()) {
      throw new IllegalArgumentException(
          "the ["
              + CONTENT_TYPE
              + "] field ["
              + fullPath()
              + "] holds objects, which the server cannot pass on; remove [fields] and [copy_to]");
    }
  }
}
